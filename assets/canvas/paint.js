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
    fill(ctx, theme.accent, chosen ? 0.16 : 0.05);
    stroke(ctx, theme.accent, chosen ? 2.5 : 1.2, [], 0.6);
    if (disks.kind === "lambda-precision") {
      circle(ctx, spot, disks.precision * unit);
      stroke(ctx, theme.ink, 1.2, [4, 5], selected.length && !chosen ? 0.8 : 0.3);
    }
  });
}

// A band follows its set's links, so it never encloses a client that is not a member.
// Where sets share a link their bands run side by side, and their rings nest.
function paintGroups(ctx, { spots, radius, groups }) {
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
      ctx.beginPath();
      line(ctx, aside(p), aside(q));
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

function paintMarkedLinks(ctx, { spots, radius, paint }) {
  for (const { ends, color, dashed, arrow } of paint?.links ?? []) {
    const [p, q] = ends.map((i) => spots[i]);
    const angle = Math.atan2(q[1] - p[1], q[0] - p[0]);
    const back = (from, by, turn = 0) => [
      from[0] - by * Math.cos(angle + turn),
      from[1] - by * Math.sin(angle + turn),
    ];
    const tip = back(q, radius + 2);
    ctx.beginPath();
    line(ctx, back(p, -radius - 2), tip);
    stroke(ctx, color, Math.max(2, radius / 4), dashed ? [8, 6] : []);
    if (arrow) {
      ctx.beginPath();
      [0.45, -0.45].forEach((turn) => line(ctx, tip, back(tip, radius * 0.9, turn)));
      stroke(ctx, color, Math.max(2, radius / 4));
    }
  }
}

// For each client, the direction with the most room between its links. Up wins a tie.
function openAngles({ drawing, spots }) {
  const angles = spots.map(() => []);
  for (const [a, b] of linksOf(drawing)) {
    const angle = Math.atan2(spots[b][1] - spots[a][1], spots[b][0] - spots[a][0]);
    angles[a].push(angle);
    angles[b].push(angle + Math.PI);
  }
  const choices = [-2, -1, -3, 0, 4, 1, 3].map((eighth) => (eighth * Math.PI) / 4);
  return angles.map((taken) => {
    const crowding = (angle) => Math.max(0.3, ...taken.map((other) => Math.cos(angle - other)));
    return choices.reduce((best, angle) => (crowding(angle) < crowding(best) - 0.01 ? angle : best));
  });
}

function paintTags(ctx, { drawing, spots, radius, groups }) {
  const open = groups.length ? openAngles({ drawing, spots }) : [];
  const tags = spots.map(() => []);
  groups.filter((g) => g.tag).forEach((g) => g.members.forEach((i) => tags[i].push(g)));
  const size = Math.max(7, radius * 0.52);
  tags.forEach((all, i) => {
    const mine = all.length > 4 ? [...all.slice(0, 3), { tag: "…", color: "#bbb" }] : all;
    mine.forEach(({ tag, color }, k) => {
      const out = radius * 1.3 + size;
      const angle = open[i] + ((k - (mine.length - 1) / 2) * size * 2.1) / out;
      const spot = [spots[i][0] + out * Math.cos(angle), spots[i][1] + out * Math.sin(angle)];
      circle(ctx, spot, size);
      fill(ctx, color);
      text(ctx, tag, [spot[0], spot[1] + 0.5], size * (tag.length > 1 ? 1.1 : 1.5), "#000");
    });
  });
}

function paintClients(ctx, scene) {
  const { drawing, spots, radius, theme, paint, selected, cursor } = scene;
  spots.forEach((spot, i) => {
    const color = paint?.fills[i];
    if (color) {
      circle(ctx, spot, radius - 1);
      fill(ctx, color);
    }
    if (selected.includes(i) || cursor === i) {
      circle(ctx, spot, radius * 1.35 + 4);
      stroke(ctx, theme.accent, 3.5, selected.includes(i) ? [] : [5, 4]);
    }
    if (radius < 7) return;
    const name = drawing.names[i];
    const below = [];
    if ([...name].length <= 3) {
      const size = radius * ([...name].length > 2 ? 0.9 : 1.2);
      text(ctx, name, [spot[0], spot[1] + 1], size, color ? "#000" : theme.ink);
    } else below.push(name.length > 24 ? `${name.slice(0, 23)}…` : name);
    if (paint?.notes[i]) below.push(paint.notes[i]);
    const size = Math.max(12, radius * 0.85);
    below.forEach((words, row) => {
      const under = [spot[0], spot[1] + radius * 1.35 + size * (0.7 + row)];
      text(ctx, words, under, size, theme.ink, theme.paper);
    });
  });
}

function paintUnder(ctx, scene) {
  if (scene.drawing.disks) paintDisks(ctx, scene);
  paintGroups(ctx, scene);
  if (scene.link) {
    ctx.beginPath();
    line(ctx, ...scene.link.map((i) => scene.spots[i]));
    stroke(ctx, scene.theme.accent, 12, [], 0.6);
  }
}

function paintOver(ctx, scene) {
  paintMarkedLinks(ctx, scene);
  paintClients(ctx, scene);
  if (scene.radius >= 9) paintTags(ctx, scene);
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
