"""What the tests of curved meshes share."""

from pathlib import Path

PROBLEMS = Path(__file__).with_name("curved_problems.yaml").read_text()
METHODS = ["stabilizer-free", "stabilized", "hho"]
# Yemm's test on the unit disc, from its closed form.
DISC_INTEGRAL = 0.460069471323598779


def suite(*studies, problems=""):
    return PROBLEMS + problems + "studies:\n" + "".join(f"  - {{{own}}}\n" for own in studies)


def measures(polyrate, study=0):
    """The area or the length of each part of the study's first mesh, by name."""
    parts = polyrate.results()["studies"][study]["census"][0]["parts"]
    return {part["name"]: part["measure"] for part in parts}


def words(done):
    """All that a run printed, without its line breaks."""
    return " ".join((done.stdout + done.stderr).split())
