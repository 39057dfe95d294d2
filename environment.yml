# Current compilers and libraries, with all that builds and tests Batten:
#   conda env create -f environment.yml && conda activate batten
#   cmake -B build/conda -G Ninja -DBATTEN_BUILD_TESTS=ON && cmake --build build/conda
#   ctest --test-dir build/conda -j 4
name: batten
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc
  - gxx
  - cmake
  - ninja
  - pkg-config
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
  - woff2
  - zlib
  - gtest
