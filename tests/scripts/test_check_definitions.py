import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "tools/check-definitions"


def check(folder, first, second):
    (folder / "first.hpp").write_text(f"namespace batten {{\n{first}\n}}\n")
    (folder / "second.cpp").write_text(f"namespace batten {{\n{second}\n}}\n")
    return subprocess.run([SCRIPT, folder], capture_output=True, text=True)


@pytest.mark.parametrize("first, second", [
    ("struct Twin { int a; };", "class Twin { double b; };"),
    ("enum class Twin { a };", "struct alignas(64) Twin {};"),
    ("template <typename T> struct Twin { T a; };", "template <typename T> struct Twin {};"),
    ("class A { struct Twin; };\nstruct A::Twin { int a; };", "struct A::Twin { char b; };"),
    ("inline int Twin(const A& a, int n = 0) { return 1; }",
     "constexpr int Twin(const A& other, int count) { return 2; }"),
    ("inline int Twin(int a) { return 1; }", "int Twin(int a) { return 2; }"),
    ("template <typename T> T Twin(T a) { return a; }",
     "template <typename T> T Twin(T b) { return -b; }"),
    ("inline constexpr int Twin = 1;", "inline constexpr int Twin = 2;"),
])
def test_two_definitions_of_one_name_are_both_named(tmp_path, first, second):
    result = check(tmp_path, first, second)
    assert result.returncode == 1
    for part in ("Twin is also defined", "first.hpp:", "second.cpp:2"):
        assert part in result.stdout


@pytest.mark.parametrize("first, second", [
    ("struct Twin {};", "struct Twin;"),
    ("struct Twin {};", "namespace {\nstruct Twin {};\n}"),
    ("struct Twin {};", "namespace svg {\nstruct Twin {};\n}"),
    ("inline void f() { struct Twin {}; }", "static void g() { struct Twin {}; }"),
    ("inline int twin(int a) { return a; }", "inline double twin(double a) { return a; }"),
    ("static int twin() { return 1; }", "static int twin() { return 2; }"),
    ("constexpr int twin = 1;", "constexpr int twin = 2;"),
])
def test_names_that_the_linker_keeps_apart_pass(tmp_path, first, second):
    result = check(tmp_path, first, second)
    assert (result.returncode, result.stdout) == (0, "")
