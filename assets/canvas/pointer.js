// Mouse, pen and touch, through pointer events alone so that all three behave alike.

// Noted before the menu itself hears of the press, and goes.
const noteOpenMenu = (event) => (event.closesAMenu = Boolean(document.querySelector('[data-testid="stPopoverBody"], .definition:popover-open')));
addEventListener("pointerdown", noteOpenMenu, { capture: true });

class PointerInput {
  static DRAG_PIXELS = 6;

  constructor(surface, editor) {
    Object.assign(this, { surface, editor, view: editor.view, fingers: new Map(), gesture: null });
    surface.addEventListener("pointerdown", (event) => this.press(event));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.release(event));
    surface.addEventListener("pointercancel", (event) => this.abandon(event));
    surface.addEventListener("pointerleave", () => editor.point(null));
    surface.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
  }

  spotOf(event) {
    const frame = this.surface.getBoundingClientRect();
    return [event.clientX - frame.left, event.clientY - frame.top];
  }

  press(event) {
    if (event.button !== 0 || event.closesAMenu) return;
    event.preventDefault();
    this.editor.touched = true;
    this.surface.focus({ preventScroll: true });
    this.surface.setPointerCapture(event.pointerId);
    const start = this.spotOf(event);
    this.fingers.set(event.pointerId, start);
    if (this.fingers.size > 1) return this.endGesture();
    const extend = event.shiftKey || event.ctrlKey || event.metaKey || this.editor.selecting;
    this.gesture = { start, extend, client: this.view.clientAt(start), kind: "tap" };
  }

  move(event) {
    const { editor, view, gesture, fingers } = this;
    const spot = this.spotOf(event);
    const last = fingers.get(event.pointerId);
    if (!last) return editor.point(spot);
    fingers.set(event.pointerId, spot);
    if (fingers.size === 2) return this.pinch(event.pointerId, last, spot);
    if (!gesture) return;
    if (gesture.kind === "tap") {
      if (distance(spot, gesture.start) < PointerInput.DRAG_PIXELS) return;
      gesture.client ??= gesture.extend ? null : editor.diskAt(view.toWorld(gesture.start));
      const onEmptySpace = gesture.extend ? "box" : "pan";
      gesture.kind = gesture.client === null || editor.locked ? onEmptySpace : "drag";
    }
    if (gesture.kind === "drag") editor.drag(gesture.client, gesture.start, spot);
    if (gesture.kind === "box") editor.box = [gesture.start, spot];
    if (gesture.kind === "pan") view.pan([spot[0] - last[0], spot[1] - last[1]]);
    editor.render();
  }

  pinch(id, last, spot) {
    const other = [...this.fingers].find(([key]) => key !== id)[1];
    this.view.zoom(distance(spot, other) / (distance(last, other) || 1) || 1, other);
    this.editor.render();
  }

  release(event) {
    const { editor, gesture } = this;
    if (!this.fingers.delete(event.pointerId) || !gesture) return;
    if (gesture.kind === "tap") editor.tap(gesture.start, gesture.client, gesture.extend);
    if (gesture.kind === "drag") editor.drop(gesture.client);
    if (gesture.kind === "box") editor.selectBox();
    this.endGesture();
  }

  abandon(event) {
    this.fingers.delete(event.pointerId);
    this.endGesture();
  }

  endGesture() {
    this.gesture = null;
    Object.assign(this.editor, { dragged: null, box: null });
    this.editor.render();
  }

  // A plain wheel scrolls the page. Trackpads report a pinch as Ctrl and the wheel.
  wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.view.zoom(Math.exp(-Math.max(-40, Math.min(40, event.deltaY)) / 150), this.spotOf(event));
    this.editor.render();
  }
}
