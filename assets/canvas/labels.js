// Where a client's tags and words go, covering nothing and nearest to their own client.
// indexcoding_core/drawing/labels.py follows the same rule in exported pictures.

// Up first, then round both sides to down.
const LABEL_WAYS = [0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6, 7, -7, 8].map((k) => [
  Math.sin((k * Math.PI) / 8),
  -Math.cos((k * Math.PI) / 8),
]);

const CLEARLY_NEARER = 1.25;

class Placer {
  constructor(scene, frame) {
    const { drawing, spots, radius } = scene;
    Object.assign(this, { spots, radius, frame, boxes: [], links: spots.map(() => []) });
    this.circles = spots.map((spot) => [spot, 1.3 * radius]);
    for (const [from, to, twoWay] of linksOf(drawing)) {
      const via = middleOf(scene, from, to);
      const [leaving, towards] = [from, to].map((i) => via.map((at, axis) => (at - spots[i][axis]) / (distance(via, spots[i]) || 1)));
      this.links[from].push(leaving);
      this.links[to].push(towards);
      if (!twoWay) this.circles.push([spots[to].map((at, axis) => at + 1.6 * radius * towards[axis]), 0.65 * radius]);
    }
  }

  // The centre of a box beside the client. Null if there is no room, unless it is needed.
  place(client, size, needed) {
    const { radius, frame } = this;
    const [spot, half] = [this.spots[client], size.map((length) => length / 2)];
    const near = this.circles.filter(([at]) => distance(at, spot) < 6 * radius + size[0]);
    const others = this.spots.filter((at) => at !== spot && distance(at, spot) < 9 * radius + 2 * size[0]);
    const reach = Math.max(0, half[0] - half[1]);
    const strays = ([x, y]) =>
      [[x - reach, y], [x + reach, y]].some((end) => others.some((at) => distance(at, end) < CLEARLY_NEARER * distance(spot, end)));
    let best = { cost: Infinity };
    for (const out of [1.35, 1.9]) {
      for (const way of LABEL_WAYS) {
        const centre = spot.map((at, k) => at + way[k] * out * radius + half[k] * Math.max(-1, Math.min(1, 1.5 * way[k])));
        const gap = (at) => at.map((value, k) => Math.max(0, Math.abs(value - centre[k]) - half[k]));
        const covered =
          near.filter(([at, reach]) => Math.hypot(...gap(at)) < reach).length +
          this.boxes.filter((box) => gap(box.centre).every((length, k) => length < box.half[k])).length +
          centre.some((at, k) => at < half[k] || at > frame[k] - half[k]) +
          strays(centre);
        const crowding = Math.max(0.4, ...this.links[client].map(([x, y]) => x * way[0] + y * way[1]));
        const cost = 10 * covered + crowding + out;
        if (cost < best.cost - 0.01) best = { cost, centre, half, covered };
      }
    }
    if (best.covered && !needed) return null;
    this.boxes.push(best);
    return best.centre;
  }
}

// Words first, since a long name must show. Each is {centre, size} with `words` or `tags`.
function placeLabels(ctx, scene, frame) {
  const { drawing, radius, paint } = scene;
  if (radius < 7) return [];
  const [placer, labels] = [new Placer(scene, frame), []];
  const add = (client, size, content, needed) => {
    const centre = placer.place(client, size, needed);
    if (centre) labels.push({ centre, size, ...content });
  };
  const height = Math.max(12, radius * 0.85);
  ctx.font = `600 ${height}px ${FONT}`;
  drawing.names.forEach((name, i) => {
    const outside = [...name].length > 3 && (name.length > 24 ? `${name.slice(0, 23)}…` : name);
    for (const words of [outside, paint?.notes[i]].filter(Boolean)) {
      add(i, [ctx.measureText(words).width, height], { words }, true);
    }
  });
  const tags = drawing.names.map(() => []);
  for (const group of radius >= 9 ? (paint?.groups ?? []) : []) {
    if (group.tag) group.members.forEach((i) => tags[i].push(group));
  }
  const across = 2 * Math.max(8, radius * 0.55);
  tags.forEach((all, i) => {
    const mine = all.length > 4 ? [...all.slice(0, 3), { tag: "…", color: "#bbb" }] : all;
    if (mine.length) add(i, [across * mine.length, across], { tags: mine }, false);
  });
  return labels;
}
