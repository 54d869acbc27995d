"""The controlling terminal. Private.

    device (/dev/tty) ◀── tty (modes, frames, keys) ◀── loop, or Textual's driver ◀── runner ◀── an engine

`loop` runs an engine without Textual, and `driver` lets Textual use the same `tty.Terminal`, so that one can take over
from the other. A `Terminal` has three parts: `painter.Window` knows what is on the screen, `queries.Queries` asks the
terminal about itself, and `signals.SignalQueue` holds signals until the loop can act on them. `signals` also restores
the terminal on every way out, and `lender` hands it to a child process.
"""
