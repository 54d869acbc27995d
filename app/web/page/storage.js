// The visitor's files, in localStorage: one entry for each, named `menuapp:FORMAT:SITE'S PATH:FILE'S PATH`.
// Both functions throw if the browser refuses storage, or has no more of it.
const PREFIX = `menuapp:1:${location.pathname.replace(/index\.html$/, "")}:`;

export function storedFiles() {
  const own = Object.entries(localStorage).filter(([key]) => key.startsWith(PREFIX));
  return Object.fromEntries(own.map(([key, text]) => [key.slice(PREFIX.length), text]));
}

export function storeFile(path, text) {
  if (text === undefined) localStorage.removeItem(PREFIX + path);
  else localStorage.setItem(PREFIX + path, text);
}
