#!/usr/bin/env bash
# Installs the wheel, and then the working files by a git URL, each in a fresh virtual environment
# outside the checkout. Both must draw the program's pixels.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$(readlink -f "$0")")/../../tools/common.sh"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
"$root/tools/run" text "Hello, world" -s 96 -o program.png

try_installing() {
  "$python" -m venv "$1"
  "$1/bin/pip" install --quiet --no-index --no-cache-dir "$2"
  rm -f hello.png command.png
  "$1/bin/python" "$root/examples/hello.py"
  "$1/bin/batten" text "Hello, world" -s 96 -o command.png
  for image in hello.png command.png; do "$root/build/release/batten" diff program.png "$image"; done
}

try_installing from-wheel "$("$root/tools/wheel")"
ls from-wheel/lib/*/site-packages/batten-*.dist-info/{LICENSE,DejaVuSans.LICENSE.txt}

git init -q -b main repository
cp -r "$root"/{CMakeLists.txt,LICENSE,README.md,cmake,fonts,include,pyproject.toml,python,setup.py,src,tools} repository
git -C repository add .
git -C repository -c user.name=test -c user.email= commit -qm Copy
# pip builds in the temporary folder, where ccache then finds what tools/wheel has compiled.
use_ccache "$work"
CMAKE_GENERATOR=Ninja TMPDIR=$work try_installing from-git "git+file://$work/repository"
