"""Examples, tours and a tour's progress, without Textual. Private.

`tours` reads a file into steps, each with a task, its `conditions` and the keys that do it. `progress` is how far
someone has come: `attempt` judges the present step, `playback` queues the keys that the tour presses itself, and
`desk` holds the student's texts. `saved` keeps the progress between runs, and `panel` draws the task. The live
screens, `checking` and `recording/` all play a tour through those same objects.
"""
