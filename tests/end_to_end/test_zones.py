"""Rates by zone: a failure says where the order is lost, and no region hides another."""

import re

import pytest

# Returns u at each cell's own corners, plus a fault in the cell's centre (x, y) and its size h.
FAULTY = """
    import runpy, sys
    import meshio, numpy as np
    mesh, problem = meshio.read(sys.argv[1]), runpy.run_path(sys.argv[2])
    corners = mesh.points[mesh.cells[0].data]
    x, y, _ = corners.mean(1).T
    h = np.ptp(corners[0, :, 0])
    left, right = (problem["u_in"](i, corners[..., 0], corners[..., 1]) for i in (0, 1))
    u = np.where(x[:, None] < 0, left, right) + eval(sys.argv[3])[:, None]
    cells = [("quad", np.arange(u.size).reshape(-1, 4))]
    meshio.write_points_cells(sys.argv[4], corners.reshape(-1, 3), cells, {"u": u.ravel()})
"""


def run_with_fault(polyrate, fault, left="sin(x + y)", **options):
    pytest.importorskip("meshio")
    polyrate.write("faulty.py", FAULTY)
    return polyrate.run(f"""
        problems:
          halves:
            domain: [-1, 1, -1, 1]
            regions:
              - {{name: left, where: x < 0, u: {left}}}
              - {{name: right, a: 1e14, u: sin(x + y)}}
        studies:
          - {{name: s, problem: halves, mesh: squares, levels: 3..5, k: 1,
              command: [/usr/bin/python3, faulty.py, "{{mesh}}", "{{problem.py}}", "{fault}",
                        "{{output.vtu}}"]}}""", "--allow-commands", **options).stdout


@pytest.mark.parametrize("fault, words", [
    ("h * (y > 1 - h)", "lost at the boundary, where the rate is (0.9|1.0)"),
    ("h * (abs(x) < h)", "lost at the interfaces"),
    ("h * (x > 0)", "lost only in region 'right'"),
    ("1.0 * (np.hypot(x - .5, y + .5) < h)", r"one point, near \(0.5, -0.5\)"),
    ("h + 0*x", "lost throughout the domain")])
def test_a_failure_names_its_zone(polyrate, fault, words):
    assert re.search(words, run_with_fault(polyrate, f"9 * {fault}", status=1))
    assert "worst point" in (polyrate.folder / "results/report.html").read_text()


@pytest.mark.parametrize("left", ["1e14*(2 + x)", "1e6*sin(x + y)"], ids=["round-off", "error"])
def test_a_large_region_does_not_hide_a_small_one(polyrate, left):
    run_with_fault(polyrate, "0*x", left)
    assert "region 'right' alone" in run_with_fault(polyrate, "0.1 * (x > 0)", left, status=1)


@pytest.mark.parametrize("tip, place", [("x^2 + y^2", "0, 0"), ("(x - .5)^2 + y^2", "0.5, 0")])
def test_a_singular_point_is_found_and_declaring_it_helps(polyrate, tip, place):
    suite = """
        problems:
          tip: {domain: [-1, 1, -1, 1], regularity: 1, %s regions: [{u: sqrt(%s)}]}
        studies:
          - {name: tip, problem: tip, mesh: triangles, levels: 2..5, k: 2, errors: [l2, h1]}"""
    said = polyrate.run(suite % ("", tip), status=1).stdout
    assert f"near ({place})" in said and "singular_points" in said
    polyrate.run(suite % (f"singular_points: [[{place}]],", tip))


def test_the_regions_add_up_to_the_domain(polyrate):
    polyrate.run("""
        studies:
          - {name: s, problem: layers, mesh: triangles, levels: 1..3, k: 2,
             errors: [l2, energy]}""")
    for column in polyrate.results()["studies"][0]["series"][0]["cases"][-1]["measurements"]:
        regions = [zone for zone in column["zones"] if zone["zone"] == "region"]
        assert len(regions) == 4 and sum(zone["extent"] for zone in regions) == pytest.approx(1)
        squares = sum(zone["value"] ** 2 * zone["extent"] for zone in regions)
        assert squares == pytest.approx(column["value"] ** 2, rel=1e-9, abs=0)
