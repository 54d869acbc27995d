"""The screens of a tour. `lesson` and `writing` each mount a panel, built on `base`, on a system's screen."""
