"""The orders and the outside values that the weak Galerkin solver must reach."""

import csv

import pytest

JUMPS = """
    problems:
      jumps:
        domain: [-1, 1, -1, 1]
        regions:
          - {name: left, where: x < 0, a: [[2, 0.5], [0.5, 1]], u: exp(x)*cos(2*y) + 3}
          - {name: right, a: 100, u: sin(x + y) - x*y^2}
      waves:
        domain: [-1, 1, -1, 1]
        regions:
          - name: left
            where: x < 0
            a: [[2 + sin(y), x/3], [x/3, 1 + x^2]]
            u: exp(x)*cos(5*y)
          - {name: right, a: 10, u: sin(4*x + 3*y)}
    studies:
"""


def verdicts(polyrate):
    return {judgement["verdict"] for study in polyrate.results()["studies"]
            for series in study["series"] for judgement in series["judgements"]}


def test_jumps_agree_with_the_independent_solver(polyrate, shared):
    polyrate("run", shared / "reference/suite.yaml", "--only", "jumps")
    ours = {(row["k"], row["level"]): row for row in polyrate.rows("jumps")}
    with open(shared / "reference/values.csv") as file:
        theirs = [row for row in csv.DictReader(file) if row["study"] == "jumps"]
    assert len(theirs) == len(ours) == 12
    for row in theirs:
        for name in ("l2_projection", "energy", "l2"):
            value = float(ours[row["k"], row["level"]][name])
            assert value == pytest.approx(float(row[name]), rel=1e-3, abs=0)


@pytest.mark.parametrize("r", ["auto", "k+3", "theory"])
@pytest.mark.parametrize("mesh", ["heptagons", "crowns", "triangles"])
def test_all_five_errors_have_their_orders_up_to_k_6(polyrate, mesh, r):
    # A high r delays the asymptotic range of a low k.
    polyrate.run(JUMPS + "".join(f"""
      - {{name: k{k}, problem: waves, mesh: {mesh}, levels: {last - 1}..{last}, k: {k}, r: {r},
         errors: [l2_projection, energy, l2, h1, max]}}""" for k, last in enumerate(
        [7, 7, 5, 5, 5, 4] if r == "theory" else [7, 6, 5, 5, 4, 4], start=1)))
    assert verdicts(polyrate) == {"pass"}


@pytest.mark.parametrize("problem", ["line-interface", "square-inclusion"])
def test_orders_hold_at_extreme_contrast(polyrate, problem):
    polyrate.run(f"""
        studies:
          - name: contrast
            problem: {problem}
            parameters: {{lambda: [1e-12, 1e-9, 1e-6, 1e6, 1e12]}}
            mesh: heptagons
            levels: 4..5
            k: [1, 2, 3]
            errors: [l2_projection, energy, l2, h1]
    """)
    assert verdicts(polyrate) == {"pass"}


def test_a_floating_inclusion_keeps_its_level(polyrate):
    # As lambda falls, lambda * u tends to a limit, from which it is O(lambda) away.
    polyrate.run("""
        studies:
          - name: floating
            problem: unit-source
            parameters: {lambda: [1e-8, 1e-12, 1e-14]}
            mesh: heptagons
            levels: 4
            k: 3
            points: {centre: [0, 0]}
    """)
    scaled = [float(row["lambda"]) * float(row["centre"]) for row in polyrate.rows("floating")]
    assert scaled == pytest.approx([scaled[0]] * 3, rel=1e-7)


def test_the_stabilized_method_keeps_full_order_with_a_lower_edge_degree(polyrate):
    polyrate.run(JUMPS + """
      - {name: penalty, problem: waves, mesh: heptagons, levels: 4..6, k: [1, 2, 3], q: k-1,
         method: stabilized, errors: [l2_projection, energy, l2, h1]}
    """)
    assert verdicts(polyrate) == {"pass"}
    assert all(int(row["r"]) == int(row["k"]) - 1 for row in polyrate.rows("penalty"))


def test_a_singular_cell_is_refused_before_any_solve(polyrate):
    done = polyrate.run("""\
        studies:
          - name: low
            problem: line-interface
            mesh: heptagons
            levels: 1..3
            k: 1
            r: 2
    """, status=2)
    assert "suite.yaml:7:8: r = 2 is too low for k = 1 on cell 0 of heptagons" in done.stderr
    assert "Use r >= 3, or r: auto." in done.stderr
    assert not (polyrate.folder / "results").exists()


def test_errors_against_a_reference_equal_those_against_the_solution(polyrate):
    common = """problem: jumps, mesh: heptagons, levels: 1..3, k: 2, expect: none,
         errors: [l2_projection, energy, l2, h1, max], points: {p: [0.3, 0.2]},
         integrals: {total: domain}"""
    polyrate.run(JUMPS + f"""
      - {{name: truth, {common}}}
      - {{name: finer, {common}, reference: {{level: 4, k: 6}}}}
    """)
    for truth, finer in zip(polyrate.rows("truth"), polyrate.rows("finer"), strict=True):
        for name in ("l2_projection", "energy", "l2", "h1", "max", "p", "total"):
            assert float(finer[name]) == pytest.approx(float(truth[name]), rel=1e-4)


def test_a_references_estimated_error_is_near_its_true_one(polyrate):
    polyrate.run(JUMPS + """
      - {name: truth, problem: jumps, mesh: crowns, levels: 5, k: 2, errors: [l2, h1], expect: none}
      - {name: finer, problem: jumps, mesh: crowns, levels: 2..3, k: 2, errors: [l2, h1],
         expect: none, reference: {level: 5}}
    """)
    truth, finer = (study["series"][0]["cases"][0]["measurements"]
                    for study in polyrate.results()["studies"])
    for true, estimated in zip(truth, finer, strict=True):
        assert 0.8 < estimated["reference_error"] / true["value"] < 3


def test_a_point_on_an_interface_reads_its_side_or_the_mean(polyrate):
    polyrate.run("""
        problems:
          step:
            domain: [-1, 1, -1, 1]
            regions:
              - {name: left, where: x < 0, a: 1, f: 0, g: 1}
              - {name: right, a: 1, f: 0, g: 5}
            jumps: [{between: [left, right], g_d: -4}]
        studies:
          - name: step
            problem: step
            mesh: squares
            levels: 1
            k: 1
            points:
              left: {at: [0, 0], side: [-2, 1]}
              right: {at: [0, 0.5], side: [1, 0]}
              both: [0, 0]
    """)
    row = polyrate.rows("step")[0]
    assert [float(row[name]) for name in ("left", "right", "both")] == pytest.approx([1, 5, 3])


def test_a_point_outside_the_mesh_is_bad_input(polyrate):
    polyrate.write("corner.off", "OFF\n3 1 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n")
    done = polyrate.run("""
        studies:
          - {name: far, problem: sine, mesh: {files: corner.off}, k: 1, points: {p: [0.9, 0.9]}}
    """, status=2)
    assert "suite.yaml:3:" in done.stderr and "(0.9, 0.9) lies outside" in done.stderr


@pytest.mark.parametrize("irregular, r", [("true", "4"), ("false", "3")])
def test_a_mesh_gives_the_same_errors_as_a_family_and_as_a_file(polyrate, irregular, r):
    polyrate("mesh", "perturbed", "--problem", "sine", "--level", 3, "-o", "a.vtu")
    polyrate.run(f"""
        x-keys: &keys {{problem: sine, k: 2, expect: none, irregular_quads: {irregular}}}
        studies:
          - {{<<: *keys, name: family, mesh: perturbed, levels: 3}}
          - {{<<: *keys, name: file, mesh: [a.vtu]}}
          - {{name: default, problem: sine, k: 2, expect: none, mesh: perturbed, levels: 1}}
    """)
    (family,), (file,) = polyrate.rows("family"), polyrate.rows("file")
    assert family["r"] == file["r"] and file["r"].endswith(r)
    assert float(family["energy"]) == pytest.approx(float(file["energy"]), rel=1e-9)
    assert polyrate.results()["resolved_suite"]["studies"][2]["irregular_quads"] is True
