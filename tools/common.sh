# Shared by the scripts in this folder. Their own messages go to standard error.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Debian 12's names.
build_packages=(g++ cmake ninja-build pkg-config libfreetype-dev libharfbuzz-dev libicu-dev
  libfontconfig-dev libstb-dev libisal-dev zlib1g-dev libpng-dev libhwy-dev libcli11-dev
  nlohmann-json3-dev libpugixml-dev)
bench_packages=("${build_packages[@]}" libagg-dev libcairo2-dev libharfbuzz-bin fonts-noto-cjk
  python3-scipy librsvg2-bin adwaita-icon-theme)
check_packages=("${bench_packages[@]}" libgtest-dev libgmock-dev clang)
lint_packages=("${check_packages[@]}" clang-format clang-tidy shellcheck mypy)
test_packages=("${check_packages[@]}" libclang-rt-dev llvm g++-aarch64-linux-gnu qemu-user
  fontconfig fonts-dejavu-core fonts-firacode fonts-hosny-amiri fonts-inter-variable fonts-liberation2
  fonts-noto-color-emoji fonts-noto-core fonts-urw-base35 chromium git dpkg-dev file python3)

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

# Runs a command, and shows its output only if it fails.
quietly() {
  local output
  if ! output=$("$@" 2>&1 </dev/null); then
    echo "$output" >&2
    if [[ -n ${other_system_packages:-} ]]; then
      say "install your system's equivalents of these Debian packages: $other_system_packages"
    fi
    exit 2
  fi
}

# Configures a preset of CMakePresets.json in build/PRESET, unless that is done.
configure() {
  [[ -f $root/build/$1/build.ninja ]] || quietly cmake -S "$root" --preset "$1"
}

# Brings a preset up to date. Runs that start together take turns.
build() {
  mkdir -p "$root/build"
  (
    if command -v flock >/dev/null; then flock 9; fi
    [[ -f $root/build/$1/build.ninja ]] || say "building build/$1, which takes a few minutes"
    configure "$1"
    quietly cmake --build "$root/build/$1" --parallel "$(getconf _NPROCESSORS_ONLN)"
  ) 9>"$root/build/$1.lock"
}
