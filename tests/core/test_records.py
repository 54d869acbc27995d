import pytest

from menuapp.core.records import NamedTuple


class Box(NamedTuple):
    """A size."""

    width: int
    height: int = 2

    @property
    def area(self):
        return self.width * self.height

    @classmethod
    def square(cls, side):
        return cls(side, side)


def test_fields_keep_their_order_and_defaults():
    assert Box(5) == (5, 2)
    assert Box(height=1, width=3)._replace(width=4)._asdict() == {"width": 4, "height": 1}
    with pytest.raises(TypeError, match="width"):
        Box()


def test_methods_and_the_docstring_are_kept():
    assert Box.square(3).area == 9
    assert Box.__doc__ == "A size."


def test_a_record_cannot_be_changed():
    with pytest.raises(AttributeError):
        Box(1).height = 3


def test_a_record_belongs_to_the_module_that_declares_it():
    assert Box.__module__ == __name__
    assert repr(Box(1)) == "Box(width=1, height=2)"
