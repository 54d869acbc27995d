// The visitor's files, in localStorage: one entry for each, named `menuapp:FORMAT:SITE'S PATH:FILE'S PATH`.
// Each function throws if the browser refuses storage, or has no more of it.
const PREFIX = `menuapp:1:${location.pathname.replace(/index\.html$/, "")}:`;
const SCREEN_READER = "menuapp:1:screen-reader";

// Each file's text, as this tab last read or wrote it.
let known = new Map();

// Return the files that have changed since this tab last looked, with null for one that has gone.
export function readChanges() {
  const own = Object.entries(localStorage).filter(([key]) => key.startsWith(PREFIX));
  const stored = new Map(own.map(([key, text]) => [key.slice(PREFIX.length), text]));
  const changed = [...known.keys(), ...stored.keys()].filter((path) => known.get(path) !== stored.get(path));
  known = stored;
  return Object.fromEntries(changed.map((path) => [path, stored.get(path) ?? null]));
}

// Store or remove a file, unless another tab has changed it since this one last looked.
export function storeFile(path, text) {
  if (localStorage.getItem(PREFIX + path) !== (known.get(path) ?? null)) return;
  if (text === undefined) localStorage.removeItem(PREFIX + path);
  else localStorage.setItem(PREFIX + path, text);
  known.set(path, text);
}

export function wantsScreenReader() {
  return localStorage.getItem(SCREEN_READER) === "true";
}

export function storeScreenReader(isWanted) {
  localStorage.setItem(SCREEN_READER, isWanted);
}
