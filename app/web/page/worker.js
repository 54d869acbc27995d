// Runs Python. It takes {start}, {typed} and {size}, and sends {progress}, {frame}, {isReady}, {file, text} and {failure}.
import { loadPyodide } from "./pyodide.mjs";
import { fetchPackages, unpack } from "./packages.js";

let page;
const early = [];

function deliver({ typed, size }) {
  if (size) page.resize(...size);
  if (typed) page.take_input(typed);
}

async function start({ tours, linked, stored, size }) {
  const [pyodide, packages] = await Promise.all([loadPyodide({ env: { LANG: "C.UTF-8" } }), fetchPackages()]);
  postMessage({ progress: 0.5 });

  unpack(packages, pyodide.FS);
  pyodide.runPython("import sys; sys.path.insert(0, '/app')");
  pyodide.pyimport("menuapp.core.collection").put_off();
  const session = pyodide.pyimport("menuapp.web.runtime.session");
  postMessage({ progress: 0.8 });

  const draw = (frame) => postMessage({ frame });
  const announce = () => postMessage({ isReady: true });
  const store = (file, text) => postMessage({ file, text });
  page = session.Page(draw, announce, ...size);
  early.forEach(deliver);
  await session.run(page, pyodide.toPy(tours), linked, pyodide.toPy(stored), store);
}

function report(error) {
  console.error(error);
  postMessage({ failure: error.message.trim().split("\n").at(-1).replace(/^[\w.]*MenuError: /, "") });
}

onmessage = ({ data }) => {
  if (data.start) start(data.start).catch(report);
  else if (page) deliver(data);
  else early.push(data);
};
