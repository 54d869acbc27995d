"""The commands that users give to pick: `template` fills placeholders in, where `safety` allows, for a `process`."""
