"""The boundaries of a problem reach the exported code of every language."""

import pytest
from languages import LANGUAGES, Call, run

PROBLEM = """
    problems:
      p:
        domain: [0, 1, 0, 1]
        boundaries:
          - {group: top, type: robin, alpha: 2 + x*ny}
          - {group: side, type: neumann, flux: 3*y*nx}
        regions:
          - {%s, a: 5, u: x*y}
          - {a: 3, u: x*y + 1}
    """


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_language_gives_the_data_worked_by_hand(polyrate, language):
    if language == "muparser":
        polyrate.write("p.yaml", PROBLEM % "group: soft")
        lines = polyrate("derive", "p", "--from", "p.yaml", "--to", language).stdout.split()
        assert {"boundary_alpha_b1", "boundary_data_b1_i0", "boundary_data_b2"} <= set(lines)
        return
    polyrate.write("p.yaml", PROBLEM % "where: x < 0.5")
    top, up = {"x": 0.25, "y": 1}, (0, 1)
    expected = [
        (Call("boundary_alpha", top, normal=up, regions=(1,)), 2.25),
        (Call("boundary_data", top, normal=up, regions=(1,)), 5 * 0.25 + 2.25 * 0.25),
        (Call("boundary_data_in", top, normal=up, regions=(1, 1)), 3 * 0.25 + 2.25 * 1.25),
        (Call("boundary_data", {"x": 1, "y": 0.5}, normal=(1, 0), regions=(2,)), 1.5),
        (Call("boundary_data", {"x": 0.75, "y": 0}, normal=(0, -1), regions=(0,)), 1)]
    values = run(polyrate, language, ["p", "--from", "p.yaml"], [call for call, _ in expected])
    assert values == pytest.approx([value for _, value in expected])
