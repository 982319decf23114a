"""The parser takes its keys from the JSON Schema, and they agree on choices, types and ranges."""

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
    (stepped,) = (study for study in suite["studies"] if study["name"] == "stepped")
    stepped.update(inputs=["p.csv"], templates=["m.off"])
    suite["studies"] += [
        {"name": "refined", "problem": "shared", "mesh": {"file": "m.off"}, "k": 1,
         "published": {"file": "p.csv", "source": "A book"}},
        {"name": "listed", "problem": "shared", "mesh": {"files": ["m.off"]}, "k": 1},
        {"name": "cracked", "problem": "shared", "k": 1,
         "mesh": {"file": "m.vtk", "join": False, "group_array": ["soil"]}}]
    return json.loads(json.dumps(suite))


@pytest.fixture
def parse(polyrate):
    """Gives the parser's complaints about a suite, or nothing."""
    polyrate.write("shared.yaml", "problems: {shared: {domain: [0, 1, 0, 1], regions: {u: x}}}")
    polyrate.write("m.off", "OFF\n4 1 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n4 0 1 2 3\n")
    polyrate.write("m.vtk", "# vtk DataFile Version 3.0\n\nASCII\nDATASET STRUCTURED_POINTS\n"
                            "DIMENSIONS 2 2 1\nCELL_DATA 1\nSCALARS soil int\n1\n")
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
    assert unused == {"l2_projection", "energy"}  # of `orders`, which the next tests reach


@pytest.fixture
def sections(full, parse):
    """The place of one map of each kind, with the keys that the parser offers there."""
    found = {}
    kinds = {tuple(key for key in path if isinstance(key, str)) + tuple(value): path
             for path, value in walk(full) if isinstance(value, dict)}
    for path in kinds.values():
        message = parse(changed(full, (*path, "z" * 30), 1))
        for known in re.findall(r"unknown key 'z+'\. Choose from: (.*)\.", message):
            found.setdefault(known, path)
    return [(path, known.split(", ")) for known, path in found.items()]


def test_each_key_of_the_schema_has_a_reader(schema, full, parse, sections):
    """A key that nothing reads would be ignored in silence, whatever its value."""
    assert {key for _, keys in sections for key in keys} == schema_keys(schema)
    for path, keys in sections:
        assert not path or not is_valid(schema, changed(full, (*path, "z" * 30), 1)), path
        for key in keys:
            suite = changed(full, (*path, key), None)
            assert parse(suite) and not is_valid(schema, suite), (path, key)


def test_both_offer_the_same_choices(schema, full, parse):
    choosing = {path[-2] for path, _ in walk(schema) if path[-3::2] == ("properties", "enum")}
    choices = {word for path, value in walk(schema["definitions"])
               if path[-1:] == ("enum",) and "not" not in path for word in value}
    words = set()
    for path, _ in walk(full):
        is_item = path[-2:] in [("errors", 0), ("judge", "l2"), ("method", 0)]
        if len(path) > 1 and (is_item or path[-1] in choosing):
            message = parse(changed(full, path, "z" * 30))
            words.update(re.search(r"Choose from: (.*)\.", message)[1].split(", "))
    # The errors of a system are named after its fields, so the schema gives them by a pattern.
    of_fields = {word for word in words if "." in word}
    assert of_fields and all(is_valid(schema["definitions"]["error"], word) for word in of_fields)
    assert words - of_fields == choices


def test_both_take_the_same_shapes_and_spellings(schema, full, parse):
    for path, value in {path[-1]: (path, value) for path, value in walk(full) if path}.values():
        for other in [[value]] if isinstance(value, (dict, list)) else [[value], str(value), True]:
            suite = changed(full, path, other)
            # The schema cannot tell whether `true` is the name of something.
            if not is_valid(schema, suite):
                assert parse(suite), (path, other)
            elif other is not True and other != value:
                assert not parse(suite), (path, other)


def test_both_let_any_key_hold_an_anchor(schema, polyrate):
    text = """
        defaults: &common {problem: sine, mesh: squares, k: 1}
        range: &range 1..2
        studies: {<<: *common, name: s, levels: *range}
        """
    path = polyrate.write("suite.yaml", text)
    polyrate("check", path)
    jsonschema.validate(yaml.safe_load(path.read_text()), schema)


@pytest.mark.parametrize("key, good, bad", [
    ("k", 12, 13), ("k", [0, "1..2"], [1, 1]), ("k", "1e0", 1.5), ("r", 40, 41), ("q", 0, -1),
    ("levels", 1, 0), ("levels", [1], []), ("levels", 2, 31), ("name", "a.b_c-1", "a b"),
    ("name", "table", "tables"), ("name", "x" * 100, "x" * 101), ("errors", "max", ["l3"]),
    ("mesh", {"family": "squares"}, {"family": "squares", "file": "m.off"}),
    ("mesh", "m.off", {"base": 2}), ("tolerance", 0, -1), ("figures", False, 1),
    ("figures", "Off", "of"), ("title", True, ""), ("table", {"label": 7}, {"label": "a b"}),
    ("points", {"p": [0, 0]}, {"p": [0]}), ("points", {"p": {"at": [0, 0]}}, {}),
    ("table", {"digits": 17}, {"digits": 18}), ("command", ["a", "{output}"], "a {output}"),
    ("overrides", {"when": {"k": 1}, "expect": 1}, {"when": {"k": 1}}),
    ("method", ["hho", "stabilized"], ["hho", "hho"]), ("method", ["hho"], []),
    ("r", [3, "auto"], [3, 41]), ("mesh", {"family": ["squares", "crowns"]}, {"family": []}),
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
