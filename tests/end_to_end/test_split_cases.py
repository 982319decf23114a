"""One case across MPI ranks must give the numbers of a serial run."""

import math
import shutil
import subprocess

import pytest

PROBLEMS = """
problems:
  jumps:
    domain: [-1, 1, -1, 1]
    boundaries:
      - {where: y == 1, type: robin, alpha: 2 + x}
      - {where: x == -1 and y > 0, type: neumann}
    regions:
      - {name: inner, where: abs(x) < 1/2 and y < 0, a: 1000, u: 2 + sin(5*x + 3*y)/1000}
      - {name: outer, a: [[2 + x, 0.5], [0.5, 1]], u: exp(x)*cos(7*y + x)}
  disc:
    domain: [-1, 1, -1, 1]
    neumann: x^2 + y^2 == 1 and x > 0
    regions: {u: sin(4*x + y)}
  half-insulated:
    domain: [0, 1, 0, 1, 0, 1]
    neumann: x == 0 and y > 1/2
    regions: {u: exp(x + 2*y)*cos(3*z)}
  torn:
    domain: [0, 1, 0, 1]
    parameters: {hole: 0}
    regions: {f: "sqrt(max(abs(x - 0.1113), abs(y - 0.8671)) - hole)"}
studies:
"""
ALL_NORMS = "errors: [l2, l2_projection, h1, energy, max]"
READINGS = ("points: {middle: [0, 0], below: {at: [0, 0], side: [0.1, -1]}, far: [0.9, 0.7]}, "
            "integrals: {all: domain, inside: inner}")
PLANE = [
    f"problem: jumps, mesh: {{family: heptagons, base: 40}}, k: 1, {ALL_NORMS}, {READINGS}",
    f"problem: jumps, mesh: {{family: voronoi, base: 52}}, k: 2, method: hho, {ALL_NORMS}",
    "problem: l-shape, mesh: {family: triangles, base: 64}, k: 2, method: stabilized",
    "problem: sine, mesh: {family: kershaw, base: 72}, k: 1",
    "problem: circle, mesh: {family: cut, base: 72, curved: true}, k: 1",
    "problem: disc, mesh: octagon.off, levels: 6, k: 1",
    "problem: unit-source, mesh: {family: squares, base: 72}, k: 1, points: {centre: [0, 0]}",
]
SOLID = [
    f"problem: half-insulated, mesh: {{family: tetrahedra, base: 10}}, k: 1, {ALL_NORMS}, "
    "points: {centre: [0.5, 0.5, 0.5]}",
    "problem: square-inclusion-3d, mesh: {family: dented, base: 12}, k: 1, method: hho",
    "problem: fichera, mesh: {family: notched, base: 12}, k: 1, method: stabilized",
    "problem: sine-3d, mesh: {family: voronoi, base: 11}, k: 1, method: hho",
]
LARGE = "problem: sine, mesh: {family: squares, base: 64}, k: 1"


@pytest.fixture
def split(polyrate, mpirun, build):
    if not (build / "libexec/polyrate").exists():
        pytest.skip("needs the engine that 'make multigrid' builds")

    def launch(ranks, per_case, *arguments, status=0):
        done = mpirun("-np", ranks, polyrate.program, "run", "suite.yaml", "--ranks-per-case",
                      per_case, *arguments)
        assert done.returncode == status, done.stdout + done.stderr
        return done
    return launch


def write_suite(polyrate, *studies):
    polyrate.write("suite.yaml", PROBLEMS + "".join(
        f"  - {{name: s{i}, expect: none, {'' if 'levels' in keys else 'levels: 1, '}{keys}}}\n"
        for i, keys in enumerate(studies)))


def cases(polyrate, output="results"):
    return [case for study in polyrate.results(output)["studies"] for series in study["series"]
            for case in series["cases"]]


def assert_alike(ours, serial, place=""):
    """Numbers to four digits. A floor is an estimate, which each linear solver makes its way."""
    if isinstance(serial, dict):
        assert ours.keys() >= serial.keys(), place
        for key in serial.keys() - {"seconds", "ranks", "cached", "iterations", "linear_solver"}:
            assert_alike(ours[key], serial[key], f"{place}/{key}")
    elif isinstance(serial, list):
        assert len(ours) == len(serial), place
        for i, pair in enumerate(zip(ours, serial)):
            assert_alike(*pair, f"{place}/{i}")
    elif place.endswith("/floor"):
        assert serial / 2 <= ours <= 2 * serial, place
    elif isinstance(serial, float):
        assert ours == pytest.approx(serial, rel=5e-5, abs=0), place
    else:
        assert ours == serial, place


def assert_as_in_serial(polyrate):
    polyrate("run", "suite.yaml", "-o", "serial")
    assert_alike(cases(polyrate), cases(polyrate, "serial"))
    for ours, serial in zip(*(polyrate.results(o)["studies"] for o in ("results", "serial"))):
        assert ours["census"] == serial["census"]


def test_four_ranks_in_the_plane(polyrate, split):
    corners = [(math.cos(i * math.pi / 4), math.sin(i * math.pi / 4)) for i in range(8)]
    polyrate.write("octagon.off", "OFF\n9 8 0\n" + "".join(f"{x} {y} 0\n" for x, y in corners)
                   + "0 0 0\n" + "".join(f"3 8 {i} {(i + 1) % 8}\n" for i in range(8)))
    write_suite(polyrate, *PLANE)
    split(4, 4)
    assert [case["ranks"] for case in cases(polyrate)] == [4] * len(PLANE)
    assert_as_in_serial(polyrate)


def test_three_ranks_in_space(polyrate, split):
    write_suite(polyrate, *SOLID)
    assert split(3, 3).stdout.count("multigrid on 3 ranks") == len(SOLID)
    assert [case["ranks"] for case in cases(polyrate)] == [3] * len(SOLID)
    assert_as_in_serial(polyrate)


def test_two_teams_split_the_large_cases_of_a_growing_series_and_a_sweep(polyrate, split):
    write_suite(polyrate, "problem: sine, mesh: {family: squares, base: 4}, levels: auto, k: 1",
                "problem: line-interface, parameters: {lambda: [1e-6, 1, 1e6]}, "
                "mesh: {family: triangles, base: 48}, k: 1")
    split(4, 2)
    assert [case["ranks"] for case in cases(polyrate)] == [1, 1, 1, 2, 2, 2, 2]
    assert_as_in_serial(polyrate)
    polyrate("run", "suite.yaml")
    assert all(case["cached"] for case in cases(polyrate))


def test_the_picture_of_a_split_case_is_whole(polyrate, split):
    image = pytest.importorskip("matplotlib.image")
    write_suite(polyrate, LARGE.replace("sine", "l-shape") + ", figures: true")
    split(2, 2)
    polyrate("run", "suite.yaml", "-o", "serial")
    pictures = [sorted((polyrate.folder / o).rglob("*.png")) for o in ("results", "serial")]
    assert cases(polyrate)[0]["ranks"] == 2 and pictures[0]
    for ours, serial in zip(*pictures, strict=True):
        assert abs(image.imread(ours) - image.imread(serial)).max() < 0.02


def test_a_fault_in_one_part_fails_that_case_alone(polyrate, split):
    write_suite(polyrate, "problem: torn, parameters: {hole: [0, 0.002, -1]}, "
                          "integrals: {u: domain}, mesh: {family: squares, base: 72}, k: 1")
    split(4, 4, status=3)
    good, bad, after = cases(polyrate)
    assert bad["failure"].startswith("on rank ") and "suite.yaml:" in bad["failure"]
    assert good["failure"] == after["failure"] == "" and after["measurements"][0]["value"] > 0
    split(4, 4, status=3)
    assert [case["cached"] for case in cases(polyrate)] == [True, False, True]


def test_what_cannot_be_split_is_solved_whole_and_named(polyrate, split):
    write_suite(polyrate, LARGE + ", linear_solver: direct", LARGE + ", fields: true",
                LARGE.replace("sine", "unit-source").replace("64", "54")
                + ", reference: {level: 1, k: 2}")
    notes = split(2, 2).stderr
    assert [case["ranks"] for case in cases(polyrate)] == [1, 1, 1]
    for cause in "s0 asks for the direct", "s1 writes the field", "s2 has a reference":
        assert notes.count(cause) == 1


def test_a_run_with_only_small_cases_says_so(polyrate, split):
    write_suite(polyrate, LARGE.replace("64", "8"))
    assert "no case is large enough" in split(2, 2).stderr


def test_the_budget_is_for_each_rank(polyrate):
    write_suite(polyrate, "problem: sine, mesh: triangles, levels: 11, k: 3")
    assert "needs about" in polyrate("check", "suite.yaml", "--memory", "4G", status=2).stderr
    done = polyrate("check", "suite.yaml", "--memory", "4G", "--ranks-per-case", "32")
    assert "on each of 32 ranks" in done.stdout
    done = polyrate("check", "suite.yaml", "--memory", "4G", "--ranks-per-case", "2", status=2)
    assert "each rank of s0" in done.stderr


def test_teams_that_cannot_be_formed_are_refused(polyrate, split):
    write_suite(polyrate, LARGE)
    assert "3 ranks cannot form teams of 2" in split(3, 2, status=2).stderr
    for size, cause in ("2", "mpirun -np 2"), ("0", "--ranks-per-case"), ("two", "'two'"):
        assert cause in polyrate("run", "suite.yaml", "--ranks-per-case", size, status=2).stderr


def test_without_the_engine_it_says_what_to_install(polyrate):
    write_suite(polyrate, LARGE)
    alone = polyrate.folder / "a/b/c/polyrate"
    alone.parent.mkdir(parents=True)
    shutil.copy(polyrate.program, alone)
    done = subprocess.run([alone, "run", "suite.yaml", "--ranks-per-case", "2"],
                          cwd=polyrate.folder, capture_output=True, text=True)
    assert done.returncode == 2 and "make multigrid" in done.stderr
