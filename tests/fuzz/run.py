"""make fuzz: run.py SECONDS [TARGET ...]. Inputs that fail are left in build/fuzz; move them to found/ once fixed."""

import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["menuapp"], enable_loader_override=False):
    from fuzz.targets import TARGETS, run

seconds, *names = sys.argv[1:]
if len(names) != 1:
    sys.exit(max(subprocess.call([sys.executable, __file__, seconds, name]) for name in names or TARGETS))

corpus = Path("build/fuzz", names[0]).absolute()
corpus.mkdir(parents=True, exist_ok=True)
for number, seed in enumerate(TARGETS[names[0]][1]):
    (corpus / f"seed-{number}").write_bytes(seed)
os.chdir(corpus.parent)
options = [f"-max_total_time={seconds}", "-max_len=2000", "-timeout=10", f"-artifact_prefix={names[0]}-"]
atheris.Setup([sys.argv[0], *options, str(corpus)], partial(run, names[0]))
atheris.Fuzz()
