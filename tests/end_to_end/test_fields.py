"""Solution and error fields for ParaView, read back by meshio."""

import meshio
import numpy as np
import pytest

SUITE = """
    problems:
      step:
        domain: [-1, 1, -1, 1]
        parameters: {c: 1}
        regions:
          - {name: left, where: x < 0, u: x^2*y}
          - {name: right, u: 5*c + y^4}
    studies:
      - {name: s, problem: step, parameters: {c: 2}, mesh: heptagons, levels: 1..2, k: 3,
         expect: none, fields: true}
"""


def test_a_field_shows_the_jump_and_the_error_on_subdivided_cells(polyrate):
    path = polyrate.folder / "results/cases/s/c=2-k3-level2.vtu"
    polyrate.run(SUITE)
    path.unlink()
    polyrate.run(SUITE)  # a cached case must not leave the file out
    assert list(path.parent.iterdir()) == [path]

    grid = meshio.read(path)
    triangles = grid.cells_dict["triangle"]
    corners = grid.points[triangles][:, :, :2]
    first, second = (corners[:, i] - corners[:, 0] for i in (1, 2))
    areas = (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(4)
    assert len(triangles) >= 32 * 4 * 16 and len(set(grid.cell_data["cell"][0].ravel())) == 32

    x, y = corners[:, :, 0], corners[:, :, 1]
    on_left = (x.mean(axis=1) < 0)[:, None]
    assert (grid.cell_data["group"][0].ravel() == ~on_left[:, 0]).all()
    u, error = (grid.point_data[name].ravel()[triangles] for name in ("u", "error"))
    assert u + error == pytest.approx(np.where(on_left, x**2 * y, 10 + y**4), abs=1e-8)
    assert 1e-5 < abs(error).max() < 1e-2


def test_a_field_is_written_beside_a_singular_point_and_without_a_solution(polyrate):
    polyrate.run("""
        x-s: &s {mesh: triangles, levels: 2, k: 2, expect: none, fields: true}
        studies:
          - {<<: *s, name: corner, problem: l-shape}
          - {<<: *s, name: unknown, problem: unit-source, points: {p: [0, 0]}}
    """)
    corner, unknown = (meshio.read(polyrate.folder / f"results/cases/{name}/k2-level2.vtu")
                       for name in ("corner", "unknown"))
    assert abs(corner.point_data["error"]).max() < 0.2
    assert list(unknown.point_data) == ["u"]
