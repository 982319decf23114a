"""The CI files of docs/ci.md: their commands pass, fail on a fault, and leave what they upload."""

import os
import re
import subprocess

import pytest
import yaml


def github(workflow):
    # A fork's pull request would run its own code on our runner. YAML 1.1 reads `on` as true.
    assert not any(event.startswith("pull_request") for event in workflow[True])
    steps = workflow["jobs"]["convergence"]["steps"]
    return ([(step["run"], step.get("if") == "always()") for step in steps if "run" in step],
            [step["with"]["path"] for step in steps if "with" in step] + ["step-summary"])


def gitlab(pipeline):
    job = pipeline["convergence"]
    return ([(line, False) for line in job["script"]],
            job["artifacts"]["paths"] + [job["artifacts"]["reports"]["junit"]])


@pytest.mark.parametrize("sound", [True, False])
@pytest.mark.parametrize("name, read", [(".github/workflows/verify.yml", github),
                                        (".gitlab-ci.yml", gitlab)])
def test_the_job_follows_the_gate(polyrate, source, name, read, sound):
    page = (source / "docs/ci.md").read_text()
    files = dict(re.findall(r"```ya?ml\n# (\S+)\n(.*?)```", page, re.S))
    suite = files["verification.yaml"]
    polyrate.write("verification.yaml", suite)
    polyrate("run", "verification.yaml", "--save-baseline", "baseline.json", "-o", "first")
    if not sound:
        polyrate.write("verification.yaml", suite.replace("k: [1, 2]", "k: [1, 2], r: theory"))

    steps, uploads = read(yaml.safe_load(files[name]))
    environment = dict(os.environ, PATH=f"{polyrate.program.parent}:{os.environ['PATH']}",
                       GITHUB_STEP_SUMMARY="step-summary")
    status = 0
    for command, always in steps:
        if always or status == 0:
            done = subprocess.run(["bash", "-ec", command], cwd=polyrate.folder, env=environment)
            status = status or done.returncode
    assert status == (0 if sound else 1)
    assert all((polyrate.folder / path).stat().st_size > 0 for path in uploads)
