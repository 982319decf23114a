"""Suite files as pytest's tests."""

import pytest

pytest_plugins = ["pytester"]

SUITE = """
x-s: &s {problem: sine, mesh: squares, levels: 3..5}
studies:
  - {<<: *s, name: good, k: [1, 2], patch_test: true}
  - {<<: *s, name: bad, k: 1, expect: 9}
  - {<<: *s, name: open, k: 1, expect: none}
"""


@pytest.fixture
def session(pytester):
    import polyrate  # noqa: F401, as NumPy could not be imported again after the first session

    return lambda *options: pytester.runpytest_inprocess("-p", "polyrate.pytest_plugin", *options)


def test_each_series_is_a_test(pytester, session):
    pytester.makefile(".yaml", test_orders=SUITE, other=SUITE, test_foreign="stages: []")
    result = session("-v", "--polyrate-output", "out")
    result.assert_outcomes(passed=4, failed=1, skipped=1)
    result.stdout.fnmatch_lines(["*::good[[]k=2[]] PASSED*", "*::bad[[]k=1[]] FAILED*",
                                 "fail: *", "*level*"])
    assert (pytester.path / "out/test_orders/bad/report.html").exists()
    session("other.yaml::good[k=1]").assert_outcomes(passed=1)


def test_a_check_that_spans_series_can_fail(pytester, session):
    pytester.makefile(".yaml", test_orders="""studies: {name: s, problem: line-interface, k: 1,
        parameters: {lambda: [1, 1e3]}, mesh: heptagons, levels: 2..4, robustness: 1}""")
    result = session()
    result.assert_outcomes(passed=1, failed=1)
    result.stdout.fnmatch_lines(["*robustness*"])


def test_a_conftest_gives_the_solver(pytester, session):
    pytester.makeconftest("""
        def pytest_polyrate_solver(path):
            return lambda case: case.h**case.parameters["p"]""")
    pytester.makefile(".yaml", test_orders="""
        studies: {name: s, parameters: {p: [1, 2]}, columns: e, levels: 1..3, expect: 2}""")
    session().assert_outcomes(passed=1, failed=1)


def test_a_mistake_is_an_error_with_its_place(pytester, session):
    pytester.makefile(".yaml", test_orders=SUITE.replace("squares", "sqares"))
    result = session()
    result.assert_outcomes(errors=1)
    result.stdout.fnmatch_lines(["*test_orders.yaml:1:*sqares*"])


def test_a_command_needs_leave(pytester, session):
    pytester.makefile(".yaml", test_orders="""
        studies: {name: s, command: [echo, e, "{h}"], columns: e, levels: 1..3, expect: 1}""")
    session().stdout.fnmatch_lines(["*add --polyrate-allow-commands*", "*1 failed*"])
    session("--polyrate-allow-commands").assert_outcomes(passed=1)
