import signal
import threading

from menuapp.core.child import Child


def test_a_hang_up_ends_a_suspended_child():
    child = Child(["sleep", "99"])
    child.signal(signal.SIGSTOP)
    while (stopped_by := child.stop_signal()) is None:
        assert child.status() is None
    assert stopped_by == signal.SIGSTOP

    ended = threading.Event()
    child.hang_up()
    child.reap_in_background(then=ended.set)
    assert ended.wait(20)
    assert child.status() == -signal.SIGHUP
