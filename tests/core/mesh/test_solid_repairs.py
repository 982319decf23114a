"""What is repaired in a mesh of solids, what is refused, and what refinement keeps."""

import re

import meshio
import numpy as np
import pytest

from blocks import (CORNERS, HEXAHEDRON, PARTS, SIDES, UNGROUPED, as_faces, check, gmsh, lattice,
                    measured, write_ele)
from halves import refusal, said

TURN = np.linalg.qr([[1.0, 2, 3], [-2, 1, 0.5], [0.3, -1, 2]])[0]


def boxes(polyrate, *extents, turn=np.eye(3), move=lambda points: points):
    """Cuboids from their lowest corners and their sizes, each with vertices of its own."""
    points = np.vstack([np.array(low) + CORNERS * size for low, size in extents])
    return write_ele(polyrate, move(points) @ turn, as_faces(np.arange(len(points)).reshape(-1, 8)))


def octree(origin, size, depth):
    """Refined towards the centre of the unit cube, from one side."""
    if depth == 0 or not np.all((origin < 0.5) & (origin + size >= 0.5)):
        return [(origin, size)]
    return [box for corner in CORNERS
            for box in octree(origin + corner * size / 2, size / 2, depth - 1)]


def summary(polyrate, name, *options):
    return said(polyrate("mesh", name, "--max-k", 0, *options))


def figure(text, label):
    return float(re.search(label + r" ([-+.e\d]*\d)", text)[1])


def patch_errors(polyrate, name, methods=("stabilizer-free", "hho"), k=1):
    """The errors of a linear solution under a full tensor."""
    polyrate.run("""
        problems:
          linear:
            domain: [0, 1, 0, 1, 0, 1]
            regions: [{a: [[3, 1, 0.5], [1, 2, -0.7], [0.5, -0.7, 1]], u: 1 + x - 2*y + 3*z}]
        studies:""" + "".join(f"""
          - {{name: {method}, problem: linear, method: {method}, mesh: {{file: {name}}}, k: {k},
             levels: [1], errors: [l2, h1], expect: none}}""" for method in methods))
    return [float(row[norm]) for method in methods for row in polyrate.rows(method)
            for norm in ("l2", "h1")]


def test_loose_cells_are_joined_even_if_rounded_apart(polyrate):
    loose = [(corner / 2, 0.5) for corner in CORNERS]
    assert "as each cell has its own" in check(polyrate, boxes(polyrate, *loose), UNGROUPED)
    noise = np.random.default_rng(3).uniform(-1e-9, 1e-9, (64, 3))
    text = check(polyrate, boxes(polyrate, *loose, move=lambda p: p + noise), UNGROUPED)
    assert "faces" in text and "vertices 27" in text


def test_a_crack_is_closed_or_kept(polyrate):
    points, cells, *_ = lattice(xs=(0, 0.5, 1))
    cells[4:][cells[4:] == 13] = 27
    name = write_ele(polyrate, [*points, points[13]], as_faces(cells))
    assert "closes a crack of 4 faces" in check(polyrate, name, UNGROUPED)
    assert "left 8 faces along cracks" in summary(polyrate, name, "--no-join")


@pytest.mark.parametrize("turn", [np.eye(3), TURN])
def test_an_octree_is_made_conforming(polyrate, turn):
    text = summary(polyrate, boxes(polyrate, *octree(np.zeros(3), 1, 3), turn=turn))
    # The octant that is refined has 12 outer squares, and the others 21.
    assert "33 on the boundary" in text and "pieces, holes 1, 0" in text
    assert figure(text, "volume") == pytest.approx(1) and "hanging vertices" in text


def test_a_repaired_octree_passes_the_patch_test(polyrate):
    assert max(patch_errors(polyrate, boxes(polyrate, *octree(np.zeros(3), 1, 3)))) < 1e-10


def test_a_face_is_given_the_corners_on_its_edges(polyrate):
    top = [[4, 8, 9, 7], [8, 5, 6, 9]]
    name = write_ele(polyrate, [*CORNERS, [0.5, 0, 1], [0.5, 1, 1]],
                     [HEXAHEDRON[:1] + top + HEXAHEDRON[2:]])
    assert "added 2 hanging vertices" in check(polyrate, name, UNGROUPED)


def test_a_collapsed_hexahedron_is_a_wedge(polyrate):
    cells = [[0, 1, 2, 2, 4, 5, 6, 6], [0, 2, 3, 3, 4, 6, 7, 7]]
    meshio.Mesh(CORNERS * 1.0, [("hexahedron", cells)]).write(polyrate.folder / "a.vtu")
    assert "2 wedges" in check(polyrate, "a.vtu", UNGROUPED)


@pytest.mark.parametrize("change, message", [
    (lambda faces: faces[1:], "cell 5 at .* is open"),
    (lambda faces: faces + faces[:1], "cell 5 at .* repeats a face"),
    (lambda faces: [[faces[0][i] for i in (0, 2, 1, 3)]] + faces[1:], "cell 5 at .* is tangled"),
    (lambda faces: [faces[0], faces[0]], "cell 5 at .* has zero volume"),
    (lambda faces: [], "cell 5 needs faces")])
def test_a_broken_cell_is_refused_by_number(polyrate, change, message):
    points, cells, *_ = lattice()
    faces = as_faces(cells)
    faces[5] = change(faces[5])
    assert re.search(message, refusal(polyrate, write_ele(polyrate, points, faces)))


def test_an_inverted_cell_is_named_but_a_mirrored_one_is_turned(polyrate):
    def cones(apex, mirrored=()):
        halves = [half for a, b, c, d in HEXAHEDRON for half in ([a, c, b, 8], [a, d, c, 8])]
        cells = [[cell[1], cell[0], *cell[2:]] if c in mirrored else cell
                 for c, cell in enumerate(halves)]
        meshio.Mesh(np.array([*CORNERS, apex]), [("tetra", cells)]).write(polyrate.folder / "a.vtu")
        return "a.vtu"

    check(polyrate, cones([0.5, 0.4, 0.3], mirrored=[3, 7]), UNGROUPED)
    assert re.search("cell [23] at .* is inverted", refusal(polyrate, cones([0.5, 0.4, 1.2])))
    assert re.search("cell 2 at .* zero volume", refusal(polyrate, cones([0.5, 0.4, 1])))


def test_a_cell_that_passes_through_itself_is_refused(polyrate):
    dent = [[1, 0, 8], [2, 1, 8], [3, 2, 8], [0, 3, 8]]
    name = write_ele(polyrate, [*CORNERS, [0.4, 0.5, 1.3]], [dent + HEXAHEDRON[1:]])
    assert re.search("cell 0 at .* its faces cross", refusal(polyrate, name))


@pytest.mark.parametrize("turn", [np.eye(3), TURN])
@pytest.mark.parametrize("low, size, message", [
    ([0, 0, 0], 1, "overlap"), ([0.3, 0.3, 0.3], 0.2, "overlap"), ([0.9, 0.9, 0], 1, "overlap"),
    ([0.9, 0.8, 0.95], 1, "overlap"), ([-9, 0.1, 0.1], [12, 0.1, 0.1], "overlap"),
    ([1, 0.9, 0.9], 1, "faces do not match"), ([1, 0.2, 0.2], 0.5, "faces do not match"),
    ([1.0051234567, 0, 0], 1, "narrow gap")])
def test_cells_that_share_no_face_must_keep_apart(polyrate, turn, low, size, message):
    name = boxes(polyrate, ([0, 0, 0], 1), (low, size), turn=turn)
    assert re.search(f"cells? [01] .*and (cell )?[01] .*{message}", refusal(polyrate, name))
    if message == "overlap":
        assert message in refusal(polyrate, name, "--no-join")
    else:
        assert "left 2 faces along cracks" in summary(polyrate, name, "--no-join")


def test_a_hanging_vertex_off_its_face_leaves_no_inner_wall(polyrate):
    def bent(points):
        return points + np.all(points == [1, 0.5, 0.5], 1)[:, None] * [0.0512345, 0, 0]

    small = [([1, y, z], 0.5) for y in (0, 0.5) for z in (0, 0.5)]
    name = boxes(polyrate, ([0, 0, 0], 1), *small, move=bent)
    assert "would be an inner boundary" in refusal(polyrate, name)


def test_volumes_that_gmsh_meshed_apart_are_refused(polyrate):
    gmsh(polyrate, "a.msh", more="Box(3) = {1, 0.2, 0.2, 0.5, 0.5, 0.5}; Physical Volume(3) = {3};")
    assert "BooleanFragments" in refusal(polyrate, "a.msh")


def test_pieces_cavities_and_tunnels_are_counted(polyrate):
    def without(*holes):
        return boxes(polyrate, *[(at, 1) for at in np.ndindex(3, 3, 3) if at not in holes])

    assert "holes 1, 1" in summary(polyrate, without((1, 1, 1)))
    assert "holes 1, 1" in summary(polyrate, without((1, 1, 0), (1, 1, 1), (1, 1, 2)))
    assert "holes 2, 0" in summary(polyrate, boxes(polyrate, ([0, 0, 0], 1), ([1, 1, 0], 1)))


def test_quality_is_that_of_the_known_shapes(polyrate):
    assert "90.0 to 90.0 degrees worst aspect 1," in summary(polyrate, "cubes")
    assert "45.0 to 90.0 degrees" in summary(polyrate, "tetrahedra")
    dented = summary(polyrate, "dented")
    assert "8 pyramids, 8 with 9 faces nonconvex cells 8" in dented and "45.0 to 240.0" in dented


@pytest.mark.parametrize("shake", [1e-11, 2e-11, 1e-9, 1e-6, 0.05])
def test_no_warp_spoils_the_patch_test(polyrate, shake):
    points, cells, *_ = lattice(shake=shake)
    assert max(patch_errors(polyrate, write_ele(polyrate, points, as_faces(cells)))) < 1e-9


@pytest.mark.parametrize("k, bound", [(1, 1e-10), (2, 1e-8)])
def test_a_tiny_face_does_not_spoil_the_solve(polyrate, k, bound):
    plane = [[0, 0], [0.5, 0], [1, 0], [1, 0.5], [1, 1], [0.5, 1], [0, 1], [0, 0.5],
             [0.5 + 1e-8 / 3, 0.5 - 1e-8 / 3], [0.5 - 1e-8 / 3, 0.5 + 1e-8 / 3]]
    cells = [[[a, b, b + 10, a + 10] for a, b in zip(base, np.roll(base, -1))]
             + [base, np.add(base, 10)]
             for base in ([8, 9, 7, 0, 1], [9, 8, 3, 4, 5], [1, 2, 3, 8], [5, 6, 7, 9])]
    name = write_ele(polyrate, [[*p, z] for z in (0, 1) for p in plane], cells)
    assert max(patch_errors(polyrate, name, k=k)) < bound


def test_single_precision_does_not_spoil_the_patch_test(polyrate):
    polyrate("mesh", "voronoi", "--dimension", 3, "--max-k", 0, "-o", "a.vtu")
    text = (polyrate.folder / "a.vtu").read_text()
    rounded = re.sub(r'Float64(" Name="Points"[^>]*>)([^<]*)', lambda found: "Float32" + found[1]
                     + " ".join(map(str, np.array(found[2].split(), np.float32))), text)
    polyrate.write("single.vtu", rounded)
    assert "warped faces" in check(polyrate, "single.vtu", UNGROUPED)
    assert max(patch_errors(polyrate, "single.vtu")) < 1e-8


def test_refinement_keeps_the_tags_and_the_shapes_of_tetrahedra(polyrate):
    gmsh(polyrate, "a.msh")
    check(polyrate, "a.msh", PARTS | SIDES, "--level", 2)
    name = write_ele(polyrate, [[0, 0, 0], [1, 0.1, 0], [0.7, 0.6, 0], [0.2, 0.4, 0.3]],
                     [[[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]])
    aspects = [figure(summary(polyrate, name, "--level", n), "worst aspect") for n in (3, 5)]
    assert aspects[1] <= aspects[0]


def test_refinement_keeps_a_warped_boundary_where_it_is(polyrate):
    points, cells, groups, sides, tags = lattice()
    points += np.random.default_rng(4).uniform(-0.04, 0.04, points.shape)
    meshio.Mesh(points, [("hexahedron", cells), ("quad", sides)],
                cell_data={"group": [groups, tags]}).write(polyrate.folder / "a.vtu")
    coarse, fine = (summary(polyrate, "a.vtu", "--level", n, "-o", "b.vtu") for n in (1, 3))
    assert figure(fine, "volume") == pytest.approx(figure(coarse, "volume"), abs=1e-9)
    assert "768 hexahedra" in fine and "holes 1, 0" in fine
    assert figure(fine, "worst aspect") < 1.5 * figure(coarse, "worst aspect")
    # Of the 16 children of a tagged face, the 4 along its diagonal are two triangles each.
    assert "7 on 80 faces, 8 on 80 faces" in fine


@pytest.mark.parametrize("family, kinds", [
    ("dented", "tetrahedra, .* pyramids"), ("voronoi", "tetrahedra, .* pyramids"),
    ("heptagons", "cells 640: 640 wedges"), ("perturbed", "cells 64: 64 hexahedra")])
def test_general_cells_are_cut_into_standard_ones(polyrate, family, kinds):
    polyrate.write("halves.yaml", """
        problems:
          halves:
            domain: [0, 1, 0, 1, 0, 1]
            regions: [{a: 1, u: x}]
            boundaries: [{name: top, where: z == 1, type: neumann}]""")
    summary(polyrate, family, "--problem", "halves", "--from", "halves.yaml", "-o", "a.vtu")
    expected = measured(polyrate.folder / "a.vtu")
    assert len(expected) == 3
    assert re.search(kinds, check(polyrate, "a.vtu", expected, "--level", 2))
    assert "note" not in summary(polyrate, "read.vtu").replace("note split", "")


def test_a_cell_that_no_point_sees_whole_is_not_refined(polyrate):
    base = [[0, 0], [3, 0], [3, 2], [2, 2], [2, 1], [1, 1], [1, 2], [0, 2]]
    points = [[*p, 0] for p in base] + [[1.5, 0.5, 1]]
    name = write_ele(polyrate, points, [[list(range(8))] + [[i, (i + 1) % 8, 8] for i in range(8)]])
    assert "volume 1.666666667" in summary(polyrate, name)
    assert re.search("cell 0 at .* cannot be refined", refusal(polyrate, name, "--level", 2))


def test_the_small_public_solids(polyrate, shared):
    for name in "voro-4", "cube.3", "gcube.1", "gdual_5x5x5":
        path = shared / "meshes" / "solids" / f"{name}.ele"
        assert "note" not in check(polyrate, path, UNGROUPED)
        assert max(patch_errors(polyrate, path)) < 1e-8
