"""What is really on the screen, measured from the canvas's own spots."""

from itertools import combinations

import shapely

from tests.reference import from_notation


class Seen:
    def __init__(self, app):
        app.page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        self.spots, self.radius, self.size, labels = app.canvas(
            "(canvas.view.redraw(), [canvas.view.spots, canvas.view.radius, canvas.view.size,"
            " canvas.view.labels.map(({centre, size}) => [centre, size])])"
        )
        self.graph = from_notation(app.notation.input_value())
        self.dots = dict(zip(self.graph, shapely.points(self.spots), strict=True))
        # As vis-network draws them, bent or straight.
        drawn = app.canvas(
            "Object.values(canvas.view.network.body.edges).map(edge => [edge.fromId, edge.toId,"
            " Array.from({length: 41}, (_, k) => edge.edgeType.getPoint(k / 40))])"
        )
        clients = list(self.graph)
        self.links = {
            (clients[u], clients[v]): shapely.LineString([(p["x"], p["y"]) for p in points])
            for u, v, points in drawn
        }
        assert len(self.links) == len(self.graph.to_undirected().edges)
        self.tags = [
            shapely.box(x - w / 2, y - h / 2, x + w / 2, y + h / 2) for (x, y), (w, h) in labels
        ]

    def share_of_screen(self):
        return shapely.MultiPoint(self.spots).envelope.area / (1366 * 768)

    def touching(self):
        return sum(a.distance(b) <= 2 * self.radius for a, b in combinations(self.dots.values(), 2))

    def share_of_links_hidden(self):
        return sum(
            any(line.distance(dot) <= self.radius for v, dot in self.dots.items() if v not in ends)
            for ends, line in self.links.items()
        ) / len(self.links)

    def crossings(self):
        return sum(
            self.links[a].crosses(self.links[b])
            for a, b in combinations(self.links, 2)
            if not set(a) & set(b)
        )

    def covered_by_tags(self):
        things = [dot.buffer(self.radius) for dot in self.dots.values()]
        for u, v in self.graph.edges:
            if not self.graph.has_edge(v, u):
                line = self.links[u, v].reverse()
                things.append(line.interpolate(1.5 * self.radius).buffer(self.radius / 2))
        return sum(tag.intersects(thing) for tag in self.tags for thing in things)
