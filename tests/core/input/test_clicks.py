from menuapp.core.input.clicks import ClickCounter


def test_clicks_count_up_on_one_target_until_a_pause():
    counter = ClickCounter(seconds=1)
    clicks = [("a", 0), ("a", 0.5), ("a", 1), ("b", 1.1), ("b", 2.1)]
    assert [counter.click(target, now) for target, now in clicks] == [1, 2, 3, 1, 1]
