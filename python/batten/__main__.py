"""The batten command."""

import os
import signal
import sys

from ._core import _run_program


def main() -> int:
    # Python's own handler would wait for the program to finish.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _run_program([os.fsencode(word) for word in sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
