"""Examples, tours and a tour's progress, without Textual. Private.

`tours` reads a file into steps, each with a task, its `conditions` and the keys that do it. `progress` is how far
someone has come, `desk` holds their texts, and `saved` keeps both between runs. `panel` draws the task. The live
screens, `checking` and `recording/` all play a tour through those same objects.
"""
