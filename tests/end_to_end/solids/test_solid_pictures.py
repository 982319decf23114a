"""The cut-away view of a mesh, and the slices of a solution."""

import re
import struct
import zlib

import meshio
import numpy as np
import pytest

CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1],
                 [0, 1, 1]], dtype=float)


def areas_in(svg):
    """Of each polygon, in the order in which they are painted."""
    outlines = [np.array(re.findall(r"[ML]([\d.]+) ([\d.]+)", path), dtype=float)
                for path in re.findall(r' d="([^"]*)"', svg)]
    return [abs(np.sum(x * np.roll(y, 1) - y * np.roll(x, 1))) / 2 for x, y in
            (outline.T for outline in outlines)]


def palette_indices(png):
    width, height = struct.unpack(">II", png[16:24])
    rows = np.frombuffer(zlib.decompressobj().decompress(png[png.index(b"IDAT") + 4:]), np.uint8)
    return rows.reshape(height, width + 1)[:, 1:].cumsum(axis=0, dtype=np.uint8)  # the filter "up"


@pytest.mark.parametrize("small_first", [True, False])
def test_a_small_cell_is_painted_over_the_large_one_that_it_stands_before(polyrate, small_first):
    """It is before the far end of the large one's side, and so further off than that's centre."""
    cells = [0.05 * CUBE + [0.1, -0.2, 0.1], CUBE][::1 if small_first else -1]
    meshio.write_points_cells(polyrate.folder / "m.vtu", np.vstack(cells),
                              {"hexahedron": np.arange(16).reshape(2, 8)})
    polyrate("mesh", "m.vtu", "-o", "m.svg")
    areas = areas_in((polyrate.folder / "m.svg").read_text())
    assert len(areas) == 6
    small = [i for i, area in enumerate(areas) if area < max(areas) / 100]
    assert len(small) == 3 and min(small) > np.argmax(areas)


def test_a_report_cuts_into_the_mesh_and_slices_the_solution(polyrate):
    polyrate.run("""
        problems:
          p:
            domain: [0, 3, 0, 3, 1, 4]
            regions:
              - {name: core, where: 1 < x and x < 2 and 1 < y and y < 2 and 2 < z and z < 3, u: z^2}
              - {name: shell, u: z^2}
        studies: [{name: s, problem: p, mesh: cubes, levels: 1, k: 1, expect: none, figures: true}]
    """)
    figures = polyrate.folder / "results/figures"
    drawing = (figures / "meshes/s-1.tex").read_text()
    assert len(set(re.findall(r"fill=(\w+)", drawing))) == 2  # the hidden core shows
    shades = palette_indices((figures / "solutions/s-1.png").read_bytes())
    assert (shades == shades[0]).all()
    top, gap, middle, _, bottom = shades[0][np.append(True, np.diff(shades[0]) != 0)]
    assert gap == 0 and top > middle > bottom
    page = (polyrate.folder / "results/report.html").read_text()
    assert all(page.count(f"= {z}<") == 2 for z in (3.55, 2.65, 1.6))
    assert (figures / "solutions/s-1-error.tex").exists()
