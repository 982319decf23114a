"""`polyrate derive`, with SymPy as the judge of the derivatives."""

import random
import runpy
import subprocess

import numpy as np
import pytest
import sympy as sp

X, Y = sp.symbols("x y", real=True)

# Each keeps its value moderate and its derivatives defined for any moderate argument.
WRAPPERS = [
    "sin({})", "cos({})", "tan(sin({}))", "atan({})", "asin(sin({})/2)", "acos(cos({})/2)",
    "sinh(cos({}))", "cosh(sin({}))", "tanh({})", "asinh({})", "acosh(3 + sin({}))",
    "atanh(sin({})/2)", "exp(sin({}))", "log(1 + ({})**2)", "sqrt(2 + cos({}))", "erf({})",
    "-({})", "({})**2", "(2 + sin({}))**-3", "(2 + sin({}))**(2/3)",
]
JOINERS = [
    "({} + {})", "({} - {})", "{}*{}", "{}*-{}", "{}/(2 + sin({}))", "(2 + sin({}))**cos({})",
    "atan2({}, 2 + cos({}))",
]


def random_formula(rng, depth):
    if depth == 0:
        return rng.choice(["x", "y", "(x*y)", "(x - y/3)", "(pi*y + 1/7)"])
    if rng.random() < 0.5:
        return rng.choice(WRAPPERS).format(random_formula(rng, depth - 1))
    return rng.choice(JOINERS).format(*(random_formula(rng, depth - 1) for _ in range(2)))


def exported(polyrate, *arguments):
    polyrate("derive", *arguments, "--to", "python", "-o", "problem.py")
    return runpy.run_path(str(polyrate.folder / "problem.py"))


def test_derivatives_of_random_formulas_agree_with_sympy(polyrate):
    rng = random.Random(4)
    formulas = [random_formula(rng, 3) for _ in range(24)]
    formulas += [wrapper.format("(x*y)") for wrapper in WRAPPERS]
    a = "[[3 + sin(x*y), x*y/2], [x*y/2, 2 + y**2]]"
    regions = "".join(f"      - {{where: x < {(i + 1) / len(formulas)}, a: {a}, u: '{u}'}}\n"
                      for i, u in enumerate(formulas))
    polyrate.write("p.yaml", f"problems:\n  p:\n    domain: [0, 1, 0, 1]\n    regions:\n{regions}")
    ours = exported(polyrate, "p", "--from", "p.yaml")
    x, y = np.random.default_rng(4).random((2, 5))
    for i, formula in enumerate(formulas):
        u = sp.sympify(formula, {"x": X, "y": Y})
        first = [u.diff(X), u.diff(Y)]
        parts = [u, *first, first[0].diff(X), first[0].diff(Y), first[1].diff(Y)]
        u, ux, uy, uxx, uxy, uyy = sp.lambdify((X, Y), parts, "scipy", cse=True)(x, y)
        # The product rule is written out, as SymPy is slow to expand it.
        f = -((3 + np.sin(x * y)) * uxx + x * y * uxy + (2 + y**2) * uyy
              + (y * np.cos(x * y) + x / 2) * ux + 2.5 * y * uy)
        for name, values in [("u_in", u), ("u_x_in", ux), ("u_y_in", uy), ("f_in", f)]:
            np.testing.assert_allclose(ours[name](i, x, y), values, 1e-12, 1e-12, err_msg=formula)


def test_python_takes_arrays_that_span_regions(polyrate):
    ours = exported(polyrate, "line-interface", "--set", "λ = 1/4")
    x, y = np.meshgrid([-0.5, 0.5], [0, 0.5])
    expected = (1 - y**2) * np.array([0.5 * 3, 0.5 * 1.125])
    np.testing.assert_allclose(ours["u"](x, y), expected, 1e-15)
    assert ours["a_xx"](x, y).tolist() == [[0.25, 1], [0.25, 1]]
    assert ours["a_xx"](-1, 0) == 0.25


def test_a_problem_comes_from_the_files_that_a_suite_includes(polyrate):
    polyrate.write("suites/shared.yaml", """
        problems:
          bowl: {domain: [0, 1, 0, 1], parameters: {c: 2}, regions: [{u: c*x^2}]}
        """)
    polyrate.write("suites/s.yaml", "include: shared.yaml\nstudies: [{name: unfinished}]")
    assert exported(polyrate, "bowl", "--from", "suites/s.yaml", "--set", "c=3")["f"](0, 0) == -6


def test_a_description_stays_a_comment_in_any_script(polyrate):
    polyrate.write("p.yaml", """
        problems:
          p: {description: "Décoding: 境界", domain: [0, 1, 0, 1], regions: [{u: x}]}
        """)
    assert exported(polyrate, "p", "--from", "p.yaml")["u"](0.5, 0) == 0.5
    assert "# Décoding: 境界\n" in (polyrate.folder / "problem.py").read_text()


def test_common_parts_are_written_once(polyrate):
    code = polyrate("derive", "sharp-front", "--to", "c").stdout
    assert code.split("double f_in")[1].split("double f(")[0].count("sqrt(") == 1


@pytest.mark.parametrize("problem", ["kellogg", "rotating-anisotropy", "flower", "fvca6-2", "odd"])
def test_latex_compiles_and_fits_the_page(polyrate, problem):
    polyrate.write("p.yaml", r"""
        problems:
          odd:
            description: "a_b & 5% <b>#1</b> ~{x} ^ \\input{none} $ é"
            domain: {box: [0, 1, 0, 1], where: not x + y > 1.5}
            parameters: {a_1: 1e-20, Gamma: 2, _: 3, big_long_name: 1/3, t_1: 1}
            neumann: x == 0
            regions:
              - {name: "in_1 & #2", where: x < 0.5 or y < 0.5,
                 u: "(x^2)^Gamma + 2*(1/3)*abs(y - 2)*_ + a_1^2*floor(x) + if(x < 2, x, y)^2"}
              - {u: "erf(x)*log10(1 + y)^big_long_name*max(x, t_1) + 1e-5^x + sqrt(x)^3"}
        """)
    polyrate("derive", problem, "--from", "p.yaml", "--to", "latex", "-o", "p.tex")
    done = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "p.tex"],
                          cwd=polyrate.folder, capture_output=True, text=True)
    assert done.returncode == 0 and "Overfull" not in done.stdout, done.stdout


@pytest.mark.parametrize("arguments, message", [
    (["sine", "--to", "fortan"], "Did you mean 'fortran'"),
    (["sin", "--to", "c"], "Did you mean 'sine'"),
    (["sine"], "--to"),
    (["sine", "--to", "c", "--set", "m"], "NAME=VALUE"),
    (["sine", "--to", "c", "--set", "m=1", "--set", "m=2"], "already set"),
    (["layers", "--to", "c", "--set", "lamda=2"], "Did you mean 'lambda'"),
    (["layers", "--to", "c", "--set", "lambda=-2"], "must be positive"),
    (["sine", "--to", "c", "--from", "missing.yaml"], "missing.yaml"),
])
def test_mistakes_are_named(polyrate, arguments, message):
    done = polyrate("derive", *arguments, status=2)
    assert message in done.stderr and not done.stdout
