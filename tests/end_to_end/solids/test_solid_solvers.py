"""Outside programs on meshes of solids, sound and with planted bugs."""

import importlib.util
from pathlib import Path

import numpy as np
import pytest

SOLVER = Path(__file__).parent / "solid_solver.py"
needs_dolfinx = pytest.mark.skipif(not importlib.util.find_spec("dolfinx"), reason="needs DOLFINx")


def run(polyrate, bug, keys, **options):
    return polyrate.run(f"""
        problems:
          p: {{domain: [0, 1, 0, 1, 0, 0.5], regions: [{{name: all, u: sin(x + 2*y)*exp(z)}}]}}
        studies:
          - {{name: s, problem: p, {keys},
              command: [/usr/bin/python3, "{SOLVER}", "{{mesh}}", "{{problem.py}}", "{{k}}", {bug},
                        "{{output.vtu}}"]}}""", "--allow-commands", **options)


@needs_dolfinx
@pytest.mark.parametrize("family", ["tetrahedra", "cubes"])
def test_dolfinx_passes_with_the_errors_that_it_finds_itself(polyrate, family):
    run(polyrate, "none", f"mesh: {family}, levels: 1..2, k: 2, errors: [l2, h1]")
    row = polyrate.rows("s")[-1]
    own = np.loadtxt(polyrate.folder / "results/cases/s/k2-level2/own.txt")
    assert [float(row["l2"]), float(row["h1"])] == pytest.approx(own, rel=1e-4)


@needs_dolfinx
def test_a_wrong_coefficient_along_z_fails(polyrate):
    run(polyrate, "zz", "mesh: tetrahedra, levels: 1..2, k: 2", status=1)
    assert float(polyrate.rows("s")[-1]["l2_rate"]) < 1


@pytest.mark.parametrize("bug, status", [("none", 0), ("lid", 1)])
def test_cell_data_is_measured_against_cell_means(polyrate, bug, status):
    run(polyrate, bug, "mesh: {family: cubes, base: 6}, levels: 1..2, k: 0, errors: l2_projection, "
                       "expect: 2", status=status)
    rate = float(polyrate.rows("s")[-1]["l2_projection_rate"])
    assert rate < 1.15 if bug == "lid" else rate == pytest.approx(2, abs=0.15)


def test_a_field_that_lacks_a_cell_is_refused(polyrate):
    done = run(polyrate, "gap", "mesh: cubes, levels: 1, k: 0", status=3)
    assert "its cells cover a volume of 0.4375, but the mesh covers 0.5" in done.stdout
