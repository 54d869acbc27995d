// Run by `menuapp site`: node rehearse.mjs NPM_PACKAGES PYTHON_FOLDER [TOUR...]. See runtime/rehearsal.py.
import { pathToFileURL } from "node:url";

const [packages, python, ...tours] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(`${packages}/pyodide/pyodide.mjs`));
const pyodide = await loadPyodide({ env: { LANG: "C.UTF-8" } });
pyodide.mountNodeFS("/app", python);
pyodide.runPython("import sys; sys.path.insert(0, '/app'); sys.dont_write_bytecode = False");
try {
  const result = await pyodide.pyimport("menuapp.web.runtime.rehearsal").rehearse(pyodide.toPy(tours));
  process.stdout.write(`${result}\n`, () => process.exit(0));
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
