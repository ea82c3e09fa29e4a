// A link that would pass behind another client bends round it, or it would look like two links.
// indexcoding_core/drawing/bends.py follows the same rule in exported pictures.

const MOST_FOR_BENDS = { clients: 60, arcs: 400 };
const ROUNDNESS = [0.1, -0.1, 0.16, -0.16, 0.24, -0.24, 0.34, -0.34, 0.46, -0.46];

function distanceToLink(p, a, b) {
  const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
  const along = Math.max(0, Math.min(1, ((p[0] - a[0]) * dx + (p[1] - a[1]) * dy) / (dx * dx + dy * dy || 1)));
  return distance(p, [a[0] + along * dx, a[1] + along * dy]);
}

// The control point that vis-network gives a curvedCW edge, or a curvedCCW one below 0.
function controlPoint(p, q, roundness) {
  const angle = Math.atan2(q[1] - p[1], q[0] - p[0]) - (roundness * Math.PI) / 2;
  const reach = (distance(p, q) * (1 + Math.abs(roundness))) / 2;
  return [p[0] + reach * Math.cos(angle), p[1] + reach * Math.sin(angle)];
}

function pointsOnCurve(p, via, q) {
  return Array.from({ length: 13 }, (_, k) => {
    const t = k / 12;
    return [0, 1].map((axis) => (1 - t) ** 2 * p[axis] + 2 * t * (1 - t) * via[axis] + t ** 2 * q[axis]);
  });
}

// The least bend that clears every other client, under both arcs of its link. Others stay straight.
function bendsOf(drawing, spots, radius) {
  const bends = new Map();
  if (spots.length > MOST_FOR_BENDS.clients || drawing.arcs.size > MOST_FOR_BENDS.arcs) return bends;
  for (const [from, to] of linksOf(drawing)) {
    const [p, q] = [spots[from], spots[to]];
    const others = spots.filter((spot) => spot !== p && spot !== q);
    const clears = (path, gap) => others.every((spot) => path.slice(1).every((end, k) => distanceToLink(spot, path[k], end) > gap));
    if (clears([p, q], radius + 2)) continue;
    const roundness = ROUNDNESS.find((r) => clears(pointsOnCurve(p, controlPoint(p, q, r), q), 1.3 * radius + 3));
    if (!roundness) continue;
    const bend = { roundness, via: controlPoint(p, q, roundness) };
    bends.set(arcKey(from, to), bend).set(arcKey(to, from), bend);
  }
  return bends;
}

// The point that a link heads for from both of its ends.
function middleOf({ spots, bends }, from, to) {
  return bends.get(arcKey(from, to))?.via ?? [0, 1].map((axis) => (spots[from][axis] + spots[to][axis]) / 2);
}
