# Doxygen neither shows nor checks the functions and macros of a file that has no \file comment.
# This adds one, makes another of the plain comment that a header begins with, and moves no line.
$ a /** \\file */
0,/^#/ {
  s|^/\* |/** |
  s|\*/$|\\file */|
  s|^// |/// |
  s|^#pragma once$|/// \\file|
}
