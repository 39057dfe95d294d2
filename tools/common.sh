# Shared by the scripts in this folder. Their own messages go to standard error.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Debian 12's names.
build_packages=(g++ cmake ninja-build pkg-config libfreetype-dev libharfbuzz-dev libicu-dev
  libfontconfig-dev libstb-dev libisal-dev zlib1g-dev libpng-dev libhwy-dev libcli11-dev
  nlohmann-json3-dev libpugixml-dev libjpeg-dev)
mapfile -t font_packages < <(sed -n 's/^\([^# ]\+\) .*/\1/p' "$root/tests/installed_fonts.txt" | sort -u)
python_packages=("${build_packages[@]}" python3-dev python3-venv python3-setuptools python3-wheel
  python3-build pybind11-dev patchelf)
producer_packages=(graphviz gnuplot-nox python3-matplotlib)
test_packages=("${build_packages[@]}" "${font_packages[@]}" libgtest-dev libgmock-dev
  libharfbuzz-bin)
bench_packages=("${build_packages[@]}" "${font_packages[@]}" libagg-dev libcairo2-dev
  libharfbuzz-bin python3-scipy librsvg2-bin adwaita-icon-theme python3-pil "${producer_packages[@]}"
  "${python_packages[@]}")
lint_packages=("${test_packages[@]}" libagg-dev libcairo2-dev clang clang-format clang-tidy
  shellcheck universal-ctags mypy flake8 python3-pytest "${python_packages[@]}")
all_test_packages=("${test_packages[@]}" libagg-dev libcairo2-dev clang-19 libclang-rt-19-dev llvm-19
  libc++-19-dev libc++abi-19-dev emscripten g++-mingw-w64-x86-64-posix wine wine64
  g++-aarch64-linux-gnu qemu-user chromium librsvg2-bin python3-scipy pango1.0-tools
  "${producer_packages[@]}" git dpkg-dev file "${python_packages[@]}" python3-pytest python3-pil)

python=/usr/bin/python3  # The one that those packages are for, as the presets say too.
# Debian's modules come last, as a Node.js from elsewhere does not know where they are.
export NODE_PATH=$root/build/node/node_modules:/usr/share/nodejs
cores=$(getconf _NPROCESSORS_ONLN)

say() {
  echo "$(basename "$0"): $*" >&2
}

# Installs those of the given packages that are missing.
need_packages() {
  local package missing=() installed as_root=()
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    other_system_packages="$*"
    return
  fi
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing ${missing[*]}"
  ((EUID == 0)) || as_root=(sudo)
  # A source that cannot be refreshed need not stop the others from serving.
  "${as_root[@]}" apt-get update -qq </dev/null >&2 || true
  if ! "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y \
    --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" </dev/null >&2; then
    say "could not install them; as root, run: apt-get install ${missing[*]}"
    exit 2
  fi
}

# Usage: need_node_modules NAME@VERSION...
need_node_modules() {
  local module
  command -v npm >/dev/null || need_packages npm
  for module in "$@"; do
    grep -qs "\"version\": \"${module##*@}\"" "$root/build/node/node_modules/${module%@*}/package.json" ||
      quietly npm install --prefix "$root/build/node" --save-exact --ignore-scripts --no-audit --no-fund "$@"
  done
}

fail_build() {
  if [[ -n ${other_system_packages:-} ]]; then
    say "install your system's equivalents of these Debian packages: $other_system_packages"
  fi
  exit 2
}

# Runs a command, and shows its output only if it fails or a compiler warns.
quietly() {
  local output
  if ! output=$("$@" 2>&1 </dev/null); then
    echo "$output" >&2
    fail_build
  fi
  [[ $output != *': warning: '* ]] || echo "$output" >&2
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
    if [[ ! -f $folder/build.ninja ]]; then
      say "building build/$preset, which takes a few minutes"
      quietly cmake -S "$root" --no-warn-unused-cli --preset "$preset" ${option:+"-D$option=ON"}
    elif [[ -n $option ]] && ! grep -qx "$option:BOOL=ON" "$folder/CMakeCache.txt"; then
      quietly cmake -S "$root" --preset "$preset" "-D$option=ON"
    fi
    local ninja=(ninja -C "$folder" -j "$cores" "$@")
    # On a terminal, Ninja keeps its progress to one line.
    if [[ -t 2 && $("${ninja[@]}" -n 2>&1) != *'no work to do'* ]]; then
      "${ninja[@]}" </dev/null >&2 || fail_build
    else
      quietly "${ninja[@]}"
    fi
  ) 9>"$folder.lock"
}
