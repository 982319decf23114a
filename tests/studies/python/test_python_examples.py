"""The Stokes test and the notebook of examples/, and DOLFINx's functions as fields."""

import os
import subprocess
import sys

import nbclient
import nbformat

MPIRUN = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2"]
PYTEST = [sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]


def run(*command, folder):
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=600)


def test_the_stokes_example_is_short_passes_and_sees_a_bug(source, tmp_path):
    text = (source / "examples/pytest/test_stokes.py").read_text()
    assert len(text.splitlines()) < 60
    (tmp_path / "test_sound.py").write_text(text)
    (tmp_path / "test_faulty.py").write_text(text.replace("- p * ufl.div", "- 1.01 * p * ufl.div"))
    printed = run(*PYTEST, folder=tmp_path).stdout
    assert "1 failed, 1 passed" in printed and "FAILED test_faulty" in printed, printed
    assert "p.l2: " in printed and "Traceback" not in printed


SCRIPT = """
import os, runpy, sys
import numpy as np
from dolfinx import fem, mesh
from mpi4py import MPI
import polyrate

runpy.run_path(sys.argv[1])["test_taylor_hood_elements_have_their_orders"]()

def check(cell, family, degree, gap):
    '''Interpolates x^(degree + 1), whose error in each cell is a known multiple of its width's.'''
    solid = cell in ("tetrahedron", "hexahedron")
    problem = {"coordinates": list("xyz"[:2 + solid]), "domain": [0, 1] * (2 + solid),
               "fields": {"u": f"x^{degree + 1}"}, "equations": {"e": "u"}}

    def interpolant(case):
        make = mesh.create_unit_cube if solid else mesh.create_unit_square
        grid = make(MPI.COMM_WORLD, *[case.n] * (2 + solid), getattr(mesh.CellType, cell))
        u = fem.Function(fem.FunctionSpace(grid, (family, degree)))
        u.interpolate(lambda x: x[0]**(degree + 1))
        return u

    study = {"name": "s", "problem": "p", "levels": "1..2", "errors": "u.l2", "expect": "none"}
    report = polyrate.run({"problems": {"p": problem}, "studies": study}, interpolant)
    report.assert_passed()
    widths = np.array([1 / 2, 1 / 4])
    np.testing.assert_allclose(report.series[0].values["u.l2"], gap * widths**(degree + 1))

check("quadrilateral", "DG", 0, 12**-0.5)
check("quadrilateral", "CG", 2, 840**-0.5)
check("hexahedron", "CG", 1, 30**-0.5)
assert polyrate.run("paper", only="table-01")
if os.path.exists(sys.argv[2]):
    assert polyrate.solve("sine", "squares", 6, linear_solver="multigrid").iterations
assert not MPI.Is_finalized() and MPI.COMM_WORLD.allreduce(1) == 2
print("done")
"""


def test_a_dolfinx_script_runs_on_two_ranks(source, build, tmp_path):
    done = run(*MPIRUN, sys.executable, "-B", "-m", "mpi4py", "-c", SCRIPT,
               source / "examples/pytest/test_stokes.py", build / "libexec", folder=tmp_path)
    assert done.returncode == 0 and done.stdout.count("done") == 2, done.stdout + done.stderr


def test_the_notebook_runs_and_shows_tables_and_plots(source, tmp_path, monkeypatch):
    for name in ("JUPYTER_RUNTIME_DIR", "IPYTHONDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    notebook = nbformat.read(source / "examples/notebook/convergence.ipynb", 4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    shown = [out.get("data", {}) for cell in notebook.cells for out in cell.get("outputs", [])]
    pages = [data["text/html"] for data in shown if "text/html" in data]
    assert sum("<table" in page and "<svg" in page for page in pages) == 2
    assert any("image/png" in data for data in shown)
