// Runs Python. It takes {start}, {typed}, {size}, {action} and {changed}.
// It sends {progress}, {frame}, {isReady}, {task}, {file, text} and {failure}.
import { fetchFile, SITE } from "./fetching.js";
import { fetchPackages, unpack } from "./packages.js";
import createPyodideModule from "./pyodide.asm.js";
import { loadPyodide } from "./pyodide.js";

let visit;
const early = [];

function report(error) {
  console.error(error);
  postMessage({ failure: error.message.trim().split("\n").at(-1).replace(/^[\w.]*MenuError: /, "") });
}

function reportAndThrow(error) {
  report(error);
  throw error;
}

// Pyodide only logs a file that it cannot fetch or compile, and then waits for ever.
globalThis.fetch = (address) => fetchFile(address).catch(reportAndThrow);

// A browser compiles a download only if its type is application/wasm, which older servers do not know.
const instantiateStreaming = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (download, imports) => {
  const typed = new Response((await download).body, { headers: { "Content-Type": "application/wasm" } });
  return instantiateStreaming(typed, imports).catch(reportAndThrow);
};

function deliver({ typed, size, action, changed }) {
  if (changed) visit.take_files(JSON.stringify(changed));
  if (size) visit.page.resize(...size);
  if (typed) visit.page.take_input(typed);
  if (action) visit.perform(action);
}

async function start({ tours, linked, stored, size }) {
  const loading = loadPyodide({ indexURL: SITE.href, createPyodideModule, env: { LANG: "C.UTF-8" } });
  const [pyodide, packages] = await Promise.all([loading, fetchPackages()]);
  postMessage({ progress: 0.5 });

  unpack(packages, pyodide.FS);
  pyodide.runPython("import sys; sys.path.insert(0, '/app')");
  pyodide.pyimport("menuapp.core.collection").put_off();
  const session = pyodide.pyimport("menuapp.web.runtime.session");
  postMessage({ progress: 0.8 });

  const draw = (frame) => postMessage({ frame });
  const announce = () => postMessage({ isReady: true });
  const showTask = (json) => postMessage({ task: JSON.parse(json) });
  const store = (file, text) => postMessage({ file, text });
  session.prepare();
  visit = session.Visit(session.Page(draw, announce, showTask, ...size), pyodide.toPy(stored), store);
  early.forEach(deliver);
  await visit.run(pyodide.toPy(tours), linked);
}

onmessage = ({ data }) => {
  if (data.start) start(data.start).catch(report);
  else if (visit) deliver(data);
  else early.push(data);
};
