"""python -m menuapp"""

from .cli import run

run()
