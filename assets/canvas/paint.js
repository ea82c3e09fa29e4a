// What is drawn under and over vis-network's nodes and edges. Lengths here are screen pixels.

const FONT = '"Source Sans", "Source Sans Pro", sans-serif';

function circle(ctx, [x, y], radius) {
  ctx.beginPath();
  ctx.arc(x, y, radius, 0, 2 * Math.PI);
}

function line(ctx, p, q) {
  ctx.moveTo(...p);
  ctx.lineTo(...q);
}

// Along a link, bent or straight. `moved` shifts each of its points.
function traceLink(ctx, scene, [from, to], moved = (point) => point) {
  ctx.beginPath();
  ctx.moveTo(...moved(scene.spots[from]));
  ctx.quadraticCurveTo(...moved(middleOf(scene, from, to)), ...moved(scene.spots[to]));
}

function stroke(ctx, color, width, dash = [], alpha = 1) {
  Object.assign(ctx, { strokeStyle: color, lineWidth: width, globalAlpha: alpha });
  Object.assign(ctx, { lineCap: dash.length ? "butt" : "round", lineJoin: "round" });
  ctx.setLineDash(dash);
  ctx.stroke();
  ctx.setLineDash([]);
  ctx.globalAlpha = 1;
}

function fill(ctx, color, alpha = 1) {
  Object.assign(ctx, { fillStyle: color, globalAlpha: alpha });
  ctx.fill();
  ctx.globalAlpha = 1;
}

function text(ctx, words, [x, y], size, color, halo) {
  Object.assign(ctx, { font: `600 ${size}px ${FONT}`, textAlign: "center", textBaseline: "middle" });
  if (halo) {
    Object.assign(ctx, { strokeStyle: halo, lineWidth: 5, lineJoin: "round" });
    ctx.strokeText(words, x, y);
  }
  ctx.fillStyle = color;
  ctx.fillText(words, x, y);
}

function paintDisks(ctx, { drawing, spots, unit, theme, selected }) {
  const { disks } = drawing;
  spots.forEach((spot, i) => {
    const chosen = selected.includes(i);
    circle(ctx, spot, disks.radii[i] * unit);
    const color = chosen ? theme.accent : theme.ink;
    fill(ctx, color, chosen ? 0.16 : 0.025);
    stroke(ctx, color, chosen ? 2.5 : 1, [], chosen ? 0.8 : 0.25);
    if (disks.kind === "lambda-precision" && selected.length && !chosen) {
      circle(ctx, spot, disks.precision * unit);
      stroke(ctx, theme.ink, 1.2, [4, 5], 0.8);
    }
  });
}

// A band follows its set's links, so it never encloses a client that is not a member.
// Where sets share a link their bands run side by side, and their rings nest.
function paintGroups(ctx, scene) {
  const { spots, radius, groups } = scene;
  const lanes = new Map();
  const rings = spots.map(() => []);
  for (const group of groups) {
    group.members.forEach((i) => rings[i].push(group.color));
    for (const link of group.links) {
      const key = arcKey(Math.min(...link), Math.max(...link));
      lanes.set(key, [...(lanes.get(key) ?? []), group.color]);
    }
  }
  for (const [key, colors] of lanes) {
    const [p, q] = arcEnds(key).map((i) => spots[i]);
    const length = distance(p, q) || 1;
    const width = (radius * (colors.length > 1 ? 1.3 : 0.95)) / colors.length;
    colors.forEach((color, lane) => {
      const shift = ((lane - (colors.length - 1) / 2) * width) / length;
      const aside = ([x, y]) => [x + (q[1] - p[1]) * shift, y - (q[0] - p[0]) * shift];
      traceLink(ctx, scene, arcEnds(key), aside);
      stroke(ctx, color, width, [], 0.45);
    });
  }
  rings.forEach((colors, i) =>
    colors.forEach((color, k) => {
      const turn = (2 * Math.PI) / colors.length;
      ctx.beginPath();
      ctx.arc(...spots[i], radius * 1.15, Math.PI / 2 + k * turn, Math.PI / 2 + (k + 1) * turn);
      stroke(ctx, color, radius * 0.35, [1e6, 0]);
    }),
  );
}

function paintMarkedLinks(ctx, scene) {
  const { spots, radius, paint } = scene;
  for (const { ends: [from, to], color, dashed, arrow } of paint?.links ?? []) {
    const step = (start, goal, by, turn = 0) => {
      const angle = Math.atan2(goal[1] - start[1], goal[0] - start[0]) + turn;
      return [start[0] + by * Math.cos(angle), start[1] + by * Math.sin(angle)];
    };
    const via = middleOf(scene, from, to);
    const [tail, tip] = [from, to].map((i) => step(spots[i], via, radius + 2));
    ctx.beginPath();
    ctx.moveTo(...tail);
    ctx.quadraticCurveTo(...via, ...tip);
    stroke(ctx, color, Math.max(2, radius / 4), dashed ? [8, 6] : []);
    if (arrow) {
      ctx.beginPath();
      [0.45, -0.45].forEach((turn) => line(ctx, tip, step(tip, via, radius * 0.9, turn)));
      stroke(ctx, color, Math.max(2, radius / 4));
    }
  }
}

// A shaded row through each planted colour class. It is grey, since the colours belong to the sets.
function paintClasses(ctx, { drawing, spots, radius, theme }) {
  plantedClasses(drawing).forEach((members) => {
    const points = members.map((i) => spots[i]);
    const end = points.reduce((a, b) => (distance(b, points[0]) > distance(a, points[0]) ? b : a));
    ctx.beginPath();
    ctx.moveTo(...end);
    points.sort((a, b) => distance(a, end) - distance(b, end)).forEach(([x, y]) => ctx.lineTo(x + 0.01, y));
    stroke(ctx, theme.ink, radius * 3.8, [], 0.12);
  });
}

function paintLabels(ctx, { labels, theme }) {
  for (const { centre, size, words, tags } of labels) {
    if (words) text(ctx, words, centre, size[1], theme.ink, theme.paper);
    tags?.forEach(({ tag, color }, k) => {
      const spot = [centre[0] + (k - (tags.length - 1) / 2) * size[1], centre[1]];
      circle(ctx, spot, size[1] / 2);
      fill(ctx, color);
      text(ctx, tag, [spot[0], spot[1] + 0.5], size[1] * (tag.length > 1 ? 0.55 : 0.75), "#000");
    });
  }
}

function paintClient(ctx, { drawing, spots, radius, theme, selected, cursor }, i, color) {
  const [spot, letters] = [spots[i], [...drawing.names[i]].length];
  if (color) {
    circle(ctx, spot, radius - 1);
    fill(ctx, color);
  }
  if (selected.includes(i) || cursor === i) {
    circle(ctx, spot, radius * 1.35 + 4);
    stroke(ctx, theme.accent, 3.5, selected.includes(i) ? [] : [5, 4]);
  }
  if (radius < 7 || letters > 3) return;
  text(ctx, drawing.names[i], [spot[0], spot[1] + 1], radius * (letters > 2 ? 0.9 : 1.2), color ? "#000" : theme.ink);
}

// Everything else fades, so that the lit clients show from the back of a room.
function paintSpotlight(ctx, { spots, radius, theme, lit, ringed }) {
  const shown = lit.map((i) => spots[i]).filter(Boolean);
  ctx.beginPath();
  ctx.rect(0, 0, ctx.canvas.clientWidth, ctx.canvas.clientHeight);
  for (const [x, y] of shown) {
    ctx.moveTo(x + radius * 1.5, y);
    ctx.arc(x, y, radius * 1.5, 0, 2 * Math.PI, true);
  }
  fill(ctx, theme.paper, 0.65);
  for (const spot of shown) {
    circle(ctx, spot, radius * 1.5);
    if (spot === spots[ringed]) stroke(ctx, theme.accent, 7);
    else stroke(ctx, theme.ink, 3);
  }
}

function paintUnder(ctx, scene) {
  if (scene.drawing.disks) paintDisks(ctx, scene);
  paintClasses(ctx, scene);
  paintGroups(ctx, scene);
  if (scene.link) {
    traceLink(ctx, scene, scene.link);
    stroke(ctx, scene.theme.accent, 12, [], 0.6);
  }
}

function paintOver(ctx, scene) {
  paintMarkedLinks(ctx, scene);
  scene.spots.forEach((_, i) => paintClient(ctx, scene, i, scene.paint?.fills[i]));
  paintLabels(ctx, scene);
  if (scene.lit) paintSpotlight(ctx, scene);
  if (scene.band) {
    ctx.beginPath();
    line(ctx, ...scene.band);
    stroke(ctx, scene.theme.accent, 2.5, [7, 6]);
  }
  if (scene.box) {
    const [p, q] = scene.box;
    ctx.beginPath();
    ctx.rect(p[0], p[1], q[0] - p[0], q[1] - p[1]);
    fill(ctx, scene.theme.accent, 0.1);
    stroke(ctx, scene.theme.accent, 1.5, [5, 4]);
  }
}
