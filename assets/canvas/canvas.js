// The canvas on the page, and its link to Python.
//
// The browser owns the graph and sends all of it with {epoch, seq}. Python takes a higher seq in
// the same epoch, and starts a new epoch to replace the graph. So fast edits are never lost.

const TEMPLATE = `
  <div class="desk">
    <div class="toolbar" role="toolbar" aria-label="Drawing tools"></div>
    <div class="stage">
      <div class="network"></div>
      <div class="surface" tabindex="0" role="application" aria-label="The graph"></div>
      <input class="rename" maxlength="100" aria-label="Client's name" hidden>
    </div>
  </div>
  <div class="legend"></div>
  <div class="hint" role="status"></div>`;

const KEYS_HINT =
  "N adds · arrows pick · Space selects, then links · Shift+Space selects several · U unlinks · Shift+arrows move";

class Canvas extends Editor {
  constructor(root, data) {
    super(data.id);
    root.innerHTML = TEMPLATE;
    const part = (name) => root.querySelector(`.${name}`);
    Object.assign(this, { root, part, id: data.id, surface: part("surface") });
    this.view = new View(part("network"), data.options, () => this.scene());
    this.commands = new Commands(root, this);
    new PointerInput(this.surface, this);
    this.pointing = new Pointing(data.id, () => this.view.redraw());
    this.arrivals = new MutationObserver(() => this.hideOutdated());
    this.arrivals.observe(document.body, { childList: true, subtree: true });
    this.resizes = new ResizeObserver(() => this.resized());
    this.resizes.observe(this.surface);
    this.surface.addEventListener("focus", () => this.drawing && this.render());
    document.fonts.ready.then(() => this.view.redraw());
  }

  receive(data, setStateValue) {
    const theirs = drawingFrom(data);
    Object.assign(this, { setStateValue, locked: data.locked, offered: data.paint });
    this.root.classList.toggle("locked", data.locked);
    this.root.style.setProperty("--stage-height", data.height);
    if (data.epoch !== this.epoch) {
      const before = this.epoch && this.drawing;
      this.history.record(theirs);
      this.history.store();
      Object.assign(this, { epoch: data.epoch, seq: data.seq, shape: data.shape, sent: theirs, dragged: null });
      this.forgetSelection();
      const geometry = (d) => JSON.stringify([d.positions, d.disks?.kind]);
      const moved = !before || geometry(before) !== geometry(theirs);
      if (moved && before && data.keepsView) this.view.fitted = false;
      else if (moved) this.view.fit(theirs);
    } else if (data.seq === this.seq && !sameArcs(theirs.arcs, this.drawing.arcs)) {
      this.history.present = this.sent = theirs;
    }
    this.paintRevision = `${data.epoch}-${data.shape}`;
    this.render();
  }

  send(request = null) {
    const { drawing } = this;
    this.seq += 1;
    if (drawing.disks || !sameShape(drawing, this.sent)) this.shape = this.seq;
    this.sent = drawing;
    const { epoch, seq, shape } = this;
    const { names, positions, disks, claim, source } = drawing;
    const arcs = [...drawing.arcs].map(arcEnds);
    // As text, since Streamlit treats some names inside objects specially.
    const edit = { epoch, seq, shape, request, source, drawing: { clients: names, positions, arcs, disks, claim } };
    this.setStateValue("edit", JSON.stringify(edit));
    this.history.store();
  }

  // Names the graph on screen. Results that carry another name are hidden until they catch up.
  get revision() {
    const reshaped = this.dragged && !sameShape(this.dragged.drawing, this.drawing);
    return reshaped ? "dragging" : `${this.epoch}-${this.shape}`;
  }

  get paint() {
    return this.paintRevision === this.revision ? this.offered : null;
  }

  scene() {
    const { paint, dragged, view, link, cursor, box } = this;
    const groups = (paint?.groups ?? []).filter((_, k) => (this.isolated ?? this.pointing.set ?? k) === k);
    const linking = this.selected.length === 1 && !this.selecting && !this.drawing.disks && !this.locked;
    let band = linking && !dragged && this.pointer && [view.spots[this.selected[0]], this.pointer];
    if (dragged && dragged.target !== null) band = [dragged.client, dragged.target].map((i) => view.spots[i]);
    const selected = dragged ? [...dragged.clients, dragged.target] : this.selected;
    const ringed = paint && this.pointing.client;
    return { paint, groups, selected, link, cursor, box, band, ringed, lit: paint && this.pointing.lit };
  }

  // The client whose decoding is shown beside the canvas.
  get picked() {
    return this.selected.length === 1 ? this.selected[0] : (this.cursor ?? this.hovered ?? null);
  }

  render() {
    const style = getComputedStyle(this.root);
    const [ink, paper, accent] = ["text", "background", "primary"].map((name) =>
      style.getPropertyValue(`--st-${name}-color`).trim(),
    );
    this.showLegend();
    this.commands.refresh();
    this.pointing.pick(this.picked);
    const hint = this.part("hint");
    hint.textContent = this.warning || this.hint();
    hint.classList.toggle("warning", Boolean(this.warning));
    this.view.show(this.dragged?.drawing ?? this.drawing, { ink, paper, accent }, Boolean(this.dragged));
    this.hideOutdated();
  }

  // Not by a style rule: changing one makes the browser restyle the whole page.
  hideOutdated() {
    for (const block of document.querySelectorAll(this.pointing.scope)) {
      block.toggleAttribute("data-outdated", this.root.isConnected && !block.querySelector(`[data-revision="${this.revision}"]`));
    }
  }

  hint() {
    const { drawing, selected, link } = this;
    const name = (i) => drawing.names[i];
    const [from, to] = linksOf(drawing).find(([, , twoWay]) => !twoWay)?.slice(0, 2).map(name) ?? [];
    const meaning = from ? `${from} → ${to} means that ${from} already holds message ${to}.` : "Linked clients hold each other's messages.";
    if (this.locked) return from ? `${meaning} A plain line works both ways.` : meaning;
    if (this.cursor !== null) return `Client ${name(this.cursor)}. ${KEYS_HINT}`;
    if (link) return `Link between ${name(link[0])} and ${name(link[1])}: flip it or delete it.`;
    if (selected.length > 1) return `${selected.length} clients: make a clique, drag them, or delete them.`;
    if (this.selecting) return "Click clients, or drag a box round them.";
    if (selected.length && drawing.disks) return "Drag the disk to move it. Clicking another client links them by hand.";
    if (selected.length) {
      const first = name(selected[0]);
      return this.oneWay ? `Now click a client whose message ${first} holds.` : `Now click the client to link with ${first}.`;
    }
    if (this.surface.matches(":focus-visible") && !this.pointer && !this.touched) return KEYS_HINT;
    if (drawing.disks?.kind === "unequal-ranges") return "Click to place a client, drag to move it. 1 → 2: 1 is inside 2's range, so it holds message 2.";
    if (drawing.disks) return `Disks that meet are linked. ${meaning} Drag one to move it.`;
    if (plantedClasses(drawing).length) return `${meaning} No link joins two clients of one grey row.`;
    return `${meaning} Click to add a client, or two to link them.`;
  }

  showLegend() {
    const legend = this.paint?.legend ?? [];
    const row = this.part("legend");
    const key = `${this.width} ${JSON.stringify(legend)}`;
    if (key === this.legendKey) return;
    Object.assign(this, { legendKey: key, isolated: null });
    const chips = legend.map(({ tag, label, color, group }) => {
      const chip = document.createElement(group === null ? "span" : "button");
      if (color) {
        const swatch = chip.appendChild(document.createElement("i"));
        swatch.textContent = tag;
        swatch.style.background = color;
      }
      chip.append(label);
      if (group !== null) this.isolateOnHover(chip, group);
      return chip;
    });
    row.replaceChildren(...chips);
    // The entries that do not fit give way to a sign that there are more.
    const more = Object.assign(document.createElement("span"), { textContent: "and more" });
    while (chips.length > 1 && row.scrollWidth > row.clientWidth) {
      chips.pop().remove();
      row.append(more);
    }
  }

  isolateOnHover(chip, group) {
    chip.title = "Show this set alone";
    for (const [event, shown] of Object.entries({ mouseenter: group, focus: group, mouseleave: null, blur: null })) {
      chip.addEventListener(event, () => {
        this.isolated = shown;
        this.view.redraw();
      });
    }
  }

  point(spot) {
    this.pointer = spot;
    if (!this.view.spots) return;
    this.hovered = spot && this.view.clientAt(spot);
    this.surface.style.cursor = this.hovered === null ? "" : "pointer";
    this.pointing.pick(this.picked);
    if (this.selected.length === 1) this.view.redraw();
  }

  startRename(client) {
    const input = this.part("rename");
    const [x, y] = this.view.spots[client];
    Object.assign(input.style, { left: `${x}px`, top: `${y}px` });
    Object.assign(input, { value: this.drawing.names[client], hidden: false });
    input.onkeydown = (event) => {
      // An input method's own Enter and Escape. Safari sends them just after it stops composing.
      if (event.isComposing || event.keyCode === 229) return;
      if (event.key === "Escape") input.value = "";
      if (["Enter", "Escape"].includes(event.key)) this.surface.focus({ preventScroll: true });
    };
    input.onblur = () => {
      Object.assign(input, { onblur: null, hidden: true });
      this.select([]);
      this.rename(client, input.value.trim().toWellFormed());
      this.render();
    };
    input.focus();
    input.select();
  }

  resized() {
    if (!this.drawing || !this.surface.clientWidth) return;
    this.width = this.surface.clientWidth;
    this.view.network.setSize("100%", "100%");
    if (this.view.fitted) this.view.fit(this.drawing);
    this.render();
  }

  destroy() {
    this.history.store();
    this.resizes.disconnect();
    this.arrivals.disconnect();
    this.hideOutdated();
    this.pointing.destroy();
    this.view.network.destroy();
  }
}

window.IndexCodingCanvas = Canvas;
window.dispatchEvent(new Event("indexcoding-canvas-loaded"));
