# How the layers find other libraries. A library's headers and its binary must come from one place,
# as a machine often has a second copy in a conda or Homebrew prefix.

# Windows makes links only for those who have the right to.
function(batten_link_or_copy original link)
  if(IS_SYMLINK ${link})
    file(REMOVE ${link})
  endif()
  file(CREATE_LINK ${original} ${link} RESULT failure SYMBOLIC)
  if(failure AND EXISTS ${original})
    get_filename_component(folder ${link} DIRECTORY)
    file(COPY ${original} DESTINATION ${folder} FOLLOW_SYMLINK_CHAIN)
  endif()
endfunction()

# Gives a target a header-only library. Only that library's folder goes on the include path, so
# that a cross compiler does not see the rest of the build machine's headers.
function(batten_use_headers target header)
  get_filename_component(folder ${header} DIRECTORY)
  string(TOUPPER BATTEN_${folder}_INCLUDE_DIR variable)
  find_path(${variable} ${header} PATHS /usr/include REQUIRED)
  set(links ${PROJECT_BINARY_DIR}/third_party)
  file(MAKE_DIRECTORY ${links})
  batten_link_or_copy(${${variable}}/${folder} ${links}/${folder})
  target_include_directories(${target} SYSTEM PRIVATE ${links})
endfunction()
