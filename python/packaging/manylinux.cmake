# The toolchain of the portable wheels, in the environment that manylinux.sh makes.
set(prefix $ENV{BATTEN_WHEEL_PREFIX})
set(CMAKE_CXX_COMPILER ${prefix}/bin/x86_64-conda-linux-gnu-g++)
set(CMAKE_PREFIX_PATH ${prefix})
set(CMAKE_SKIP_RPATH ON)
set(CMAKE_MODULE_LINKER_FLAGS_INIT "-specs=plain.specs -static-libstdc++ -Wl,--as-needed,--strip-all")

# auditwheel counts on the system for GLib and Expat, which small containers lack. As shared
# libraries HarfBuzz and fontconfig load those, so they are linked from their archives.
set(pkgcfg_lib_BATTEN_harfbuzz_harfbuzz
  "${prefix}/lib/libharfbuzz.a;${prefix}/lib/libgraphite2.so" CACHE STRING "")
set(pkgcfg_lib_BATTEN_fontconfig_fontconfig
  "${prefix}/lib/libfontconfig.a;${prefix}/lib/libexpat.a" CACHE STRING "")
