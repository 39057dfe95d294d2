#!/usr/bin/env bash
# Builds and runs a consumer outside the checkout in each way that Batten can be used. The
# arguments are the checkout and a finished shared build of it.
set -euo pipefail
source=$1 build=$2
# shellcheck source=tools/common.sh
source "$source/tools/common.sh"
work=$(mktemp -d)
use_ccache "$work"
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$source/tests/package/consumer" .
cp "$source/examples/glyph.c" consumer

with_cmake() {
  cmake -S consumer -B "$1" -G Ninja "${@:2}"
  cmake --build "$1"
  for program in with_own_stb regressions glyph canvas_only raster_only; do "$1/$program"; done
  if ldd "$1/glyph" | grep -E 'harfbuzz|icu'; then exit 1; fi
  if ldd "$1/canvas_only" | grep -E 'freetype|harfbuzz|icu'; then exit 1; fi
  if ldd "$1/raster_only" | grep -E 'freetype|harfbuzz|icu|png'; then exit 1; fi
}

with_installed() {
  with_cmake "$1-found" -DCMAKE_PREFIX_PATH="$work/$1"
  cmake -S consumer/c_only -B "$1-c" -G Ninja -DCMAKE_PREFIX_PATH="$work/$1"
  cmake --build "$1-c"
  "$1-c/glyph" | grep '##'
  local folder flags
  folder=$(dirname "$(find "$work/$1" -name batten.pc)")
  read -ra flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs batten)
  cc -std=c99 consumer/glyph.c "${flags[@]}" -o glyph
  LD_LIBRARY_PATH=$folder/.. ./glyph | grep '##'
  read -ra flags < <(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs batten-canvas)
  c++ -std=c++20 consumer/canvas_only.cpp "${flags[@]}" -o canvas_only
  LD_LIBRARY_PATH=$folder/.. ./canvas_only
}

cmake --install "$build" --prefix "$work/shared"
with_installed shared
library=$(find shared -name libbatten.so)
readelf -d "$library" | grep 'SONAME.*libbatten\.so\.0'
if nm -DC --defined-only "$library" | grep -E ' (stbi_|stbrp_|batten::raster::|batten::FontFace::open)'; then exit 1; fi

# The working files, committed or not, as a repository to fetch from. With no build type, it is not
# optimised.
git init -q -b main repository
cp -r "$source"/{CMakeLists.txt,cmake,fonts,include,src} repository
git -C repository add .
git -C repository -c user.name=test -c user.email= commit -qm Copy
with_cmake fetched -DBATTEN_URL="file://$work/repository" -DBATTEN_INSTALL=ON -DCMAKE_UNITY_BUILD=ON
cmake --install fetched --prefix "$work/static"
with_installed static
