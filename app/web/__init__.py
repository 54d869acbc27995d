"""The app in a visitor's browser. Private.

`site` writes a static site from three sources: Pyodide and xterm.js (`npm`), this installation's Python packages
(`bundle`), and the files of `page/`. In the browser, `page.js` has the terminal, and `worker.js` has Python:

    key ──▶ xterm.js ──message──▶ worker ──▶ runtime.driver ──▶ the app ──▶ frame ──message──▶ xterm.js

A lesson's task goes from `runtime.tasks` to `task.js`, which shows it as HTML. `firstpage` fills in `index.html`.
`runtime/` is all that runs only in Pyodide. `standins/` replaces the two modules that Pyodide lacks.
"""
