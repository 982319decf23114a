"""Files that were once refused or misread."""

from pathlib import Path

import pytest
from halves import refusal, said

INPUTS = Path(__file__).parent / "inputs"


@pytest.mark.parametrize("name, cells", [
    ("vtk-color-scalars.vtk", 1), ("vtk-string.vtk", 1), ("ghost.vtu", 32), ("ascii-lz4.vtu", 32),
    ("z-float32.vtu", 32), ("order3.vtk", 8), ("partitioned.msh", 32), ("v40.msh", 32),
    ("freefem.msh", 2)])
def test_an_ordinary_file_gives_the_unit_square(polyrate, name, cells):
    text = said(polyrate("mesh", INPUTS / name, "--max-k", 0))
    assert f"cells {cells}:" in text and "area 1 " in text and "pieces, holes 1, 0" in text
    assert "warning" not in text


def test_meshio_writes_the_format_of_ansys_for_msh(polyrate):
    assert "meshio convert --input-format ansys" in refusal(polyrate, INPUTS / "meshio-default.msh")


@pytest.mark.parametrize("name", ["polydata-order", "materialids", "all22-meshio"])
def test_the_groups_place_the_materials_of_a_wall(polyrate, name):
    # In series, conductivities of 1 and 100 leave 100/101 of the drop to the first.
    polyrate("run", INPUTS / f"{name}.yaml", "-o", "results")
    assert float(polyrate.rows("wall")[-1]["mid"]) == pytest.approx(100 / 101)


def test_a_suite_may_name_the_array_of_the_groups(polyrate):
    polyrate.write("a.vtk", (INPUTS / "polydata-order.vtk").read_text().replace("material", "soil"))
    suite = (INPUTS / "polydata-order.yaml").read_text()
    message = said(polyrate.run(suite.replace("polydata-order.vtk", "a.vtk"), status=2))
    assert "no groups" in message and "'soil'" in message and "group_array" in message
    polyrate.run(suite.replace("polydata-order.vtk", "{file: a.vtk, group_array: soil}"))
    assert float(polyrate.rows("wall")[-1]["mid"]) == pytest.approx(100 / 101)
    assert "applies to files" in said(polyrate.run(
        suite.replace("polydata-order.vtk", "{family: squares, group_array: soil}"), status=2))


def test_a_crack_is_closed_with_a_warning_or_kept(polyrate):
    suite = (INPUTS / "slit.yaml").read_text()
    for done in (polyrate.run(suite.replace("slit.msh", str(INPUTS / "slit.msh"))),
                 polyrate("check", "suite.yaml")):
        assert "warning: " in done.stderr and "closes a crack" in said(done)
    assert float(polyrate.rows("slit")[-1]["before"]) == pytest.approx(0.45)  # u = x
    kept = polyrate.run(suite.replace("slit.msh", f"{{file: {INPUTS}/slit.msh, join: false}}"),
                        status=None)
    assert "along cracks or narrow slots" in said(kept) and kept.returncode < 2
    assert float(polyrate.rows("slit")[-1]["before"]) < 0.4  # it is sheltered from the side at 1


def test_a_real_slot_far_from_the_origin_stays_open(polyrate):
    message = refusal(polyrate, INPUTS / "slot-utm.off")
    assert "at (500024.9, 5400075)" in message and "join: false" in message
    assert "area 9975 " in said(polyrate("mesh", INPUTS / "slot-utm.off", "--no-join"))
