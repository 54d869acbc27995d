from support.apps import example, running, screen_text, suite, use


def test_it_searches_shows_an_example_and_inserts_the_entry():
    setup = example("smenu")
    setup.texts["options"] = ""

    async def scenario(user):
        await user.press("f3 f1")
        await user.sees("Result of the example")
        await user.types("zzzz")
        await user.sees("Nothing matches")
        await user.press("ctrl+u - W enter")
        await user.waits_for(lambda: setup.texts["options"].startswith("-W"))

    use(suite(running(setup)), scenario)


def test_it_opens_on_the_word_under_the_cursor_and_the_keys_are_one_step_away():
    setup = example("smenu")
    setup.texts["options"] = "-T"

    async def scenario(user):
        await user.press("f3 f1")
        await user.sees("Example: options")
        assert user.app.screen._current.name == "-T"
        await user.press("tab")
        await user.waits_for(lambda: "Workbench" in screen_text(user.app))

    use(suite(running(setup)), scenario)


def test_a_colour_rule_is_inserted_with_its_variable_or_after_a_colon():
    setup = example("complist")
    setup.texts["variables"] = ""

    async def scenario(user):
        await user.press("f3 f1 d i enter")
        await user.waits_for(lambda: setup.texts["variables"] == "ZLS_COLORS=di=1;34")
        await user.press("f1 e x enter")
        await user.waits_for(lambda: setup.texts["variables"] == "ZLS_COLORS=di=1;34:ex=1;31")

    use(suite(running(setup)), scenario)
