// The terminal, and its messages to and from worker.js, which has Python.
import { fetchFile, fetchUnzipped } from "./fetching.js";
import { addKeys, shareKeys } from "./keys.js";
import { storedFiles, storeFile } from "./storage.js";

const OSC_CLIPBOARD = 52;
const PHONE_WIDTH = 600;

function say(text) {
  document.getElementById("remark").textContent = text;
}

function fail(text) {
  document.body.classList.remove("loading");
  say(text);
}

// Without storage the app still runs, and forgets.
function withStorage(use) {
  try {
    return use();
  } catch {
    say("This browser does not let the page keep your progress.");
  }
}

function copy(request) {
  const bytes = Uint8Array.from(atob(request.split(";")[1]), (char) => char.charCodeAt(0));
  const copying = navigator.clipboard?.writeText(new TextDecoder().decode(bytes)) ?? Promise.reject();
  copying.catch(() => say("This browser does not let the page copy."));
  return true;
}

function openTerminal(holder) {
  const terminal = new Terminal({
    fontSize: Math.min(innerWidth, screen.height) < PHONE_WIDTH ? 11 : 16,
    fontFamily: "'DejaVu Sans Mono', Menlo, Consolas, monospace",
    theme: { background: "#1a1b26" },
    scrollback: 0,
    macOptionIsMeta: true,
    allowProposedApi: true, // for the widths of Unicode 11, in which emoji take two cells
  });
  const fitter = new FitAddon.FitAddon();
  terminal.loadAddon(fitter);
  terminal.loadAddon(new Unicode11Addon.Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  terminal.parser.registerOscHandler(OSC_CLIPBOARD, copy);
  terminal.open(holder);
  fitter.fit();
  new ResizeObserver(() => fitter.fit()).observe(holder);
  terminal.focus();
  return terminal;
}

// Return the lesson that the link names, if the site has it.
function linkedLesson(site) {
  const name = new URLSearchParams(location.search).get("lesson");
  if (!name || Object.hasOwn(site.screens, name)) return name || undefined;
  say(`There is no lesson ${name} here, only ${Object.keys(site.screens).filter(Boolean).join(", ")}.`);
}

// Show a picture of the first screen, which was drawn when the site was written.
async function showFirstScreen(terminal, file) {
  const pictures = await (await fetchUnzipped(file)).json();
  const fitting = pictures.filter(({ columns, lines }) => columns <= terminal.cols && lines <= terminal.rows);
  if (fitting.length && document.body.classList.contains("loading")) terminal.write(fitting.at(-1).text);
}

async function main() {
  const worker = new Worker("worker.js", { type: "module" });
  const type = addKeys(document.getElementById("keys"), (typed) => worker.postMessage({ typed }));
  const terminal = openTerminal(document.getElementById("terminal"));
  terminal.onData(type);
  terminal.attachCustomKeyEventHandler(shareKeys(type));
  terminal.onResize(({ cols, rows }) => worker.postMessage({ size: [cols, rows] }));

  worker.onerror = ({ message }) => fail(`menuapp has stopped: ${message ?? "Python could not be loaded"}.`);
  worker.onmessage = ({ data }) => {
    if (data.progress) document.querySelector("progress").value = data.progress;
    if (data.frame) terminal.write(data.frame);
    if (data.isReady) document.body.classList.remove("loading");
    if (data.file) withStorage(() => storeFile(data.file, data.text));
    if (data.failure) fail(`menuapp has stopped: ${data.failure}. Reload the page to go on.`);
  };

  const site = await (await fetchFile("menuapp-site.json")).json();
  const linked = linkedLesson(site);
  const stored = withStorage(storedFiles) ?? {};
  worker.postMessage({ start: { tours: site.tours, linked, stored, size: [terminal.cols, terminal.rows] } });
  await showFirstScreen(terminal, site.screens[linked ?? ""]);
}

main().catch((error) => fail(`The site could not be loaded: ${error.message}`));
