// The keys that a phone's keyboard lacks. Ctrl and Alt stay down until the next key, whichever keyboard has it.
const KEYS = {
  Esc: "\x1b", Tab: "\t", Ctrl: null, Alt: null, "←": "\x1b[D", "↓": "\x1b[B", "↑": "\x1b[A", "→": "\x1b[C", Enter: "\r",
  F12: "\x1b[24~", F1: "\x1bOP", F2: "\x1bOQ", F3: "\x1bOR", F4: "\x1bOS", F5: "\x1b[15~", F6: "\x1b[17~",
  F7: "\x1b[18~", F8: "\x1b[19~", F9: "\x1b[20~", F10: "\x1b[21~",
};
const IS_MAC = /^(Mac|iPad|iPhone)/.test(navigator.platform);

// Return what a terminal sends for a key, with Ctrl or Alt down.
function modified(typed, { Ctrl, Alt }) {
  const arrow = typed.match(/^\x1b\[([A-D])$/);
  if (arrow) return `\x1b[1;${1 + (Alt ? 2 : 0) + (Ctrl ? 4 : 0)}${arrow[1]}`;
  if (typed.length > 1) return typed;
  const key = Ctrl && /[@-_a-z]/.test(typed) ? String.fromCharCode(typed.charCodeAt(0) & 0x1f) : typed;
  return Alt ? `\x1b${key}` : key;
}

// Fill `holder` with the keys. Return the function that all typing goes through, on its way to `send`.
export function addKeys(holder, send) {
  const buttons = {};
  const isDown = (name) => buttons[name].ariaPressed === "true";

  function type(typed) {
    const held = { Ctrl: isDown("Ctrl"), Alt: isDown("Alt") };
    send(held.Ctrl || held.Alt ? modified(typed, held) : typed);
    buttons.Ctrl.ariaPressed = buttons.Alt.ariaPressed = "false";
  }

  for (const [name, sequence] of Object.entries(KEYS)) {
    const button = document.createElement("button");
    button.textContent = name;
    button.onmousedown = (event) => event.preventDefault(); // the terminal keeps the focus, and a phone its keyboard
    button.onclick = () => (sequence ? type(sequence) : (button.ariaPressed = String(!isDown(name))));
    buttons[name] = holder.appendChild(button);
  }
  return type;
}

// Return what to send for a key that stands in for one that the browser or the layout takes, if this is such a key.
function standIn(event) {
  if (!event.ctrlKey || !event.altKey) return undefined;

  // On a Mac, Option types characters such as { and \. It changes `key`, so the letter is taken from `keyCode`.
  if (IS_MAC) {
    const letter = String.fromCharCode(event.keyCode);
    return /[A-Z]/.test(letter) ? modified(letter.toLowerCase(), { Alt: true }) : undefined;
  }

  // Elsewhere Ctrl-V pastes, and the browser keeps Ctrl-N, Ctrl-T and Ctrl-W.
  return /^[ntvw]$/.test(event.key) ? modified(event.key, { Ctrl: true }) : undefined;
}

// Return xterm.js's handler of keys, which says whether a key is the terminal's. `leave` moves the focus out of it.
export function shareKeys(type, leave) {
  return (event) => {
    const isCtrl = (letter) => event.ctrlKey && !event.altKey && event.key.toLowerCase() === letter;
    if (isCtrl("v") && !IS_MAC) return false;

    // In its screen reader mode, xterm.js would also let the browser have these, and F5 would reload the page.
    if (/^F([1-9]|10|12)$/.test(event.key)) event.preventDefault();

    const typed = standIn(event);
    const leaves = isCtrl("m"); // to a terminal it is the same as Enter, so no key is lost
    if (!typed && !leaves) return true;

    event.preventDefault();
    if (event.type !== "keydown") return false;
    if (leaves) leave();
    else type(typed);
    return false;
  };
}
