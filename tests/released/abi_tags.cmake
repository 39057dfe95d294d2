# Fails if the shared library LIBRARY exports a C++ function without the tag of its version, which a
# program that was compiled against other structs could then call.
execute_process(COMMAND ${NM} -D --defined-only ${LIBRARY}
  OUTPUT_VARIABLE exported COMMAND_ERROR_IS_FATAL ANY)
string(REGEX MATCHALL " [TW] _ZN[KRO]*6batten[^\n]*" functions "${exported}")
list(LENGTH functions count)
if(count LESS 100)
  message(FATAL_ERROR "${LIBRARY} exports only ${count} C++ functions")
endif()
list(FILTER functions EXCLUDE REGEX "B[0-9]+${TAG}")
# What is defined in the headers is compiled into each caller too.
list(FILTER functions EXCLUDE REGEX " W _ZNK?6batten(5Error|11CubicSplineI|(eq|pl|mi|ml)ENS_5Point)")
if(functions)
  message(FATAL_ERROR "These need BATTEN_CXX_API: ${functions}")
endif()
