# Shared by Batten's build and by its installed package.

# A .pc file may list the include folder of a library that only its own build needed, as
# conda-forge's HarfBuzz does GLib's, and CMake refuses a target with a folder that is not there.
function(batten_drop_absent_includes target)
  get_property(listed TARGET ${target} PROPERTY INTERFACE_INCLUDE_DIRECTORIES)
  set(present "")
  foreach(folder IN LISTS listed)
    if(IS_DIRECTORY "${folder}")
      list(APPEND present "${folder}")
    endif()
  endforeach()
  set_property(TARGET ${target} PROPERTY INTERFACE_INCLUDE_DIRECTORIES ${present})
endfunction()
