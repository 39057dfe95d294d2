# Builds a file into a target. "embedded/<name>.hpp" then declares
# `std::string_view batten::embedded::<name>()`, which returns its bytes.
function(batten_embed target name file)
  set(folder ${BATTEN_GENERATED_DIR})
  set(source ${folder}/embedded/${name}.cpp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  if(${file} IS_NEWER_THAN ${source})
    file(READ ${file} digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
    file(WRITE ${folder}/embedded/${name}.hpp
      "#pragma once\n#include <string_view>\n"
      "namespace batten::embedded {\nstd::string_view ${name}();\n}\n")
    file(WRITE ${source}
      "#include \"embedded/${name}.hpp\"\n"
      "alignas(16) static const char bytes[] = \"${escaped}\";\n"
      "std::string_view batten::embedded::${name}() { return {bytes, sizeof bytes - 1}; }\n")
  endif()
  target_sources(${target} PRIVATE ${source})
  set_source_files_properties(${source} TARGET_DIRECTORY ${target}
    PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
  target_include_directories(${target} PRIVATE ${folder})
endfunction()
