"""The check, in tools/docs, that every public name of a header has a comment."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = Path(__file__).resolve().parents[2] / "tools/reference/headers.py"

# What is between [ and ] is left out to make a header that must fail.
CPP = """#pragma once
namespace batten {
class Hidden;
/// A pen.
class Pen {
 public:
  [/// Lifts it.]
  ~Pen();
  double bare_field = 0;  [///< In pixels.]
  [/// Whether they are the same.]
  friend bool operator==(const Pen&, const Pen&) = default;

 private:
  friend class Hidden;
  int hidden_ = 0;
};
/// How a line ends.
enum class Cap {
  bare_enumerator,  [///< Flat.]
};
[/// Draws a line.]
BATTEN_CXX_API void bare_function(const Pen& pen);
}
"""
C = """/* Pens. */
#ifndef PEN_H
#define PEN_H
[/** The widest pen. */]
#define BARE_MACRO 9
/** A pen. */
typedef struct pen {
  double bare_field; [/**< In pixels. */]
} pen;
/** How a line ends. */
typedef enum cap {
  bare_enumerator = 0 [/**< Flat. */]
} cap;
[/** Draws a line. */]
BATTEN_API void bare_function(const pen* with);
#endif
"""
COMMON = {"bare_field", "bare_enumerator", "bare_function"}
HEADERS = {
    "cpp": ("pen.hpp", CPP, COMMON | {"~Pen", "operator=="}),
    "c": ("pen.h", C, COMMON | {"BARE_MACRO"}),
}


def check(folder, language, with_comments):
    name, text, _ = HEADERS[language]
    text = re.sub(r"\[(.*)\]", r"\1" if with_comments else "", text)
    (folder / "include").mkdir()
    (folder / "include" / name).write_text(text)
    return subprocess.run([sys.executable, SCRIPT, language, folder / "include", folder / "pages"],
                          capture_output=True, text=True)


@pytest.mark.parametrize("language", HEADERS)
def test_each_public_name_without_a_comment_is_named(tmp_path, language):
    result = check(tmp_path, language, with_comments=False)
    assert result.returncode == 1
    assert set(re.findall(r"Member ([^ (]+)", result.stderr)) == HEADERS[language][2]


@pytest.mark.parametrize("language", HEADERS)
def test_with_comments_it_passes_and_the_pages_show_them(tmp_path, language):
    result = check(tmp_path, language, with_comments=True)
    assert (result.returncode, result.stderr) == (0, "")
    pages = "".join(page.read_text() for page in (tmp_path / "pages").glob("*.html"))
    assert "Draws a line." in pages and "In pixels." in pages
    assert str(tmp_path) not in pages and str(SCRIPT.parent) not in pages
