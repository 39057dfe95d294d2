include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/batten)
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
get_property(layers GLOBAL PROPERTY BATTEN_BUILT_LAYERS)
set(module_lists "")
set(pc_below "")
foreach(layer IN LISTS layers)
  get_target_property(target batten::${layer} ALIASED_TARGET)
  install(TARGETS ${target} EXPORT batten_${layer} COMPONENT library)
  install(EXPORT batten_${layer} NAMESPACE batten:: DESTINATION ${package_folder} COMPONENT library)

  # Whoever links a static layer links what it uses too.
  get_property(modules TARGET batten_${layer} PROPERTY BATTEN_MODULES)
  get_target_property(pc_library ${target} OUTPUT_NAME)
  string(REPLACE _ - pc_name ${pc_library})
  if(NOT BUILD_SHARED_LIBS)
    string(APPEND module_lists "set(_batten_${layer}_modules ${modules})\n")
    string(JOIN " " pc_requires ${pc_below} ${modules})
    set(pc_runtime "-pthread -lstdc++ -lm")
    set(pc_below ${pc_name})
  endif()
  configure_file(cmake/batten.pc.in ${pc_name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${pc_name}.pc
    DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT library)
endforeach()

configure_file(cmake/batten-config.cmake.in batten-config.cmake @ONLY)
# Every release keeps the API of those before it.
write_basic_package_version_file(batten-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/batten-config.cmake ${PROJECT_BINARY_DIR}/batten-config-version.cmake
  DESTINATION ${package_folder} COMPONENT library)
install(DIRECTORY include/batten TYPE INCLUDE COMPONENT library)

if(NOT TARGET batten_cli)
  return()
endif()
install(TARGETS batten_cli COMPONENT program)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright COMPONENT program)
install(FILES fonts/DejaVuSans.LICENSE.txt DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT program)
install(FILES tools/cli/batten.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
  RENAME batten COMPONENT program)
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(OUTPUT batten.1.gz DEPENDS batten_cli cmake/manual.cmake
    COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:batten_cli> -DVERSION=${PROJECT_VERSION}
      -P ${PROJECT_SOURCE_DIR}/cmake/manual.cmake)
  add_custom_target(batten_manual ALL DEPENDS batten.1.gz)
  install(FILES ${PROJECT_BINARY_DIR}/batten.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT program)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_COMPONENTS_ALL program)
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME batten)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_PACKAGE_CONTACT "The Batten authors")
  set(CPACK_PACKAGE_DESCRIPTION "Draws text and SVG to PNG, and catches regressions in glyph images.")
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
