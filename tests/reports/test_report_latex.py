"""Every .tex file compiles with pdflatex, fits the page and says what it should."""

import copy
import re
import shutil
import subprocess

import pytest

from saved_runs import AWKWARD, report, saved_run, study_of, with_text_everywhere

needs_latex = pytest.mark.skipif(not (shutil.which("pdflatex") and shutil.which("pdftotext")),
                                 reason="needs pdflatex and pdftotext")


def typeset(folder, name, fits=True):
    """Compiles a document and returns its text."""
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name],
                          cwd=folder, capture_output=True, text=True, errors="replace", timeout=300)
    assert done.returncode == 0, done.stdout[-2000:]
    assert not fits or not re.search("Overfull|Float too large", done.stdout), done.stdout
    return subprocess.run(["pdftotext", "-layout", name.replace(".tex", ".pdf"), "-"], cwd=folder,
                          capture_output=True, text=True, check=True).stdout


def typeset_in_an_article(folder, names, fits=True):
    """Inputs files into a plain article with only the packages that they ask for."""
    texts = [(folder / name).read_text() for name in names]
    packages = {line for text in texts for line in re.findall(r"% Needs (\S+\})", text)}
    inputs = "".join(f"\\input{{{name}}}\\clearpage\n" for name in names)
    preamble = "\\documentclass{article}" + "".join(packages)
    (folder / "article.tex").write_text(f"{preamble}\\begin{{document}}{inputs}\\end{{document}}")
    return typeset(folder, "article.tex", fits)


def table_with(polyrate, name="contrast", run=None, **style):
    run = run or saved_run()
    study_of(run, name)["table"].update(style)
    report(polyrate, run)
    return (polyrate.folder / "results" / f"{name}.tex").read_text()


@needs_latex
def test_the_documents_of_the_paper_run_compile(paper_run, tmp_path):
    folder = shutil.copytree(paper_run.folder / "results", tmp_path / "results")
    assert "Table 15:" in typeset(folder, "tables.tex")
    assert "0.100E+02" in typeset(folder, "published.tex")
    assert "table-15" in typeset(folder, "figures.tex")
    assert "heptagons" in typeset(folder, "pictures.tex")
    tables = [f"table-{n:02}.tex" for n in range(1, 16)]
    assert "Table 15:" in typeset_in_an_article(folder, [*tables, "figures/table-01.tex"])


def test_the_paper_run_draws_each_grid_and_solution_once(paper_run):
    figures = paper_run.folder / "results" / "figures"
    meshes = [path.read_text() for path in figures.glob("meshes/*.svg")]
    assert len(meshes) == len(set(meshes)) == 5 * 3
    assert len(list(figures.glob("solutions/*.svg"))) == 3 * 3


@needs_latex
def test_awkward_text_compiles_in_every_field(polyrate):
    report(polyrate, with_text_everywhere(AWKWARD))
    for name in ("tables.tex", "published.tex", "figures.tex"):
        text = typeset(polyrate.folder / "results", name, fits=False)
        assert re.search(r"=a.b & 5% <b>#1</b> [~˜∼]\{x\} \\end", text), text


@needs_latex
def test_every_character_of_the_common_scripts_compiles(polyrate):
    run = saved_run()
    codes = [*range(1, 0x400), *range(0x2000, 0x2300), 0xFFFD, 0x1D6FC]
    run["title"] = " ".join(f"a{chr(code)}" for code in codes)
    report(polyrate, run)
    assert "[U+1D6FC]" in typeset(polyrate.folder / "results", "tables.tex", fits=False)


@needs_latex
@pytest.mark.parametrize("rules", ["booktabs", "lines"])
@pytest.mark.parametrize("copies", [1, 15])
def test_wide_and_long_tables_stay_on_the_page(polyrate, rules, copies):
    run = saved_run()
    study = study_of(run, "contrast")
    study["columns"] = [{**study["columns"][0], "name": name}
                        for name in ("l2_projection", "energy", "l2", "h1", "max", "other")]
    for series in study["series"]:
        series["expectations"] *= 3
        series["judgements"] *= 3
        for case in series["cases"]:
            case["measurements"] *= 3
    study["series"] *= copies
    table_with(polyrate, run=run, rules=rules, show_h=True, show_dofs=True)
    text = typeset_in_an_article(polyrate.folder / "results", ["contrast.tex"])
    cases = sum(len(series["cases"]) for series in study["series"])
    assert text.count("×") == cases * (6 + len(re.findall(r"\\begin\{(?:tabular|longtable)", (
        polyrate.folder / "results/contrast.tex").read_text())))
    assert "Table 1:" in text and "Table 2" not in text


def test_a_table_has_mathematical_headings_blocks_and_marks(polyrate):
    table = table_with(polyrate)
    assert r"level & $\|Q_0u-u_0\|$ & rate & $\|u-u_0\|$ & rate \\" in table
    assert r"\multicolumn{4}{c}{$\lambda$${}={}$$10^{3}$}" in table
    assert r"\rlap{$^\dagger$}" in table and "round-off" in table
    assert r"\toprule" in table and r"\label{tab:contrast}" in table


def test_short_exponents_are_padded_so_that_digits_line_up(polyrate):
    run = saved_run()
    cases = study_of(run, "contrast")["series"][0]["cases"]
    for case, error in zip(cases, [3, 2e-3, 1e-11]):
        case["measurements"][1]["value"] = error
    table = table_with(polyrate, run=run)
    for number in (r"3.00\times10^{0\hphantom{-0}}", r"2.00\times10^{-3\hphantom{0}}",
                   r"1.00\times10^{-11}"):
        assert f"${number}$" in table


def test_table_options(polyrate):
    run = saved_run()
    case = study_of(run, "contrast")["series"][0]["cases"][1]
    case.update(h=0.25, dofs=77)
    case["measurements"][1]["value"] = 10.0
    table = table_with(polyrate, run=run, caption="Mine", label="t:1", levels=[2], digits=4,
                       rate_digits=1, numbers="fortran", rules="lines", show_h=True, show_dofs=True)
    assert r"\caption{Mine}\label{t:1}" in table and "{rrr|rr|rr}" in table
    assert re.search(r"2 & 0.2500E\+00 & 77 & .* & 0.1000E\+02 & \d\.\d \\\\", table)
    assert re.findall(r"(?m)^(?:\\rule\S*\})?(\d) &", table) == ["2", "2"]


@pytest.mark.parametrize("blocks, degrees", [("parameter", "1212"), ("k", "1122")])
def test_blocks_go_by_parameter_or_by_k(polyrate, blocks, degrees):
    run = saved_run()
    series = study_of(run, "contrast")["series"]
    series += copy.deepcopy(series)
    for case in series[2]["cases"] + series[3]["cases"]:
        case.update(k=2, q=2)
    table = table_with(polyrate, run=run, blocks=blocks)
    assert "".join(re.findall(r"\$k\$\$\{\}=\{\}\$(\d)", table)) == degrees


def test_values_show_enough_digits_and_their_limit(polyrate):
    series = study_of(saved_run(), "values")["series"][0]
    limit = re.search(r"limit & ([\d.]+) &", table_with(polyrate, "values"))[1]
    before, last = (case["measurements"][0]["value"] for case in series["cases"][-2:])
    assert float(limit) == pytest.approx(series["judgements"][0]["extrapolation"]["limit"],
                                         abs=abs(last - before) / 100)


def test_another_solver_is_not_given_our_notation(polyrate):
    run = saved_run()
    for series in study_of(run, "contrast")["series"]:
        for case in series["cases"]:
            case["cells_by_r"] = {}
    assert r"level & l2\_projection & rate & l2 & rate" in table_with(polyrate, run=run)
