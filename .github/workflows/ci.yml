name: CI
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  # The tests use Debian 12's fonts, which other systems lack or have in other versions.
  fonts:
    runs-on: ubuntu-24.04
    container: debian:12
    steps:
      - uses: actions/checkout@v7
      - run: tools/test-fonts test-fonts
      - uses: actions/upload-artifact@v7
        with:
          name: test-fonts
          path: test-fonts
          retention-days: 1

  test:
    needs: fonts
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-24.04, macos-15]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    env:
      BATTEN_TEST_FONTS: ${{ github.workspace }}/build/test-fonts
    steps:
      - uses: actions/checkout@v7
      - uses: actions/download-artifact@v8
        with:
          name: test-fonts
          path: ${{ env.BATTEN_TEST_FONTS }}
      - name: Install what tools/run would ask for
        if: runner.os == 'macOS'
        run: |
          source tools/common.sh
          eval "$(install_command brew)"
      - run: tools/run text "Hamburgefonstiv" -s 96 -o hello.png
      - run: tools/test

  action:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: ./
        with:
          before: fonts/DejaVuSans.ttf
          after: fonts/DejaVuSans.ttf
