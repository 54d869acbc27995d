"""What runs inside Pyodide: `session` in a visitor's browser, and `rehearsal` under Node while a site is written."""

NO_PROGRAMS = "A browser runs no programs"
