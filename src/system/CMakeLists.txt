if(WIN32)
  set(platform windows)
else()
  set(platform posix)
endif()
target_sources(batten_canvas PRIVATE
  file_kinds.cpp
  files.cpp
  jobs.cpp
  memory.cpp
  ${platform}/charset.cpp
  ${platform}/descriptors.cpp
  ${platform}/file_reading.cpp
  ${platform}/file_writing.cpp
  ${platform}/fork.cpp
  ${platform}/process.cpp)
