import os
import signal
import threading

import pytest

import batten

pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def test_a_child_draws_and_is_told_of_a_canvas_that_was_in_use(font):
    busy, idle = (batten.Canvas(batten.Image(side, side)) for side in (600, 4))
    disc = batten.Path().add_ellipse((300, 300), (300, 300))
    expected = bytes(batten.render_text(font, "a"))
    is_over = threading.Event()

    def keep_drawing():
        while not is_over.is_set():
            busy.fill(disc, "teal", mode="multiply")

    def status_in_child():
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(20)
        idle.fill(disc, "teal")
        assert bytes(batten.render_text(font, "a")) == expected
        try:
            busy.fill(batten.Path(), "teal")
        except batten.Error as error:
            return 3 if "forked" in str(error) else 1
        return 0

    thread = threading.Thread(target=keep_drawing)
    thread.start()
    statuses = set()
    try:
        for _ in range(20):
            child = os.fork()
            if child == 0:
                try:
                    os._exit(status_in_child())
                finally:
                    os._exit(1)
            statuses.add(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
            assert statuses <= {0, 3}
    finally:
        is_over.set()
        thread.join()
    assert 3 in statuses
