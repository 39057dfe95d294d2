# Shared by the scripts in this folder. Their own messages go to standard error. tools/run and the
# ordinary tests must work in bash 3.2, which is macOS's.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)
cache=${XDG_CACHE_HOME:-${HOME:-$root/build}/.cache}/batten  # What any checkout can use again.
# shellcheck source=tools/packages.sh
source "$root/tools/packages.sh"

python=/usr/bin/python3  # The one that Debian's packages are for, as the presets say too.
# Debian's modules come last, as a Node.js from elsewhere does not know where they are.
export NODE_PATH=$root/build/node/node_modules:/usr/share/nodejs
cores=$(getconf _NPROCESSORS_ONLN)
if command -v brew >/dev/null && ! uses_apt; then  # Homebrew keeps ICU off the usual paths.
  PKG_CONFIG_PATH=${PKG_CONFIG_PATH:+$PKG_CONFIG_PATH:}$(brew --prefix)/opt/icu4c/lib/pkgconfig
  export PKG_CONFIG_PATH
fi

say() {
  echo "$(basename "$0"): $*" >&2
}

# Runs a command, and shows its output only if it fails or warns.
quietly() {
  local output
  if ! output=$("$@" 2>&1 </dev/null); then
    echo "$output" >&2
    exit 2
  fi
  [[ $output != *': warning: '* && $output != *'CMake Warning at src/'* ]] || echo "$output" >&2
}

# Usage: use_ccache FOLDER. Builds that are configured from now on go through ccache, if it is
# installed. Paths below FOLDER count as relative, so that a copy in another folder shares the results.
use_ccache() {
  command -v ccache >/dev/null || return 0
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CMAKE_C_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$1 \
    CCACHE_NOHASHDIR=1 CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime
}

# Usage: configure PRESET [CMAKE_OPTION...]
configure() {
  use_ccache "$root"
  (quietly cmake -S "$root" --no-warn-unused-cli --preset "$@") && return
  # A first attempt's cache would go on naming the compiler and the libraries that did not do.
  [[ -f $root/build/$1/build.ninja ]] || rm -f "$root/build/$1/CMakeCache.txt"
  say_what_to_install
  exit 2
}

# Usage: drop_build_unless_from PRESET PREFIX. CMake would go on using an older environment's tools.
drop_build_unless_from() {
  grep -qsF "$2/" "$root/build/$1/CMakeCache.txt" || rm -rf "${root:?}/build/$1"
}

# Usage: build PRESET [OPTION] [TARGET...]. Brings the targets, or else everything, up to date in
# build/PRESET. A CMake OPTION such as BATTEN_BUILD_TESTS is switched on there for good, which
# compiles nothing again. Runs that start together take turns.
build() {
  local preset=$1 folder=$root/build/$1 option=
  shift
  if [[ ${1:-} == BATTEN_* ]]; then
    option=$1
    shift
  fi
  mkdir -p "$root/build"
  (
    if command -v flock >/dev/null; then flock 9; fi
    use_ccache "$root"
    if [[ ! -f $folder/build.ninja ]]; then
      say "building build/$preset, which takes a few minutes"
      configure "$preset" ${option:+"-D$option=ON"}
    elif [[ -n $option ]] && ! grep -qx "$option:BOOL=ON" "$folder/CMakeCache.txt"; then
      configure "$preset" "-D$option=ON"
    fi
    local ninja=(ninja -C "$folder" -j "$cores" "$@")
    # On a terminal, Ninja keeps its progress to one line.
    if [[ -t 2 && $("${ninja[@]}" -n 2>&1) != *'no work to do'* ]]; then
      "${ninja[@]}" </dev/null >&2 || exit 2
    else
      quietly "${ninja[@]}"
    fi
  ) 9>"$folder.lock"
}
