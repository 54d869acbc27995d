"""Finding mc's current item, which the default display marks only by its cursor bar."""


class Current(str):
    """A text that is expected in the cursor bar, and not just anywhere on the screen."""


def is_current(pty, text):
    return text in pty.reversed_text


def expect_current(pty, text):
    pty.wait_for(lambda: is_current(pty, text))
    pty.expect(text)  # this also reads the rest of the frame
