"""Stands in for `pwd`. A browser has no users."""


def getpwall() -> list[object]:
    return []


def getpwnam(name: str) -> object:
    raise KeyError(name)


def getpwuid(number: int) -> object:
    raise KeyError(number)
