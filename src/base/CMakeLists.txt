target_sources(batten_spline PRIVATE
  ascii.cpp
  messages.cpp
  parallel.cpp
  transform.cpp
  utf8.cpp)
if(NOT EMSCRIPTEN)  # There, all work is done on the calling thread.
  find_package(Threads REQUIRED)
  target_link_libraries(batten_spline PRIVATE Threads::Threads)
endif()
