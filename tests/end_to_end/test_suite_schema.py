"""The JSON Schema and the parser agree on keys, choices, types and ranges."""

import copy
import json
import re

import jsonschema
import pytest
import yaml


@pytest.fixture(scope="module")
def schema(source):
    schema = json.loads((source / "docs/suite.schema.json").read_text())
    jsonschema.Draft7Validator.check_schema(schema)
    return schema


@pytest.fixture(scope="module")
def full(source):
    """A suite with every key. It needs the files that `parse` writes."""
    suite = yaml.safe_load((source / "tests/fuzz/seeds/suite/every-key.yaml").read_text())
    del suite["x-common"]
    suite["include"] = ["shared.yaml"]
    suite["studies"] += [
        {"name": "refined", "problem": "shared", "mesh": {"file": "m.off"}, "k": 1,
         "published": {"file": "p.csv", "source": "A book"}},
        {"name": "listed", "problem": "shared", "mesh": {"files": ["m.off"]}, "k": 1}]
    return json.loads(json.dumps(suite))


@pytest.fixture
def parse(polyrate):
    """Gives the parser's complaints about a suite, or nothing."""
    polyrate.write("shared.yaml", "problems: {shared: {domain: [0, 1, 0, 1], regions: {u: x}}}")
    polyrate.write("m.off", "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n")
    polyrate.write("p.csv", "level,energy\n1,0.5\n")

    def complaints(suite):
        polyrate.write("suite.json", json.dumps(suite))
        done = polyrate("check", "suite.json", status=None)
        assert done.returncode in (0, 2), done.stderr
        return done.stderr if done.returncode else ""
    return complaints


def is_valid(schema, suite):
    return jsonschema.Draft7Validator(schema).is_valid(suite)


def walk(value, path=()):
    yield path, value
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from walk(value[key], (*path, key))


def changed(suite, path, value):
    """A copy with `value` at `path`, and without the studies that the path is not in."""
    suite = copy.deepcopy(suite)
    parent = suite
    for key in path[:-1]:
        parent = parent[key]
    parent[path[-1]] = value
    if path[0] == "studies" and len(path) > 1:
        suite["studies"] = [suite["studies"][path[1]]]
    return suite


def schema_keys(schema):
    return {key for path, value in walk(schema) if path[-1:] == ("properties",) for key in value}


def test_both_accept_every_key_of_the_schema(schema, full, parse):
    jsonschema.validate(full, schema)
    assert parse(full) == ""
    unused = schema_keys(schema) - {path[-1] for path, _ in walk(full) if path}
    assert unused == {"l2_projection", "energy"}  # of `orders`, which are compared below


def test_the_schema_knows_every_key_and_choice_of_the_parser(schema, full, parse):
    choices = {word for path, value in walk(schema)
               if path[-1:] == ("enum",) and "not" not in path for word in value}
    choosing = {path[-2] for path, _ in walk(schema) if path[-3::2] == ("properties", "enum")}
    keys, words = set(), set()
    for path, value in walk(full):
        if isinstance(value, dict):
            message = parse(changed(full, (*path, "z" * 30), 1))
            for known in re.findall(r"unknown key 'z+'\. Choose from: (.*)\.", message):
                keys.update(known.split(", "))
                assert not is_valid(schema, changed(full, (*path, "z" * 30), 1)), path
        elif path[-2:] == ("errors", 0) or path[-1] in choosing:
            message = parse(changed(full, path, "z" * 30))
            words.update(re.search(r"Choose from: (.*)\.", message)[1].split(", "))
    assert keys == schema_keys(schema)
    assert words == choices


def test_both_refuse_an_empty_value_anywhere(schema, full, parse):
    for path in {path[-1]: path for path, _ in walk(full) if path}.values():
        suite = changed(full, path, None)
        assert parse(suite) and not is_valid(schema, suite), path


@pytest.mark.parametrize("key, good, bad", [
    ("k", 12, 13), ("k", [0, "1..2"], [1, 1]), ("k", "1e0", 1.5), ("r", 40, 41), ("q", 0, -1),
    ("levels", 1, 0), ("levels", [1], []), ("levels", 2, 31), ("name", "a.b_c-1", "a b"),
    ("name", "table", "tables"), ("name", "x" * 100, "x" * 101), ("errors", "max", ["l3"]),
    ("mesh", {"family": "squares"}, {"family": "squares", "file": "m.off"}),
    ("mesh", "m.off", {"base": 2}), ("tolerance", 0, -1), ("figures", False, 1),
    ("points", {"p": [0, 0]}, {"p": [0]}), ("points", {"p": {"at": [0, 0]}}, {}),
    ("table", {"digits": 17}, {"digits": 18}), ("command", ["a", "{output}"], "a {output}"),
    ("overrides", {"when": {"k": 1}, "expect": 1}, {"when": {"k": 1}}),
    ("reference", {"k": 2}, {}), ("parameters", [{"lambda": 2}], {"lambda": []}),
])
def test_both_draw_the_same_line(schema, parse, key, good, bad):
    study = {"name": "s", "problem": "line-interface", "mesh": "squares", "levels": 1, "k": 1}
    if key == "mesh":
        study["problem"] = "sine"
    suite = {"studies": [{**study, key: good}]}
    assert is_valid(schema, suite) and not parse(suite)
    suite = {"studies": [{**study, key: bad}]}
    assert not is_valid(schema, suite) and parse(suite)


def test_the_projects_own_files_are_valid(schema, source, polyrate):
    suites = [yaml.safe_load(path.read_text()) for path in source.glob("studies/suites/*.yaml")]
    suites.append(yaml.safe_load(polyrate("init", "-").stdout))
    for path in source.glob("manufactured/problems/builtin/*.yaml"):
        suites.append({**yaml.safe_load(path.read_text()), "studies": suites[-1]["studies"]})
    assert len(suites) > 18
    for suite in suites:
        jsonschema.validate(suite, schema)


def test_the_manual_names_every_key_of_a_study(schema, source):
    manual = (source / "docs/suite.md").read_text()
    missing = [key for key in schema_keys(schema["definitions"]["study"])
               if not re.search(rf"[`{{ ]{key}[`:,}}]", manual)]
    assert not missing
