"""The screens of a tour. `base` is mixed into a system's screen, by `guided` and by `writing`."""
