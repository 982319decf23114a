"""`polyrate rates` on the tables in tables/, which are laid out as real codes print theirs."""

import re
import shlex
import shutil
from pathlib import Path

import pytest
import yaml

TABLES = Path(__file__).parent / "tables"
CASES = yaml.safe_load((TABLES / "cases.yaml").read_text())


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["run"])
def test_case(polyrate, case):
    shutil.copytree(TABLES, polyrate.folder, dirs_exist_ok=True)
    done = polyrate(*shlex.split(case["run"]), "-o", "results", status=None)
    said = done.stdout + done.stderr
    assert done.returncode in case["exit"], case["why"] + "\n" + said
    assert re.search(case.get("says", ""), said, re.IGNORECASE)
    if done.returncode == 2:
        assert re.search(r"[Aa]dd --\w+", said)
    elif "value" in case:
        judgement = polyrate.results()["studies"][0]["series"][0]["judgements"][0]
        assert judgement["extrapolation"]["limit"] == pytest.approx(case["value"], rel=1e-4)
