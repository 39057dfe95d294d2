# What makes the portable wheels. The sysroot sets the oldest glibc that they run on.
channels:
  - conda-forge
dependencies:
  - gxx_impl_linux-64
  - sysroot_linux-64=2.28
  - binutils
  - cmake
  - ninja
  - pkg-config
  - auditwheel
  - patchelf
  - cli11
  - expat
  - fontconfig
  - freetype
  - harfbuzz
  - icu
  - isa-l
  - libhwy
  - libjpeg-turbo
  - libpng
  - nlohmann_json
  - pugixml
  - pybind11-global
  - woff2
  - zlib
