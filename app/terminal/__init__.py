"""The controlling terminal: modes, signals, input and the Textual driver. Private."""
