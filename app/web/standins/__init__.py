"""Replacements for what Pyodide lacks. `bundle` puts each where the module that it replaces would be."""
