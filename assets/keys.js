// → and ←, or a clicker's Page Down and Page Up, press the nearest Next and Back that can act.
const KEYS = { ArrowRight: "Next", PageDown: "Next", ArrowLeft: "Back", PageUp: "Back" };
const NEAREST_FIRST = ["step", "graph", "lesson", "page"];
const HAS_OWN_KEYS = "input, textarea, [role=application], [role=slider], [role=radiogroup], [role=listbox]";

function press(event) {
  const way = KEYS[event.key];
  if (document.querySelector(".definition:popover-open")) return;
  if (event.key === "Escape" && !event.composedPath()[0].closest?.(HAS_OWN_KEYS)) document.querySelector(".st-key-leave button")?.click();
  if (!way || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (document.querySelector("[role=dialog]")) return;
  const isArrow = event.key.startsWith("Arrow");
  if (isArrow ? event.composedPath()[0].closest?.(HAS_OWN_KEYS) : !document.querySelector(".st-key-presenter")) return;
  const button = NEAREST_FIRST.map((kind) => document.querySelector(`[class*="st-key-${kind}-${way}"] button:enabled`)).find(Boolean);
  if (!button) return;
  event.preventDefault();
  button.click();
}

// A button that its own click replaces, as a step's Next or a card is, hands the focus to the new one.
function keepFocus({ target }) {
  const button = target.closest?.("button");
  if (button !== document.activeElement) return;
  const step = button.closest('[class*="st-key-step-"]')?.className.match(/st-key-step-(Next|Back)/)[0];
  if (!step && !button.name) return;
  const successor = step ? `[class*="${step}"] button` : `button[name="${button.name}"][value="${CSS.escape(button.value)}"]`;
  const watcher = new MutationObserver(() => {
    if (button.isConnected) return;
    watcher.disconnect();
    if (document.activeElement === document.body) document.querySelector(successor)?.focus();
  });
  watcher.observe(document.body, { childList: true, subtree: true });
}

export default function listen() {
  const listening = new AbortController();
  document.addEventListener("keydown", press, listening);
  document.addEventListener("click", keepFocus, listening);
  return () => listening.abort();
}
