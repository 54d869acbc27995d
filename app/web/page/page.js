// The terminal and the buttons, and their messages to and from worker.js, which has Python.
// `showFailure` is in index.html.
import { fetchFile, fetchUnzipped } from "./fetching.js";
import { addKeys, shareKeys } from "./keys.js";
import { readChanges, storeFile, storeScreenReader, wantsScreenReader } from "./storage.js";
import { showTask } from "./task.js";

const OSC_CLIPBOARD = 52;
const PHONE_WIDTH = 600;
const HAS_TOUCH = matchMedia("(pointer: coarse)").matches;

const byId = (id) => document.getElementById(id);

function say(text) {
  byId("remark").textContent = text;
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
    allowProposedApi: true, // for the widths of Unicode 11, in which emoji take two cells
  });
  const fitter = new FitAddon.FitAddon();
  terminal.loadAddon(fitter);
  terminal.loadAddon(new Unicode11Addon.Unicode11Addon());
  terminal.unicode.activeVersion = "11";
  terminal.parser.registerOscHandler(OSC_CLIPBOARD, copy);
  terminal.open(holder);
  terminal.textarea.setAttribute("aria-label", "Terminal. Press Control M to leave it.");
  fitter.fit();
  new ResizeObserver(() => fitter.fit()).observe(holder);
  terminal.focus();
  return terminal;
}

// Make a button switch something on and off. `apply` gets the first state, and each new one.
function addSwitch(button, isOn, apply) {
  function set(value) {
    button.setAttribute("aria-pressed", value);
    apply(value);
  }
  button.addEventListener("click", () => set(button.getAttribute("aria-pressed") !== "true"));
  set(isOn);
}

function addButtons(terminal, send) {
  addSwitch(byId("show-keys"), HAS_TOUCH, (isOn) => (byId("keys").hidden = !isOn));
  addSwitch(byId("screen-reader"), withStorage(wantsScreenReader) ?? false, (isOn) => {
    terminal.options.screenReaderMode = isOn;
    withStorage(() => storeScreenReader(isOn));
  });

  for (const button of document.querySelectorAll("[data-action]")) {
    button.addEventListener("click", () => send({ action: button.dataset.action }));
  }

  // Typing goes on in the terminal. On a touch screen, a change of focus would open or close the keyboard.
  for (const button of document.querySelectorAll("#actions button, footer button")) {
    button.addEventListener("mousedown", (event) => event.preventDefault());
    if (!HAS_TOUCH) button.addEventListener("click", () => terminal.focus());
  }
}

function leaveTerminal() {
  const places = [byId("reading"), ...document.querySelectorAll("a")];
  places.find((place) => place.offsetParent).focus();
}

// Return the lesson that the link names, if the site has it.
function linkedLesson(site) {
  const name = new URLSearchParams(location.search).get("lesson");
  if (!name || Object.hasOwn(site.titles, name)) return name || undefined;
  say(`There is no lesson ${name} here, only ${Object.keys(site.titles).join(", ")}.`);
}

// Show a picture of the first screen, which was drawn when the site was written.
async function showFirstScreen(terminal, file) {
  const pictures = await (await fetchUnzipped(file)).json();
  const fitting = pictures.filter(({ columns, lines }) => columns <= terminal.cols && lines <= terminal.rows);
  if (fitting.length && document.body.classList.contains("loading")) terminal.write(fitting.at(-1).text);
}

async function main() {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.onerror = ({ message }) => showFailure(message ?? "The scripts that start Python could not be loaded.");
  const stored = withStorage(readChanges) ?? {};

  // Before this tab acts, it takes in what other tabs have stored.
  function send(message) {
    const changed = withStorage(readChanges) ?? {};
    if (Object.keys(changed).length) worker.postMessage({ changed });
    worker.postMessage(message);
  }
  addEventListener("focus", () => send({}));

  const type = addKeys(byId("keys"), (typed) => send({ typed }));
  const terminal = openTerminal(byId("terminal"));
  terminal.onData(type);
  terminal.attachCustomKeyEventHandler(shareKeys(type, leaveTerminal));
  terminal.onResize(({ cols, rows }) => worker.postMessage({ size: [cols, rows] }));
  addButtons(terminal, send);

  const site = await (await fetchFile("menuapp-site.json")).json();
  const linked = linkedLesson(site);
  const firstLesson = linked ?? site.tours[0];
  if (firstLesson) document.title = `${site.titles[firstLesson]} · menuapp`;
  byId("home").hidden = Boolean(linked);
  byId("lesson").hidden = !firstLesson;

  worker.onmessage = ({ data }) => {
    if (data.progress) document.querySelector("progress").value = data.progress;
    if (data.frame) terminal.write(data.frame);
    if (data.isReady) document.body.classList.remove("loading");
    if (data.file) withStorage(() => storeFile(data.file, data.text));
    if (data.failure) showFailure(data.failure);
    if ("task" in data) {
      showTask(data.task);
      // On a site of lessons alone, some task is always shown, so the list of lessons stays beside it.
      byId("home").hidden = Boolean(site.tours.length ? linked : data.task);
    }
  };

  worker.postMessage({ start: { tours: site.tours, linked, stored, size: [terminal.cols, terminal.rows] } });
  await showFirstScreen(terminal, site.screens[linked ?? ""]);
}

main().catch((error) => showFailure(error.message));
