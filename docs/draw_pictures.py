"""Records the README's animation, and each system's picture, from the tours in pictures/: make pictures"""

import os
from pathlib import Path

from menuapp.core.display.theme import DEFAULT, load_theme
from menuapp.teaching.recording import svg
from menuapp.teaching.recording.player import play
from menuapp.teaching.recording.recorder import record
from menuapp.teaching.recording.studio import Studio
from menuapp.teaching.tours import load_tour

DIRECTORY = Path(__file__).resolve().parent / "pictures"
TOURS = {name: load_tour(str(DIRECTORY / f"{name}.toml")) for name in ("pick", "smenu", "mc", "complist", "menubar")}


def main() -> None:
    os.chdir(DIRECTORY.parents[1])
    theme = load_theme(DEFAULT)
    every_step = [step for steps in TOURS.values() for step in steps]
    (DIRECTORY / "menuapp.svg").write_text(record(every_step, svg.write, (88, 22), theme), encoding="utf-8")
    for name, steps in TOURS.items():
        film = play(steps, Studio(steps, (88, 18), theme, shows_task=False), pace=1)
        (DIRECTORY / f"{name}.svg").write_text(svg.write(film._replace(frames=film.frames[-1:])), encoding="utf-8")


if __name__ == "__main__":
    main()
