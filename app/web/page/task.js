// Shows a lesson's task as HTML. runtime/tasks.py describes it, and has escaped the teacher's text.
const byId = (id) => document.getElementById(id);
let shown = {};

function showButtons(buttons) {
  for (const button of byId("actions").children) {
    const offered = buttons[button.dataset.action];
    button.disabled = !offered;
    if (offered?.label) button.textContent = offered.label;
    if (offered?.key) button.dataset.key = offered.key;
    else delete button.dataset.key;
  }
}

// Show a task, or none. A part that is the same is left alone, so that it stays selected and is not announced again.
export function showTask(task) {
  byId("lesson").hidden = !task;
  document.title = task ? `${task.title} · menuapp` : "menuapp";
  const before = shown;
  shown = task ?? {};
  if (!task) return;

  const isNew = (part) => task[part] !== before[part];
  if (isNew("heading") || isNew("text")) {
    byId("heading").textContent = task.heading;
    byId("task").innerHTML = task.text;
    byId("reading").scrollTop = 0;
  }
  if (isNew("hint")) {
    byId("hint").innerHTML = task.hint;
    if (task.hint) byId("reading").scrollTop = byId("hint").offsetTop;
  }
  if (isNew("feedback")) byId("feedback").innerHTML = task.feedback;
  byId("feedback").classList.toggle("done", task.isDone);
  showButtons(task.buttons);
}
