# What the scripts need, and how they get it. Sourced by common.sh, so it too runs in bash 3.2.
# shellcheck shell=bash disable=SC2034,SC2154

# The names in Debian 12. Those for building and for the ordinary tests are Ubuntu 24.04's too.
build_packages=(g++ cmake ninja-build pkg-config libfreetype-dev libharfbuzz-dev libicu-dev
  libfontconfig-dev libstb-dev libisal-dev zlib1g-dev libpng-dev libhwy-dev libcli11-dev
  nlohmann-json3-dev libpugixml-dev libjpeg-dev)
read -ra font_packages <<<"$(awk '!/^#/ && !seen[$1]++ { printf "%s ", $1 }' "$root/tests/installed_fonts.txt")"
python_packages=("${build_packages[@]}" python3-dev python3-venv python3-setuptools python3-wheel
  python3-build pybind11-dev)
producer_packages=(graphviz gnuplot-nox python3-matplotlib)
test_packages=("${build_packages[@]}" "${font_packages[@]}" libgtest-dev libgmock-dev
  libharfbuzz-bin)
bench_packages=("${build_packages[@]}" "${font_packages[@]}" libagg-dev libcairo2-dev
  libharfbuzz-bin python3-scipy librsvg2-bin adwaita-icon-theme python3-pil "${producer_packages[@]}"
  "${python_packages[@]}")
lint_packages=("${test_packages[@]}" libagg-dev libcairo2-dev clang clang-format ccache
  shellcheck universal-ctags mypy flake8 python3-numpy python3-pytest "${python_packages[@]}")
docs_packages=("${python_packages[@]}" doxygen python3-sphinx python3-pytest)
all_test_packages=("${test_packages[@]}" libagg-dev libcairo2-dev clang-19 libclang-rt-19-dev llvm-19
  libc++-19-dev libc++abi-19-dev emscripten g++-mingw-w64-x86-64-posix wine wine64 ccache
  g++-aarch64-linux-gnu qemu-user chromium librsvg2-bin python3-scipy pango1.0-tools universal-ctags
  "${producer_packages[@]}" git dpkg-dev file "${python_packages[@]}" python3-pytest
  python3-pytest-xdist python3-pil "${docs_packages[@]}")

# Usage: install_command brew|dnf|pacman|conda. What builds Batten and its ordinary tests there.
install_command() {
  case $1 in
    brew) echo "brew install cmake ninja pkgconf freetype harfbuzz icu4c fontconfig isa-l libpng highway cli11" \
      "nlohmann-json pugixml jpeg-turbo woff2 googletest" ;;
    dnf) echo "sudo dnf install gcc-c++ cmake ninja-build pkgconf-pkg-config freetype-devel harfbuzz-devel" \
      "libicu-devel fontconfig-devel stb_image_write-devel isa-l-devel zlib-devel libpng-devel highway-devel" \
      "cli11-devel json-devel pugixml-devel libjpeg-turbo-devel gtest-devel gmock-devel" ;;
    pacman) echo "sudo pacman -S --needed gcc cmake ninja pkgconf freetype2 harfbuzz harfbuzz-utils icu" \
      "fontconfig stb isa-l zlib libpng highway cli11 nlohmann-json pugixml libjpeg-turbo gtest" ;;
    conda) printf 'conda env create -f %q && conda activate batten\n' "$root/environment.yml" ;;
  esac
}

# An active environment from environment.yml has all that a build needs.
uses_apt() {
  command -v dpkg-query >/dev/null && command -v apt-get >/dev/null &&
    [[ ! -f ${CONDA_PREFIX:-/nowhere}/include/CLI/CLI.hpp || ! -d $CONDA_PREFIX/include/hwy ]]
}

# For when a build cannot be configured.
say_what_to_install() {
  local manager found=
  if uses_apt; then
    say "if this system's libraries are too old, as before Debian 12 and Ubuntu 24.04, use conda-forge's:"
  else
    say "install what Batten needs by one of these commands, and then try again:"
    for manager in brew dnf pacman; do
      if command -v $manager >/dev/null; then found=$manager; fi
    done
    for manager in ${found:-brew dnf pacman}; do echo "  $(install_command "$manager")" >&2; done
  fi
  echo "  $(install_command conda)" >&2
}

# Installs those of the given Debian packages that are missing, where there is apt.
need_packages() {
  local package missing=() installed as_root=(sudo)
  uses_apt || return 0
  installed=$(dpkg-query -W -f='${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
  for package in "$@"; do
    [[ $'\n'$installed$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing ${missing[*]}"
  ((EUID != 0)) || as_root=()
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

# Usage: prefix=$(conda_environment NAME ARGUMENT...), with the arguments of `micromamba create`.
# An environment is kept for every checkout to use, until its arguments or their files change.
conda_environment() {
  local name=$1 argument prefix
  shift
  command -v micromamba >/dev/null || { say "this needs micromamba, conda-forge's small installer" && exit 2; }
  prefix=$cache/$name-$(for argument in "$@"; do
    if [[ -f $argument ]]; then cat "$argument"; else echo "$argument"; fi
  done | sha256sum | cut -c 1-8)
  mkdir -p "$cache"
  (
    flock 9
    [[ ! -f $prefix/complete ]] || exit 0
    say "making the environment $prefix"
    rm -rf "$prefix"
    quietly micromamba create --yes --prefix "$prefix" --override-channels --channel conda-forge "$@"
    touch "$prefix/complete"
  ) 9>"$prefix.lock" || exit 2
  echo "$prefix"
}
