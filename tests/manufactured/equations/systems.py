"""Writes a problem to a file and reads its values."""

import json
import runpy

import yaml


def define(polyrate, problem):
    """Saves a map, or its YAML, as the problem `p`, and gives the arguments that name it."""
    if isinstance(problem, str):
        problem = yaml.safe_load(problem)
    polyrate.write("p.yaml", yaml.safe_dump({"problems": {"p": problem}}, sort_keys=False,
                                            width=1000))
    return ["p", "--from", "p.yaml"]


def point_text(point):
    return ",".join(f"{name}={float(value)!r}" for name, value in point.items())


def values_at(polyrate, problem, **point):
    return json.loads(polyrate("derive", *problem, "--at", point_text(point)).stdout)


def as_python(polyrate, problem):
    polyrate("derive", *problem, "--to", "python", "-o", "problem.py")
    return runpy.run_path(str(polyrate.folder / "problem.py"))
