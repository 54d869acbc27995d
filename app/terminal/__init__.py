"""The controlling terminal: modes, signals, the loop that runs an engine, and the Textual driver. Private."""
