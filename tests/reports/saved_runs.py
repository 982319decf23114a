"""A saved run to edit and to hand to `polyrate report`, and texts that are hard to keep as text."""

import json
from pathlib import Path

VERSION_1 = Path(__file__).with_name("results_version_1.json")
HOSTILE = "a_b & 5% <b>#1</b> ~{x}"
AWKWARD = f"={HOSTILE} \\end $^ [|*`\"' λ é ñ 中 ≤ ]]> \x1b[31m"


def saved_run():
    return json.loads(VERSION_1.read_text())


def study_of(run, name):
    return next(study for study in run["studies"] if study["name"] == name)


def with_text_everywhere(text):
    """The saved run with `text` in every field that a user or an outside program can fill."""
    run = saved_run()
    run.update(title=text, suite=text, version=text, command=["polyrate", text],
               resolved_suite={"title": text})
    for study in run["studies"]:
        for key in ("title", "note", "problem", "mesh", "method", "published_source"):
            study[key] = text
        study["table"]["label"] = text + study["name"]
        study["swept"] = [text]
        study["checks"] = [{"name": text, "verdict": "fail", "reason": text}]
        study["columns"][0]["name"] = text
        for value in study["published"]:
            value.update(printed=text, column=text)
        for series in study["series"]:
            series["parameters"] = [{"name": text, "value": 0, "text": text}]
            series["reason"] = text
            series["judgements"][0].update(reason=text, warnings=[text])
        study["series"][0]["cases"][0]["failure"] = f"{text}\n{text}"
    run["studies"][0]["table"]["caption"] = text
    return run


def report(polyrate, run, *arguments, status=None):
    """Writes the reports of `run` into results/."""
    polyrate.write("saved.json", json.dumps(run))
    done = polyrate("report", "saved.json", "-o", "results", *arguments, status=status)
    assert status is not None or done.returncode in (0, 1, 3), done.stderr
    return done
