#!/usr/bin/env bash
# Usage: manylinux.sh VERSION..., by way of tools/wheel. Makes a wheel for each of these Pythons that
# runs on any x86-64 Linux with glibc 2.28, from conda-forge's compiler, sysroot and libraries.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$(readlink -f "$0")")/../../tools/common.sh"
[[ $(uname -sm) == "Linux x86_64" ]] || { say "portable wheels are made on x86-64 Linux" && exit 2; }
cd "$root"

compiler=x86_64-conda-linux-gnu-g++
platform=manylinux_2_28_x86_64
folder=$root/build/manylinux
carried=$folder/carried  # The libraries from which auditwheel takes what the module loads.
prefix=$(conda_environment wheel --file python/packaging/environment.yml)
export BATTEN_WHEEL_PREFIX=$prefix PATH=$prefix/bin:$PATH
unset CXXFLAGS LDFLAGS PKG_CONFIG_PATH

# manylinux leaves libstdc++ to the system, and these need a newer one than it promises. A whole
# second copy would share its locales with the system's, and corrupt them. So they get a runtime of
# their own, which exports only the few symbols that they use.
carry_cxx_libraries() {
  local library libraries=() options runtime=libbatten_cxx_runtime.so
  for library in icuuc pugixml woff2common woff2dec; do
    libraries+=("$(patchelf --print-soname "$prefix/lib/lib$library.so")")
  done
  nm -D --undefined-only "${libraries[@]/#/$prefix/lib/}" |
    sed -nE 's/.* (\S+)@((GLIBCXX|CXXABI)\S+)$/\2 \1/p' | sort -uV >"$folder/runtime.symbols"
  awk '$1 != version { print (version ? "};" : ""), $1, "{ global:"; version = $1 }
    { print $2 ";" } END { print "local: *; };" }' "$folder/runtime.symbols" >"$folder/runtime.map"
  mapfile -t options < <(sed 's/.* /-Wl,--require-defined=/' "$folder/runtime.symbols")
  "$compiler" "-specs=$folder/plain.specs" -shared -static-libstdc++ -Wl,--gc-sections,-z,defs \
    -Wl,-soname,$runtime "-Wl,--version-script=$folder/runtime.map" "${options[@]}" -o "$carried/$runtime"
  for library in "${libraries[@]}"; do
    patchelf --replace-needed libstdc++.so.6 $runtime --output "$carried/$library" "$prefix/lib/$library"
  done
  # Its symbol versions are renamed too, in strings of the same length. Under libstdc++'s names they
  # could still bind to the system's copy, and auditwheel would hold them to be demands on that.
  LC_ALL=C sed -i 's/GLIBCXX_3\./OWN_CXX_3./g; s/CXXABI_1\./OWNABI_1./g' "$carried"/*
}

# Of each package whose code is in the wheel, from the folder that micromamba unpacked it in.
gather_licences() {
  local package record
  for package in cli11 expat fontconfig graphite2 icu isa-l libbrotlidec freetype libharfbuzz \
    libhwy libiconv libjpeg-turbo libpng nlohmann_json pugixml pybind11-global woff2; do
    record=$(echo "$prefix/conda-meta/$package"-[0-9]*.json)
    cp -rT "$(sed -n 's/.*"extracted_package_dir": "\(.*\)".*/\1/p' "$record")/info/licenses" "$1/$package"
    basename "$record" .json
  done >"$folder/sources"
  cat - "$folder/sources" >"$1/SOURCES.txt" <<END
Portions of this software are copyright The FreeType Project (www.freetype.org), and
are based in part on the work of the Independent JPEG Group.

The libraries are from these packages of conda-forge, whose recipes name their sources:
END
}

drop_build_unless_from manylinux "$prefix"
rm -rf "$carried" "$folder/licenses"
mkdir -p "$carried" "$folder/licenses" build/wheelhouse
# conda-forge has the compiler name its own folder in all that it links, and auditwheel would take
# the libraries from there. GCC's built-in specs do not.
"$compiler" -dumpspecs >"$folder/plain.specs"
carry_cxx_libraries
gather_licences "$folder/licenses"
for version in "$@"; do
  interpreter=$(conda_environment "python$version" "python=$version" python-build setuptools)/bin/python
  # The layers are built once, and only the module again for each Python.
  configure manylinux -U '*Python3_*' "-DPython3_EXECUTABLE=$interpreter"
  build manylinux batten_python
  rm -rf build/python
  BATTEN_BUILD_FOLDER=$folder BATTEN_LICENSES=build/manylinux/licenses \
    quietly "$interpreter" -B -m build --wheel --no-isolation --skip-dependency-check --outdir build/python
  LD_LIBRARY_PATH=$carried:$prefix/lib quietly auditwheel repair --plat $platform --only-plat \
    --wheel-dir build/wheelhouse build/python/*.whl
  plain=$(basename build/python/*.whl)
  echo "$root/build/wheelhouse/${plain/linux_x86_64/$platform}"
done
