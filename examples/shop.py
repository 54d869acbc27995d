"""A menu file with Python actions, and a menu that is made at run time."""

from functools import partial
from pathlib import Path

import menuapp

basket: list[tuple[str, int]] = []


def add(name: str, price: int) -> str:
    basket.append((name, price))
    return f"Added {name}."  # a text is shown above the menu


def ask() -> str:
    return add(input("What would you like? "), 1)  # (endwin) has handed the terminal over


def show_basket() -> menuapp.Menu:  # a menu is opened
    items = [menuapp.Item(f"Put back the {each[0]}", partial(basket.remove, each), exit=True) for each in basket]
    return menuapp.Menu("Your basket", items, exit_text="Keep it all")


def pay() -> bool:
    return bool(basket)  # True leaves the menu


ACTIONS = {
    "add": add,
    "ask": ask,
    "pay": pay,
    "show_basket": show_basket,
    "basket_label": lambda: f"Basket ({len(basket)})",
}

if __name__ == "__main__":
    menuapp.run_mc(Path(__file__).with_name("shop.mc"), ACTIONS)
    print("Total:", sum(price for _, price in basket))
