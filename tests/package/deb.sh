#!/usr/bin/env bash
# Makes the .deb from a finished build, and uses what it holds. The arguments are the checkout and
# the build.
set -euo pipefail
source=$1 build=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cpack --config "$build/CPackConfig.cmake" -B "$work"
dpkg-deb --field batten_*.deb Depends | grep libfreetype6 | grep libharfbuzz0b
dpkg-deb --extract batten_*.deb root
zgrep -q 'SH SNAPSHOT CHECK' root/usr/share/man/man1/batten.1.gz

# Where mounts can be made, the checkout is hidden under an empty folder.
draw=(root/usr/bin/batten text Packaged -o packaged.png)
if unshare --map-root-user --mount true 2>/dev/null; then
  # shellcheck disable=SC2016
  unshare --map-root-user --mount bash -c 'mount -t tmpfs none "$0" && "$@"' "$source" "${draw[@]}"
else
  if ldd root/usr/bin/batten | grep -F "$source"; then exit 1; fi
  "${draw[@]}"
fi
"$build/batten" text Packaged -o built.png
"$build/batten" diff built.png packaged.png

# shellcheck source=/dev/null
source root/usr/share/bash-completion/completions/batten
completes() {
  read -ra COMP_WORDS <<<"$1"
  COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
  _batten root/usr/bin/batten
  [[ ${COMPREPLY[*]} == "$2" ]]
}
completes "batten sn" snapshot
completes "batten snapshot check --ju" --junit
completes "batten text --hinting l" light
