# Gives a target a header-only library. Only that library's folder goes on the include path, so
# that a cross compiler does not see the rest of the build machine's headers.
function(batten_use_headers target header)
  get_filename_component(folder ${header} DIRECTORY)
  string(TOUPPER BATTEN_${folder}_INCLUDE_DIR variable)
  find_path(${variable} ${header} PATHS /usr/include REQUIRED)
  set(links ${PROJECT_BINARY_DIR}/third_party)
  file(MAKE_DIRECTORY ${links})
  file(CREATE_LINK ${${variable}}/${folder} ${links}/${folder} SYMBOLIC)
  target_include_directories(${target} SYSTEM PRIVATE ${links})
endfunction()
