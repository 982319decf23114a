"""Small meshes with physical groups, written as Gmsh 2.2, and suites that use them."""

import math
from dataclasses import dataclass, field

import yaml


@dataclass
class TaggedMesh:
    vertices: list
    cells: dict  # the cells of each group, by its name
    lines: dict = field(default_factory=dict)

    def moved(self, function):
        return TaggedMesh([function(*vertex) for vertex in self.vertices], self.cells, self.lines)

    def text(self, number=repr):
        groups = [(dimension, tag, name, members)
                  for dimension, named in ((1, self.lines), (2, self.cells))
                  for tag, (name, members) in enumerate(named.items(), 1)]
        # As in Gmsh, an element's repeats for its other groups follow it.
        tagged = sorted((len(member), member, tag)
                        for _, tag, _, members in groups for member in members)
        elements = [f"{corners - 1} 2 {tag} 1 " + " ".join(str(v + 1) for v in member)
                    for corners, member, tag in tagged]
        sections = {
            "PhysicalNames": [f'{dimension} {tag} "{name}"' for dimension, tag, name, _ in groups],
            "Nodes": [f"{v} {number(x)} {number(y)} 0"
                      for v, (x, y) in enumerate(self.vertices, 1)],
            "Elements": [f"{e} {element}" for e, element in enumerate(elements, 1)]}
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + "".join(
            "\n".join([f"${name}", str(len(rows)), *rows, f"$End{name}\n"])
            for name, rows in sections.items())


def square(n=4, hole=False):
    """The unit square, with `left` and `right` halves and named sides. The hole is its middle
    (1/4, 3/4)^2."""
    def at(i, j):
        return j * (n + 1) + i

    def row(j, span):
        return [(at(i, j), at(i + 1, j)) for i in span]

    def column(i, span):
        return [(at(i, j), at(i, j + 1)) for j in span]

    whole, middle = range(n), range(n // 4, n - n // 4)
    cells = {"left": [], "right": []}
    for j in whole:
        for i in whole:
            if not (hole and i in middle and j in middle):
                cells["left" if 2 * i < n else "right"].append(
                    (at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)))
    lines = {"south": row(0, whole), "east": column(n, whole), "north": row(n, whole),
             "west": column(0, whole)}
    if hole:
        lines["hole"] = [edge for side in (middle.start, middle.stop)
                         for edge in row(side, middle) + column(side, middle)]
    else:
        lines["seam"] = column(n // 2, whole)
    return TaggedMesh([(i / n, j / n) for j in range(n + 1) for i in range(n + 1)], cells, lines)


def ring(n=12, turn=0.0):
    """1 < r < 2, with n chords on each circle."""
    def at(i, layer):
        return layer * n + i % n

    angles = [turn + 2 * math.pi * i / n for i in range(n)]
    return TaggedMesh(
        [(r * math.cos(angle), r * math.sin(angle)) for r in (1, 1.5, 2) for angle in angles],
        {"ring": [(at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j))
                  for j in (0, 1) for i in range(n)]},
        {name: [(at(i, j), at(i + 1, j)) for i in range(n)]
         for name, j in (("inner", 0), ("outer", 2))})


def suite(problem, **study):
    """One study of a problem given as YAML, on m.msh unless it says otherwise."""
    if isinstance(problem, str):
        problem = yaml.safe_load(problem)
    return yaml.safe_dump({
        "problems": {"p": {"domain": [0, 1, 0, 1], "regions": {"u": "x"}, **problem}},
        "studies": [{"name": "s", "problem": "p", "mesh": "m.msh", "levels": 1, "k": 1,
                     "expect": "none", **study}]}, sort_keys=False)


def parts(polyrate):
    """The count and the measure of each part of the first mesh of the last run, by its name."""
    return {part["name"]: (part["count"], part["measure"])
            for part in polyrate.results()["studies"][0]["census"][0]["parts"]}
