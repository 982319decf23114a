"""Suites as people save them, with mistakes, and past the limits."""

import os
import re
import resource
import textwrap

import pytest

CLEAN = """\
problems:
  slab:
    domain: [-1, 1, -1, 1]
    parameters: {lambda: 1}
    regions:
      - {name: left, where: x < 0, a: lambda, u: exp(x - y)}
      - {name: right, u: cos(x - y)}
studies:
  - name: s
    problem: slab
    parameters: {lambda: [0.25]}
    mesh: squares
    levels: [1, 2, 3]
    k: [1]
    errors: [l2]
"""

VARIANTS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "Latin-1 comment": ("# r\xe9gion\n" + CLEAN).encode("latin-1"),
    "scalars for lists": re.sub(r"\[([^,\]]*)\]", r"\1", CLEAN).encode(),
    "numbers": CLEAN.replace("0.25", "1/4").replace("[1, 2, 3]", "1e0..03").encode(),
    "anchors": ("defaults: &d {mesh: squares, k: 5}\n"
                + CLEAN.replace("mesh: squares", "<<: *d")).encode(),
    "pasted": CLEAN.replace("-1", "\u22121").replace("x - y", "x\u00a0\u2212 y")
                   .replace("lambda", "\u03bb").encode(),
    "document marks": f"---\n{CLEAN}...\n".encode(),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_a_suite_as_people_save_it_gives_the_same_numbers(polyrate, variant):
    polyrate.run(CLEAN, "--no-cache")
    (polyrate.folder / "saved.yaml").write_bytes(VARIANTS[variant])
    polyrate("run", "saved.yaml", "--no-cache", "-o", "other")
    assert len(polyrate.rows("s")) == 3
    assert polyrate.rows("s", "other") == polyrate.rows("s")


def study(**keys):
    """A sound study, with these keys put in or, if None, taken out."""
    keys = {"name": "s", "problem": "line-interface", "mesh": "squares", "levels": "1..3", "k": 1,
            **keys}
    return "studies:\n  - " + "    ".join(
        f"{key}: {value}\n" for key, value in keys.items() if value is not None)


def check(polyrate, text, **options):
    polyrate.write("suite.yaml", text)
    return polyrate("check", "suite.yaml", status=2, **options).stderr


# The @ marks the place that the message must name.
MISTAKES = [
    (study(**{"@toleranse": 1}), "Did you mean 'tolerance'?"),
    (study(problem="@line-interfase"), "Did you mean 'line-interface'?"),
    (study(mesh="@sqares"), "Did you mean 'squares'?"),
    (study(errors="[l2, @enery]"), "Did you mean 'energy'?"),
    (study(errors="[l2, @l2]"), "twice"),
    (study(parameters="{@lamda: 1}"), "Did you mean 'lambda'?"),
    (study(parameters="{lambda: [1, @1.0]}"), "twice"),
    (study(parameters="{lambda: 1, @\u03bb: 2}"), "duplicate"),
    (study(parameters="[{lambda: 2}, @{lambda: 2}]"), "earlier item"),
    (study(parameters="{lambda: @max(1,2)}"), "splits this formula"),
    (study(r="@atuo"), "Did you mean 'auto'?"),
    (study(r="k + @j"), "'j'"),
    (study(r="@41"), "from 0 to 40"),
    (study(q="@2"), "q = 2 is above k = 1"),
    (study(k="@1.5"), "whole number"),
    (study(k="@13"), "from 0 to 12"),
    (study(k=None, **{"@k": ""}), "has no value"),
    (study() + "    @k: 2\n", "duplicate key 'k'"),
    (study() + "---\n@title: b\n", "second document"),
    (study() + study(name="@S").removeprefix("studies:\n"), "duplicate study name"),
    (study(name="@../up"), "file name"),
    (study(name="@Tables"), "own outputs"),
    (study(levels=None).replace("name", "@name"), "'levels' is missing"),
    (study(levels="@3..1"), "Write 1..3"),
    (study(levels="@2-5"), "range as 2..5"),
    (study(levels="@1, 2"), "list as [2, 3, 5]"),
    (study(levels="[1..3, @2]"), "twice"),
    (study(levels="@[]"), "empty"),
    (study(mesh="{files: [@.]}"), "a folder"),
    (study(mesh="{file: @none.msh}"), "No such file"),
    (study(mesh="[suite.yaml]", levels="@1..2"), "no level 2"),
    (study(mesh="{family: squares, @lloyd: 1}"), "no option of the family"),
    (study(mesh="@{family: squares, base: 3}"), "base"),
    (study(mesh="@{base: 2}"), "exactly one of"),
    (study(points="{p: @[2, 0]}"), "outside the domain"),
    (study(points="{p: {at: [0, 0], side: @[0, 0]}}"), "direction"),
    (study(points="{@h: [0, 0]}"), "two columns named 'h'"),
    (study(points="{@lambda: [0, 0]}"), "two columns named 'lambda'"),
    (study(points="{p: [0, 0], @p_rate: [0, 0]}"), "two columns named 'p_rate'"),
    (study(integrals="{i: @middle}"), "unknown region"),
    (study(problem="@unit-source"), "no exact solution"),
    (study(reference="@{level: 3}"), "no better than"),
    (study(expect="{@l2: 2}"), "unknown column 'l2'"),
    (study(expect="@non"), "Did you mean 'none'?"),
    (study(tolerance="@-0.1"), "negative"),
    (study(two_sided="@2"), "true or false"),
    (study(overrides="[{when: @{lambda: 7}, expect: 1}]"), "matches no series"),
    (study(overrides="[@{when: {k: 1}}]"), "needs 'expect'"),
    (study(robustness="@2"), "two or more"),
    (study(expect="none", expect_failure="@true"), "nothing in this study can fail"),
    (study(table="{levels: @3..4}"), "cannot show level 4"),
    (study(table="{label: @a%b}"), "a label holds"),
    (study(command="@./solve --fast"), "list of arguments"),
    (study(command="[solve, '@{mseh}', '{output}']"), "Did you mean 'mesh'?"),
    (study(command="[solve, '{output}']", **{"@r": 2}), "built-in solver"),
    ("format_version: @2\n" + study(), "format_version 1"),
    ("@defaults: &unused {k: 2}\n" + study(), "unknown key 'defaults'"),
    ("include: @none.yaml\n" + study(problem="from-there"), "No such file"),
    ("@- a list\n", "not a suite"),
    ("@h,l2\n0.5,0.25\n", "use 'polyrate rates'"),
    ("@", "empty"),
]


@pytest.mark.parametrize("text, cause", MISTAKES, ids=[cause for _, cause in MISTAKES])
def test_a_mistake_is_named_once_at_its_place(polyrate, text, cause):
    before = text[:text.index("@")].split("\n")
    message = check(polyrate, text.replace("@", ""))
    assert f"suite.yaml:{len(before)}:{len(before[-1]) + 1}: " in message
    assert cause in message
    assert len(message.splitlines()) == 1


def test_all_mistakes_come_at_once_and_before_any_solve(polyrate):
    text = textwrap.dedent("""\
        titel: many
        problems:
          p: {domain: [0, 1, 0, 1], regions: [{u: 2x}]}
        studies:
          - {name: good, problem: sine, mesh: squares, levels: 1..2, k: 1}
          - name: bad
            problem: p
            mesh: sqares
            levels: 0
            k: 1
            q: 2
            errors: [l3]
            tolerance: wide
            table: {digits: 0}
          - 3
        """)
    message = polyrate.run(text, status=2).stderr
    lines = {int(line) for line in re.findall(r"suite.yaml:(\d+):\d+: ", message)}
    assert lines == {1, 3, 8, 9, 11, 12, 13, 14, 15}
    assert not (polyrate.folder / "results").exists()


def test_paths_are_relative_to_the_suite_and_its_problems_hide_builtins(polyrate):
    polyrate.write("in/lib/p.yaml", "problems: {sine: {domain: [0, 1, 0, 1], regions: {u: x}}}")
    polyrate.write("in/suite.yaml", "include: lib/p.yaml\n" + study(problem="sine"))
    assert "exact" in polyrate("run", "in/suite.yaml").stdout
    polyrate.write("in/suite.yaml", "include: [lib/p.yaml, lib/p.yaml]\n" + study(problem="sine"))
    assert "duplicate problem 'sine'" in polyrate("check", "in/suite.yaml", status=2).stderr


def test_a_folder_does_not_hide_a_builtin_suite(polyrate):
    (polyrate.folder / "paper").mkdir()
    assert "table-15" in polyrate("check", "paper").stdout
    assert "folder" in polyrate("check", ".", status=2).stderr


@pytest.mark.parametrize("table, cause", [
    ("level,k,enrgy\n1,1,2\n", "p.csv:1:9: unknown column 'enrgy'"),
    ("level,energy\n1,2\n", "'k' is missing"),
    ("level,k,energy\n1,1,2\n1,1,3\n", "p.csv:3:5: an earlier row"),
    ("level,k,energy\n1,1,nan\n", "p.csv:2:5:"),
    ("level,k,energy\n1.5,1,1\n", "no level or degree"),
    ("study,level,k,energy\ns,1,1,2\nt,1,1,2\n", "p.csv:3:1: unknown study 't'"),
    ("study,level,k,energy\nt,1,1,2\n", "no value for the study 's'"),
])
def test_no_published_value_is_silently_lost(polyrate, table, cause):
    polyrate.write("p.csv", table)
    assert cause in check(polyrate, study(k="[1, 2]", published="{file: p.csv, source: a book}"))


def numbers(count):
    return str(list(range(1, count + 1)))


def doubling_aliases(first):
    return f"a0: &a0 {first}\n" + "".join(
        f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40))


PAST_THE_LIMITS = {
    "file size": lambda: "#" * (2**20 + 1),
    "nesting": lambda: "a: " + "[" * 200_000,
    "block nesting": lambda: "- " * 100_000,
    "aliases": lambda: doubling_aliases("x"),
    "aliases of long text": lambda: doubling_aliases("x" * 500_000),
    "formula size": lambda: study(expect="k" + "+1" * 200_000),
    "cases": lambda: study(parameters=f"{{lambda: {numbers(1000)}}}", k="0..12", levels="1..30"),
    "parameter sets": lambda: study(
        problem="kellogg", parameters="{gamma: &n %s, sigma: *n, R: *n}" % numbers(5000)),
    "cases in many studies": lambda: (
        "x-s: &s {problem: kellogg, mesh: squares, levels: 1..2, k: 1, name: s,\n"
        "  parameters: {gamma: &n %s, sigma: *n, R: *n}}\nstudies: [%s]"
        % (numbers(27), "*s, " * 1000)),
    "problems": lambda: f"problems: {dict.fromkeys(range(1001), 0)}\n" + study(),
    "studies": lambda: "studies: " + numbers(1001),
    "columns": lambda: study(points={f"p{i}": [0, 0] for i in range(101)}),
    "overrides": lambda: study(overrides=[{"when": {"k": 1}, "expect": 1}] * 101),
}


def cap_memory_and_time():
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))
    # AddressSanitizer reserves terabytes of addresses.
    if "address" not in os.environ.get("POLYRATE_SANITIZE", ""):
        resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))


@pytest.mark.parametrize("limit", PAST_THE_LIMITS)
def test_a_suite_past_a_limit_is_refused_under_a_cap(polyrate, limit):
    message = check(polyrate, PAST_THE_LIMITS[limit](), preexec_fn=cap_memory_and_time,
                    env={**os.environ, "OPENBLAS_NUM_THREADS": "1"})
    assert re.search("limit|longer than", message)
    assert len(message) < 1000


def test_init_writes_a_suite_that_passes_and_never_overwrites(polyrate):
    polyrate("init")
    polyrate("run", "suite.yaml")
    assert polyrate("init", "-").stdout == (polyrate.folder / "suite.yaml").read_text()
    mine = polyrate.write("mine.yaml", "precious")
    assert "already exists" in polyrate("init", "mine.yaml", status=2).stderr
    assert mine.read_text() == "precious"


def test_mistakes_that_were_gathered_twice_keep_one_place_each(polyrate):
    done = polyrate.run("""\
        problems:
          bad:
            domain: [0, 1, 0, 1]
            regions: [{name: left, where: x < 1/2, u: x, f: 1}, {name: right, u: x, f: 2}]
        studies: [{name: s, problem: bad, mesh: squares, levels: 1..2, k: 1}]
    """, status=2)
    assert [line.count("suite.yaml:") for line in done.stderr.splitlines()] == [1, 1]
