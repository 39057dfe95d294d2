#!/usr/bin/env bash
# Usage: manylinux.sh [VERSION...]. Makes the portable wheel for each Python, by default the oldest,
# and tries it outside the checkout, with none of the libraries that it was built from in reach.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$(readlink -f "$0")")/../../tools/common.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
(($# > 0)) || set -- 3.10
build release batten_cli
toolchain=$(conda_environment wheel --file "$root/python/packaging/environment.yml")
glibc=$toolchain/x86_64-conda-linux-gnu/sysroot/lib64

mapfile -t fonts < <(awk '!/^#/ { print $2 }' "$root/tests/installed_fonts.txt" |
  grep -E 'FiraCode|NimbusRoman-Regular\.(t1|otf)|SansCJK-Regular|Emoji')

draws_as_the_program() {
  "$root/build/release/batten" "$@" -o program.png 2>program.txt || { cat program.txt && exit 1; }
  # Under the sysroot's own glibc 2.28.
  "$glibc/ld-linux-x86-64.so.2" --library-path "$glibc:$environment/lib" "$environment/bin/python" \
    -m batten "$@" -o wheel.png 2>wheel.txt || { cat wheel.txt && exit 1; }
  diff program.txt wheel.txt
  "$root/build/release/batten" diff program.png wheel.png
}

for version in "$@"; do
  wheel=$("$root/tools/wheel" "$version")
  "$toolchain/bin/auditwheel" show "$wheel" | tr '\n' ' ' | grep -E 'platform tag: "manylinux_2_(1.|2[0-8])_x86_64"'
  # pytest 6 is the oldest that the plugin serves, and runs on no later Python.
  if [[ $version == 3.10 ]]; then pytest=pytest=6; else pytest=pytest; fi
  environment=$(conda_environment "try$version" "python=$version" pip $pytest)
  export PYTHONPATH=$work/$version
  "$environment/bin/python" -m pip install --quiet --root-user-action ignore --no-index --target "$PYTHONPATH" "$wheel"

  # Beyond what it carries, it loads only what Python or any C library comes with.
  if ldd "$version"/batten/_core*.so | grep -vE 'batten\.libs|vdso|ld-linux|lib(c|m|dl|rt|pthread|gcc_s|z)\.so'; then exit 1; fi
  for licence in LICENSE DejaVuSans.LICENSE.txt FTL.TXT SOURCES.txt; do
    find "$version"/batten-*.dist-info -name $licence | grep -q .
  done
  for font in "${fonts[@]}" "$root/fonts/Inter-roman.var.ttf"; do
    draws_as_the_program text "Affix 1 😀" -s 31 -f "$font" -f "$root/fonts/DejaVuSans.ttf" --no-system-fonts
  done
  draws_as_the_program text "مرحبا, Déjà" -f "Noto Naskh Arabic" -f "DejaVu Serif"
  draws_as_the_program draw "$root/examples/badge.svg"
  "$environment/bin/python" -B -m pytest -q -p no:cacheprovider "$root/tests/released"
done
