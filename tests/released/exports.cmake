# Fails unless the shared library LIBRARY exports each function that the file SYMBOLS lists.
execute_process(COMMAND ${NM} -D --defined-only ${LIBRARY}
  OUTPUT_VARIABLE exported COMMAND_ERROR_IS_FATAL ANY)
file(STRINGS ${SYMBOLS} symbols)
foreach(symbol IN LISTS symbols)
  if(NOT exported MATCHES " T ${symbol}[@\n]")
    message(SEND_ERROR "${symbol} was released, and ${LIBRARY} does not export it")
  endif()
endforeach()
