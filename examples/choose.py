"""Choose one word, then several."""

import menuapp

fruit = menuapp.select(["apple", "blood orange", "cherry"], title="Which fruit?", raise_on_interrupt=True)
if fruit is not None:
    toppings = menuapp.select(
        ["cream", "honey", "mint"], multiple=True, title="Tag the toppings with t", inline=True, raise_on_interrupt=True
    )
    print(fruit, "with", " and ".join(toppings or ["nothing"]))
