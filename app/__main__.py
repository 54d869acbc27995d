"""The console script, and `python -m menuapp`."""

import os


def run() -> None:
    """Run the command line. Ctrl-C during its imports ends it as quietly as at any later time."""
    try:
        from . import cli

        cli.run()
    except KeyboardInterrupt:
        os._exit(130)


if __name__ == "__main__":
    run()
