// The toolbar and the keyboard: one table, so every button has a key.

const hasRadii = (e) => ["disk", "unequal-ranges"].includes(e.drawing.disks?.kind);
const editable = (e) => !e.locked;
const byHand = (e) => !e.locked && !hasRadii(e);
const resizable = (e) => !e.locked && hasRadii(e);

const COMMANDS = [
  { label: "— Two-way", key: "w", help: "New links work both ways", shown: editable, pressed: (e) => !e.oneWay, run: (e) => (e.oneWay = false) },
  { label: "→ One-way", key: "o", help: "New links point from holder to message", shown: editable, pressed: (e) => e.oneWay, run: (e) => (e.oneWay = true) },
  { label: "Select", key: "s", gap: true, help: "Pick several clients; or hold Shift", shown: editable, pressed: (e) => e.selecting, run: (e) => (e.selecting = !e.selecting) },
  { label: "Clique", key: "c", help: "Link all selected clients both ways", shown: byHand, enabled: (e) => e.selected.length > 1, run: (e) => e.makeClique() },
  { label: "Flip", key: "f", help: "Reverse the selected link", shown: byHand, enabled: (e) => e.chosenLinks().length, run: (e) => e.flip() },
  { label: "Smaller", key: "[", help: "Shrink the selected disks", shown: resizable, enabled: (e) => e.selected.length, run: (e) => e.resize(-0.2) },
  { label: "Larger", key: "]", help: "Grow the selected disks", shown: resizable, enabled: (e) => e.selected.length, run: (e) => e.resize(0.2) },
  { label: "Rename", key: "r", help: "Rename the selected client", shown: editable, enabled: (e) => e.selected.length === 1, run: (e) => e.startRename(e.selected[0]) },
  { label: "Delete", key: "Delete", help: "Delete the selection", shown: editable, enabled: (e) => e.selected.length || e.link, run: (e) => e.remove() },
  { label: "Undo", key: "z", gap: true, help: "Undo", shown: editable, enabled: (e) => e.history.past.length, run: (e) => e.travel(true) },
  { label: "Redo", key: "y", help: "Redo", shown: editable, enabled: (e) => e.history.future.length, run: (e) => e.travel(false) },
  { label: "Tidy", key: "t", help: "Lay the graph out afresh", shown: editable, enabled: (e) => !e.drawing.disks && e.drawing.names.length, run: (e) => e.send("tidy") },
  { label: "Clear", key: "x", help: "Start from an empty canvas", shown: editable, enabled: (e) => e.drawing.names.length, run: (e) => e.clear() },
  { label: "+", key: "+", corner: true, help: "Zoom in", run: (e) => e.view.zoom(1.25) },
  { label: "−", key: "-", corner: true, help: "Zoom out", run: (e) => e.view.zoom(0.8) },
  { label: "Fit", key: "0", corner: true, help: "Show the whole graph", run: (e) => e.view.fit(e.drawing) },
  { key: "n", shown: editable, run: (e) => e.addNearby() },
  { key: "u", shown: editable, run: (e) => e.unlink() },
  { key: "a", shown: editable, run: (e) => e.select(e.drawing.names.map((_, i) => i)) },
  { key: "Escape", run: (e) => e.select([]) },
];

const KEY_ALIASES = { Backspace: "Delete", F2: "r", "=": "+", Enter: " " };
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const isAvailable = (command, e) => [command.shown, command.enabled].every((test) => !test || test(e));

class Commands {
  constructor(root, editor) {
    this.editor = editor;
    this.buttons = COMMANDS.filter((command) => command.label).map((command) => {
      const button = document.createElement("button");
      button.textContent = command.label;
      button.title = `${command.help} (${command.key.length > 1 ? command.key : command.key.toUpperCase()})`;
      button.classList.toggle("gap", Boolean(command.gap));
      button.addEventListener("click", (event) => {
        if (event.detail) editor.surface.focus({ preventScroll: true });
        this.run(command);
      });
      root.querySelector(command.corner ? ".corner" : ".toolbar").append(button);
      return [command, button];
    });
    root.addEventListener("keydown", (event) => this.key(event));
  }

  run(command) {
    if (isAvailable(command, this.editor)) command.run(this.editor);
    this.editor.render();
  }

  refresh() {
    for (const [command, button] of this.buttons) {
      button.hidden = !(command.shown?.(this.editor) ?? true);
      button.disabled = !isAvailable(command, this.editor);
      if (command.pressed) button.setAttribute("aria-pressed", command.pressed(this.editor));
    }
  }

  key(event) {
    const { editor } = this;
    // Streamlit has single-letter shortcuts of its own, and cannot see into the shadow DOM.
    event.stopPropagation();
    let key = KEY_ALIASES[event.key] ?? (event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (event.target.tagName === "INPUT" || (key === " " && event.target !== editor.surface)) return;
    if (event.altKey || ((event.ctrlKey || event.metaKey) && !["z", "y", "a"].includes(key))) return;
    if (key === "z" && event.shiftKey) key = "y";
    const command = COMMANDS.find((candidate) => candidate.key === key);
    if (command) this.run(command);
    else if (editor.locked) return;
    else if (key in ARROWS) editor.arrow(ARROWS[key], event.shiftKey);
    else if (key === " ") editor.activateCursor(event.shiftKey);
    else return;
    event.preventDefault();
    editor.render();
  }
}
