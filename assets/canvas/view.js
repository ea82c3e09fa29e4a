// The camera and vis-network. The view keeps its own camera and hands vis-network screen
// positions, so that clients and arrows stay readable at any zoom while disks stay to scale.

class View {
  static LARGEST_RADIUS = 21;

  constructor(element, options, sceneOf) {
    Object.assign(this, { element, sceneOf, centre: [0, 0], unit: 60, radius: 20, fitted: true });
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    this.network = new vis.Network(element, { nodes: this.nodes, edges: this.edges }, options);
    for (const [event, paint] of [["beforeDrawing", paintUnder], ["afterDrawing", paintOver]]) {
      this.network.on(event, (ctx) => {
        if (!this.spots) return;
        ctx.save();
        const scene = { ...this.sceneOf(), ...this.frame };
        this.labels ??= placeLabels(ctx, scene, this.size);
        paint(ctx, { ...scene, labels: this.labels });
        ctx.restore();
      });
    }
  }

  get size() {
    return [this.element.clientWidth, this.element.clientHeight];
  }

  toScreen([x, y]) {
    const [width, height] = this.size;
    return [width / 2 + (x - this.centre[0]) * this.unit, height / 2 - (y - this.centre[1]) * this.unit];
  }

  toWorld([x, y]) {
    const [width, height] = this.size;
    return [this.centre[0] + (x - width / 2) / this.unit, this.centre[1] - (y - height / 2) / this.unit];
  }

  fit({ positions, disks }) {
    this.fitted = true;
    if (!positions.length) return Object.assign(this, { centre: [0, 0], unit: 60 });
    // Many disks may run off the edge, which leaves the room to their clients.
    const wholeDisks = disks && positions.length < 10;
    const extent = (axis) => {
      const reach = (sign) => positions.map((p, i) => p[axis] + sign * (wholeDisks ? disks.radii[i] : 0));
      return [Math.min(...reach(-1)), Math.max(...reach(1))];
    };
    const spans = [extent(0), extent(1)];
    const margin = wholeDisks ? 30 : Math.min(...this.size) / (positions.length < 10 ? 4.5 : 8.5);
    const units = spans.map(([low, high], axis) => (this.size[axis] - margin) / (high - low || 1e-9));
    this.centre = spans.map(([low, high]) => (low + high) / 2);
    this.unit = Math.max(1e-12, Math.min(...units, positions.length > 2 ? 1e6 : 90));
  }

  showsWhole({ positions }) {
    const margin = 1.4 * View.LARGEST_RADIUS;
    return positions.every((p) => this.toScreen(p).every((at, axis) => margin <= at && at <= this.size[axis] - margin));
  }

  zoom(factor, about = this.size.map((length) => length / 2)) {
    const fixed = this.toWorld(about);
    this.unit = Math.min(1e6, Math.max(1e-12, this.unit * factor));
    const moved = this.toScreen(fixed);
    this.pan([about[0] - moved[0], about[1] - moved[1]]);
  }

  pan([dx, dy]) {
    this.fitted = false;
    this.centre = [this.centre[0] - dx / this.unit, this.centre[1] + dy / this.unit];
  }

  show(drawing, theme, keepRadius = false) {
    const spots = (this.spots = drawing.positions.map((point) => this.toScreen(point)));
    if (!keepRadius) this.radius = this.roomyRadius(drawing, spots);
    const { radius, unit } = this;
    const bends = bendsOf(drawing, spots, radius);
    Object.assign(this, { frame: { drawing, spots, bends, radius, unit, theme }, labels: null });
    // A dense graph's links would otherwise merge into one blot.
    const opacity = Math.max(0.1, Math.min(8, Math.round((70 * spots.length) / (drawing.arcs.size || 1))) / 10);
    const look = JSON.stringify([radius, theme, opacity]);
    if (look !== this.look) {
      this.look = look;
      const width = Math.max(0.6, radius / 9);
      this.network.setOptions({
        nodes: { size: radius, borderWidth: width, color: { background: theme.paper, border: theme.ink } },
        edges: { width, color: { color: theme.ink, opacity }, arrows: { to: { scaleFactor: radius / 21 } } },
      });
    }
    this.sync(this.nodes, spots.map(([x, y], id) => ({ id, x, y })));
    if (drawing.arcs !== this.arcs || bends.size || this.hadBends) {
      Object.assign(this, { arcs: drawing.arcs, hadBends: bends.size > 0 });
      const edges = linksOf(drawing).map(([from, to, twoWay]) => {
        const bend = bends.get(arcKey(from, to))?.roundness ?? 0;
        const smooth = { enabled: bend !== 0, type: bend > 0 ? "curvedCW" : "curvedCCW", roundness: Math.abs(bend) };
        return { id: `${from}${twoWay ? "-" : ">"}${to} ${bend}`, from, to, smooth, arrows: { to: { enabled: !twoWay } } };
      });
      this.sync(this.edges, edges, true);
    }
    const [width, height] = this.size;
    this.network.moveTo({ position: { x: width / 2, y: height / 2 }, scale: 1 });
  }

  sync(dataSet, items, onlyNew = false) {
    const ids = new Set(items.map((item) => item.id));
    dataSet.remove(dataSet.getIds().filter((id) => !ids.has(id)));
    dataSet.update(onlyNew ? items.filter((item) => !dataSet.get(item.id)) : items);
  }

  // As large as leaves the clients clear of each other and, in a small graph, of the links.
  roomyRadius(drawing, spots) {
    const sample = spots.filter((_, i) => i % Math.ceil(spots.length / 60) === 0);
    const nearest = sample
      .map((p) => Math.min(...spots.map((q) => (p === q ? Infinity : distance(p, q)))))
      .sort((a, b) => a - b);
    let room = (nearest[Math.floor(nearest.length / 2)] ?? Infinity) * (spots.length > 12 && spots.length <= 60 ? 0.24 : 0.33);
    if (spots.length <= 60) {
      const gaps = linksOf(drawing).map(([a, b]) =>
        Math.min(...spots.map((p, i) => (i === a || i === b ? Infinity : distanceToLink(p, spots[a], spots[b])))),
      );
      room = Math.min(room, 0.38 * (nearest[0] ?? Infinity), ...gaps.map((gap) => gap - 3));
    }
    const scale = Math.min(1.5, Math.min(...this.size) / 480);
    const least = spots.length <= 30 ? Math.round(12 * Math.min(1, scale)) : 3;
    return Math.floor(Math.max(least, Math.min(View.LARGEST_RADIUS * Math.max(0.8, scale), room)));
  }

  redraw() {
    this.network.redraw();
  }

  clientAt(spot, except = []) {
    let [found, nearest] = [null, Math.max(10, this.radius + 5)];
    this.spots.forEach((p, i) => {
      if (distance(p, spot) <= nearest && !except.includes(i)) [found, nearest] = [i, distance(p, spot)];
    });
    return found;
  }

  linkAt(spot) {
    const edge = this.edges.get(this.network.getEdgeAt({ x: spot[0], y: spot[1] }) ?? "");
    return edge ? [edge.from, edge.to] : null;
  }
}
