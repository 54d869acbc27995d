"""The screens of a tour. `guided` and `writing` each mount a panel, built on `base`, on a system's screen."""
