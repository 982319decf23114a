"""The built-in solver in three dimensions: values from outside, orders, points and references."""

import csv
import json
import math
from pathlib import Path

import numpy as np
import pytest

HERE = Path(__file__).parent
SLABS = """
    problems:
      slabs:
        domain: [-1, 1, -1, 1, -1, 1]
        regions:
          - name: left
            where: x < 0
            a: [[2, 0.5, 0], [0.5, 1, 0.25], [0, 0.25, 3]]
            u: exp(x)*cos(2*y)*sin(z + 1) + 3
          - {name: right, a: 100, u: sin(x + y - z) - x*y^2*z}"""


def test_errors_agree_with_an_independent_solver(polyrate):
    """independent.csv is from a solver that shares no code with polyrate."""
    polyrate.run(SLABS + """
    x-s: &s {problem: slabs, levels: 1..3, errors: [l2_projection, energy, l2], expect: none}
    studies:
      - {<<: *s, name: tetrahedra, mesh: tetrahedra, k: [1, 2], r: k+1}
      - {<<: *s, name: cubes, mesh: cubes, k: [1, 2, 3], r: k+1}
      - {<<: *s, name: dented, mesh: dented, k: [1, 2], r: k+2}
      - {<<: *s, name: heptagons, mesh: heptagons, k: [1, 2], r: k+3}
      - {<<: *s, name: hho-dented, mesh: dented, k: [0, 1, 2], method: hho}
    """)
    with open(HERE / "independent.csv", newline="") as file:
        expected = list(csv.DictReader(file))
    assert len(expected) == 36
    for row in expected:
        ours, = (own for own in polyrate.rows(row["study"])
                 if (own["k"], own["level"]) == (row["k"], row["level"]))
        for column in filter(row.get, ("l2_projection", "energy", "l2")):
            assert float(ours[column]) == pytest.approx(float(row[column]), rel=2e-3)


def test_orders_are_full_at_extreme_contrasts(polyrate):
    polyrate.run("""
        x-s: &s {problem: line-interface-3d, parameters: {lambda: [1e-6, 1e6]}}
        studies:
          - {<<: *s, name: linear, mesh: {family: tetrahedra, base: 6}, k: 1, levels: 1..2}
          - {<<: *s, name: nonconvex, mesh: heptagons, k: [2, 3], levels: 1..3}
    """)
    series = [own for study in polyrate.results()["studies"] for own in study["series"]]
    assert [own["verdict"] for own in series] == ["pass"] * 6


def test_points_sides_and_integrals_have_three_coordinates(polyrate):
    """With no solution given they are values, and u = x z + y z^2, plus 1 above z = 0."""
    done = polyrate.run("""
        problems:
          p:
            domain: [0, 1, 0, 2, -1, 1]
            regions:
              - {name: low, where: z < 0, f: -2*y, g: x*z + y*z^2}
              - {name: high, f: -2*y, g: x*z + y*z^2 + 1}
            jumps: [{between: [high, low], g_d: 1, g_n: 0}]
        studies:
          - name: s
            problem: p
            mesh: dented
            levels: 1
            k: 3
            size: mean
            expect: none
            points:
              p: [0.3, 1.5, -0.5]
              above: {at: [0.3, 0.7, 0], side: [0, 0, 1]}
              below: {at: [0.3, 0.7, 0], side: [0, 0, -1]}
            integrals: {top: high, all: domain}
    """)
    row, = polyrate.rows("s")
    values = {name: float(row[name]) for name in ("p", "above", "below", "top", "all", "h")}
    assert values == pytest.approx(
        {"p": 0.225, "above": 1, "below": 0, "top": 0.5 + 2 / 3 + 2, "all": 4 / 3 + 2,
         "h": (4 / 16) ** (1 / 3)}, abs=1e-6), done.stdout
    assert polyrate.results()["studies"][0]["columns"][0]["point"]["z"] == -0.5


@pytest.mark.parametrize("problem, point, message", [
    ("sine-3d", "[0.5, 0.5]", "three coordinates are needed"),
    ("sine", "[0.5, 0.5, 0.5]", "two coordinates are needed"),
    ("sine-3d", "[0.5, 0.5, 2]", "the point (0.5, 0.5, 2) is outside"),
    ("fichera", "[0.5, 0.5, 0.5]", "the point (0.5, 0.5, 0.5) is outside"),
])
def test_a_point_must_suit_the_domain(polyrate, problem, point, message):
    done = polyrate.run(f"""
        studies: [{{name: s, problem: {problem}, mesh: squares, levels: 1, k: 1,
                    points: {{p: {point}}}}}]""", status=2)
    assert message in done.stderr


def test_a_reference_gives_the_errors_that_the_solution_gives(polyrate):
    polyrate.run(SLABS + """
    x-s: &s {problem: slabs, mesh: dented, levels: 1, k: 1, errors: [l2, h1], expect: none,
             points: {p: [0.3, 0.2, 0.6]}}
    studies:
      - {<<: *s, name: exact}
      - {<<: *s, name: reference, reference: {level: 2, k: 4}}
    """)
    for column in ("l2", "h1", "p"):
        assert float(polyrate.rows("reference")[0][column]) == pytest.approx(
            float(polyrate.rows("exact")[0][column]), rel=5e-3)


@pytest.mark.parametrize("u, place", [
    ("((x - 1)^2 + y^2 + (z - 0.5)^2)^(1/4)", "around one point, near (0.88, 0.13, 0.5)"),
    ("(x^2 + y^2)^(1/3)*(1 + z)", "along a line that passes near (0.13, 0.13, "),
])
def test_a_lost_order_is_traced_to_within_a_cell_of_its_source(polyrate, u, place):
    done = polyrate.run(f"""
        problems: {{p: {{domain: [0, 1, 0, 1, 0, 1], regions: [{{name: all, u: {u}}}]}}}}
        studies: [{{name: s, problem: p, mesh: cubes, levels: 1..3, k: 2, errors: h1}}]
    """, status=1)
    assert place in done.stdout


def test_automatic_levels_and_seeds_end_in_a_verdict(polyrate):
    polyrate.run("""
        studies:
          - {name: auto, problem: sine-3d, mesh: dented, levels: auto, k: 2, max_dofs: 200000}
          - {name: seeds, problem: sine-3d, mesh: {family: perturbed, seeds: 2}, levels: 1..2, k: 1,
             expect: none}
    """)
    auto, seeds = (study["series"][0] for study in polyrate.results()["studies"])
    assert auto["verdict"] == "pass" and [case["seeds"] for case in seeds["cases"]] == [2, 2]


@pytest.mark.parametrize("family, faces", [
    ("cubes", lambda n: 3 * n**3 - 3 * n**2), ("tetrahedra", lambda n: 12 * n**3 - 6 * n**2)])
def test_check_counts_the_unknowns_of_meshes_that_it_does_not_build(polyrate, family, faces):
    polyrate.write("s.yaml", json.dumps(
        {"studies": [{"name": "s", "problem": "sine-3d", "mesh": family, "levels": 5, "k": 1}]}))
    printed = polyrate("check", "s.yaml", "--memory", "1000G").stdout
    line, = (own for own in printed.splitlines() if own.startswith("s, "))
    assert str(3 * faces(32)) in line.split()


def test_a_field_is_written_on_tetrahedra_that_vtk_reads(polyrate):
    vtk = pytest.importorskip("vtk")
    from vtk.util.numpy_support import vtk_to_numpy
    polyrate.run("""
        problems:
          step:
            domain: [-1, 1, -1, 1, 0, 1]
            regions: [{name: low, where: z < 0.5, u: x^2*y}, {name: high, u: 10 + z^4}]
        studies:
          - {name: s, problem: step, mesh: dented, levels: 1, k: 3, expect: none, fields: true}
    """)
    reader = vtk.vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(polyrate.folder / "results/cases/s/k3-level1.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    nodes = vtk_to_numpy(grid.GetCells().GetConnectivityArray()).reshape(-1, 4)
    corners = vtk_to_numpy(grid.GetPoints().GetData())[nodes]
    volumes = np.array([vtk.vtkTetra.ComputeVolume(*own) for own in corners])
    assert volumes.min() > 0 and math.isclose(volumes.sum(), 4)
    x, y, z = corners.transpose(2, 0, 1)
    u, error = (vtk_to_numpy(grid.GetPointData().GetArray(name))[nodes] for name in ("u", "error"))
    low = (z.mean(axis=1) < 0.5)[:, None]
    assert u + error == pytest.approx(np.where(low, x**2 * y, 10 + z**4), abs=1e-7)
    assert 1e-5 < abs(error).max() < 1e-1
