// → and ←, or a clicker's Page Down and Page Up, press the nearest Next and Back that can act.
const KEYS = { ArrowRight: "Next", PageDown: "Next", ArrowLeft: "Back", PageUp: "Back" };
const NEAREST_FIRST = ["step", "lesson", "page"];
const HAS_OWN_KEYS = "input, textarea, [role=application], [role=slider], [role=radiogroup], [role=listbox]";

function press(event) {
  const way = KEYS[event.key];
  if (event.key === "Escape" && !event.composedPath()[0].closest?.(HAS_OWN_KEYS)) document.querySelector(".st-key-leave button")?.click();
  if (!way || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (document.querySelector("[role=dialog]")) return;
  const isArrow = event.key.startsWith("Arrow");
  if (isArrow ? event.composedPath()[0].closest?.(HAS_OWN_KEYS) : !document.querySelector(".st-key-presenter")) return;
  const button = NEAREST_FIRST.map((kind) => document.querySelector(`.st-key-${kind}-${way} button:enabled`)).find(Boolean);
  if (!button) return;
  event.preventDefault();
  button.click();
}

export default function listen() {
  document.addEventListener("keydown", press);
  return () => document.removeEventListener("keydown", press);
}
