"""`polyrate rates` finds the rows in what other programs print, and loses none."""

import pytest

ERRORS = [4e-2, 1e-2, 2.5e-3]
OTHERS = [8e-1, 2e-1, 5e-2]


def read(polyrate, text, *arguments, status=0):
    """The numbers that were judged, by column, with those of all series in one list."""
    (polyrate.folder / "data.txt").write_text(text)
    polyrate("rates", "data.txt", "-o", "results", "--expect", 2, *arguments, status=status)
    found = {}
    for study in polyrate.results()["studies"]:
        for c, column in enumerate(study["columns"]):
            found.setdefault(column["name"], []).extend(
                case["measurements"][c]["value"]
                for one in study["series"] for case in one["cases"])
    return found


FORMS = {
    "deal.II, with a factor and a rate": ("""
Cycle 2:
   Number of active cells:       256

cycle cells dofs     L2
    0    16    25 4.000e-02
    1    64    81 1.000e-02
    2   256   289 2.500e-03

n cells         H1
0    16 8.000e-01    -    -
1    64 2.000e-01 4.00 2.00
2   256 5.000e-02 4.00 2.00
""", ["--dim", 2], "L2", "H1"),
    "deal.II in LaTeX": (r"""\documentclass{report}
\begin{document}\begin{tabular}{|r|r|c|c|c|c|} \hline
\multicolumn{2}{|c|}{n cells} &
\multicolumn{2}{|c|}{$L^2$-error} & \multicolumn{2}{|c|}{$H^1$-error}\\ \hline
0 & 16 & 4.000e-02 & - & 8.000e-01 & -\\ \hline
1 & 64 & 1.000e-02 & 2.00 & 2.000e-01 & 2.00\\ \hline
2 & 256 & 2.500e-03 & 2.00 & 5.000e-02 & 2.00\\ \hline
\end{tabular}\end{document}
""", ["--dim", 2], "L^2-error", "H^1-error"),
    "a paper": (r"""\begin{tabular}{@{}cccccc@{}}\toprule
 & & \multicolumn{2}{c}{$u$} & \multicolumn{2}{c}{$p$} \\ \cmidrule(lr){3-4}
$k$ & $h$ & error & order & error & order \\ \midrule
\multirow{3}{*}{1} & $\frac{1}{4}$ & $4.0\cdot10^{-2}$ & -- & \num{8e-1} & -- \\ % coarse
 & $1/8$ & $1.0\times 10^{-2}$ & 2.00 & \num{2e-1} & 2.00 \\[2pt]
 & $2^{-4}$ & \textbf{2.5E-3} & 2.00 & \num{5e-2} & 2.00 \\ \bottomrule
\end{tabular}""", [], "u", "p"),
    "Trixi.jl, with a block for each norm": ("""
####################
l2
h
error     EOC
4.00e-02  -
1.00e-02  2.00
2.50e-03  2.00

mean      2.00
--------------------
linf
h
error     EOC
8.00e-01  -
2.00e-01  2.00
5.00e-02  2.00

mean      2.00
""", ["--ratio", 2], "l2", "linf"),
    "a depth called h": ("""l2
h                   h_v1
error     EOC       error     EOC
4.00e-02  -         8.00e-01  -
1.00e-02  2.00      2.00e-01  2.00
2.50e-03  2.00      5.00e-02  2.00
""", ["--ratio", 2], "h", "h_v1"),
    "two rows of names between spaces": ("""
           velocity         pressure
h        error   rate     error   rate
0.4      4e-2    -        8e-1    -
0.2      1e-2    2.0      2e-1    2.0
0.1      2.5e-3  2.0      5e-2    2.0
""", [], "velocity", "pressure"),
    "rates in brackets": ("""| h | a | b |
|-|-|-|
| 1/4 | 4.0e-2 (-) | 8.0e-1 |
| 1/8 | 1.0e-2 (2.00) | **2.0e-1** |
| 1/16 | $2.5\\times10^{-3}$ | 5.0e-2 (2.00) |
""", [], "a", "b"),
    "brackets between spaces": ("""h     a              b
0.4   4.0e-2 (-)     8.0e-1 (-)
0.2   1.0e-2 (2.00)  2.0e-1 (2.00)
0.1   2.5e-3 (2.00)  5.0e-2 (2.00)
""", [], "a", "b"),
    "DataFrames.jl": ("""3×3 DataFrame
 Row │ h        a        b
     │ Float64  Float64  Float64
─────┼───────────────────────────
   1 │     0.4   0.04       0.8
   2 │     0.2   0.01       0.2
   3 │     0.1   0.0025     0.05
""", [], "a", "b"),
    "R": ("""# A tibble: 3 x 3
      h      a     b
  <dbl>  <dbl> <dbl>
1   0.4 0.04    0.8
2   0.2 0.01    0.2
3   0.1 0.0025  0.05
""", [], "a", "b"),
    "MOOSE on the screen": ("""Postprocessor Values:
+----------------+----------------+----------------+----------------+
| time           | a              | b              | h              |
+----------------+----------------+----------------+----------------+
|   0.000000e+00 |   0.000000e+00 |   0.000000e+00 |   0.000000e+00 |
|   1.000000e+00 |   4.000000e-02 |   8.000000e-01 |   4.000000e-01 |
|   2.000000e+00 |   1.000000e-02 |   2.000000e-01 |   2.000000e-01 |
|   3.000000e+00 |   2.500000e-03 |   5.000000e-02 |   1.000000e-01 |
+----------------+----------------+----------------+----------------+
""", [], "a", "b"),
    "HArDCore": ("""meshsize L2error H1error NbEdgeDOFs MeshReg MeshSkewness
0.4 4e-2 8e-1 184 2.83 0.1
0.2 1e-2 2e-1 704 2.91 0.12
0.1 2.5e-3 5e-2 2752 2.91 0.11
""", [], "L2error", "H1error"),
    "NASA's Tecplot": ("""# a grid study
variables="N","h^2=1/N","h=sqrt(1/N)","CD" ,
"Cf"
zone, t="a code"
4096. 2.44141e-4 1.5625e-2 2.5e-3 5e-2
1024. 9.76562e-4 3.1250e-2 1e-2
  2e-1
 256. 3.90625e-3 6.2500e-2 4e-2 8e-1
""", [], "CD", "Cf"),
    "a log with a solver's chatter": ("""degree = 1
sigma = 0.5
Level 0: h = 0.4
  it=1 residual=1e-3
  it=2 residual=1e-9
  L2 error = 4e-2, H1 error = 8e-1
Level 1: h = 0.2
  it=1 residual=1e-10
  L2 error = 1e-2, H1 error = 2e-1
Level 2: h = 0.1
  it=1 residual=1e-11
  L2 error = 2.5e-3, H1 error = 5e-2
Done.
Total time: 3.5
""", [], "L2 error", "H1 error"),
    "a log that gives the size last": ("".join(
        f"a: {a}\nb: {b}\nmesh size: {h}\n" for a, b, h in zip(ERRORS, OTHERS, [4, 2, 1])),
        [], "a", "b"),
    "chatter between rows": ("h a b\n0.4 4e-2 8e-1\nRefining the mesh\n0.2 1e-2 2e-1\n"
                             "Refining the mesh\n0.1 2.5e-3 5e-2\nTotal time: 3.5 s\n",
                             [], "a", "b"),
    "names with spaces, and no padding": (
        "#h L2 error H1 error\n0.4 4e-2 8e-1\n0.2 1e-2 2e-1\n0.1 2.5e-3 5e-2\n",
        [], "L2 error", "H1 error"),
    "a log with clocks": ("".join(f"[12:00:0{h}] INFO h={h} a={a} b={b} t={9 / h}s\n"
                                  for a, b, h in zip(ERRORS, OTHERS, [4, 2, 1])), [], "a", "b"),
    "colours": ("\x1b[1;32mh a b\x1b[0m\n0.4 4e-2 8e-1\n0.2 1e-2 2e-1\n0.1 2.5e-3 5e-2\n",
                [], "a", "b"),
    "names wider than their numbers": ("""    h   a      L2 error  wall time NbEdges
  0.4 4.0e-2 8.0000e-01      0.16      40
  0.2 1.0e-2 2.0000e-01      0.64     144
  0.1 2.5e-3 5.0000e-02      2.56     544
""", [], "a", "L2 error"),
    "no header": ("0.4 4e-2 8e-1\n0.2 1e-2 2e-1\n0.1 2.5e-3 5e-2\n", [], "column2", "column3"),
    "nested JSON": ('{"solver": "cg", "sigma": 0.5, "runs": [' + ",".join(
        f'{{"mesh": {{"h": {h}}}, "errors": {{"a": {a}, "b": {b}}}}}'
        for a, b, h in zip(ERRORS, OTHERS, [0.4, 0.2, 0.1])) + "]}", [], "a", "b"),
    "JSON with a list of rates": (
        f'{{"h": [0.4, 0.2, 0.1], "a": {ERRORS}, "rates": [2.0, 2.0], "b": {OTHERS}}}',
        [], "a", "b"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_its_numbers(polyrate, form):
    text, arguments, first, second = FORMS[form]
    assert read(polyrate, text, "--two-sided", *arguments) == {first: ERRORS, second: OTHERS}


def test_what_pandas_and_tabulate_write(polyrate):
    pandas = pytest.importorskip("pandas")
    tabulate = pytest.importorskip("tabulate")
    frame = pandas.DataFrame({"k": [1] * 3 + [2] * 3, "h": [0.4, 0.2, 0.1] * 2,
                              "L2 error": ERRORS + OTHERS, "rate": [None, 2, 2] * 2})
    texts = [str(frame), frame.to_string(index=False), frame.to_csv(), frame.to_markdown(),
             str(frame.set_index(["k", "h"])), str(frame.set_index("k")),
             frame.to_json(orient="records", lines=True)]
    texts += [frame.to_json(orient=orient)
              for orient in ("records", "columns", "index", "split", "table")]
    texts += [tabulate.tabulate(frame, headers="keys", tablefmt=style, showindex=False)
              for style in ("plain", "simple", "github", "grid", "fancy_grid", "orgtbl", "psql",
                            "presto", "pretty", "rst", "latex", "latex_booktabs", "tsv")]
    for text in texts:
        assert read(polyrate, text) == {"L2 error": ERRORS + OTHERS}, text


@pytest.mark.parametrize("titles", [("k = 1", "k = 2"), ("Degree 1", "Degree 2"),
                                    ("# order: 1", "# order: 2"),
                                    ("Solving with Q1 elements", "Solving with Q2 elements")])
def test_titles_give_the_degree(polyrate, titles):
    polyrate.write("data.txt", "{}\nh e\n0.4 4e-2\n0.2 1e-2\n\n{}\nh e\n0.4 8e-3\n0.2 1e-3\n"
                   .format(*titles))
    polyrate("rates", "data.txt", "--expect", "k+1", "--two-sided")


def test_a_column_that_ends_early_is_judged_as_far_as_it_goes(polyrate):
    text = "h     a        b\n0.4   4.0e-2   8.0e-1\n0.2   1.0e-2   {}\n0.1            5.0e-2\n"
    assert read(polyrate, text.format("2.0e-1")) == {"a": ERRORS[:2], "b": OTHERS}
    read(polyrate, text.format("2.0e-1").replace("1.0e-2", "3.9e-2"), status=1)


@pytest.mark.parametrize("text, cause", [
    ("h,a,b\n0.4,4e-2,8e-1\n0.2,,2e-1\n0.1,2.5e-3,5e-2\n", "needs a number"),
    ("h a\n0.4 4e-2\n0.2 1e-2\nKilled\n", "went wrong"),
    ("h=0.4 e=4e-2\nh=0.2 e=1e-2\nh=0.1\n", "needs a number"),
    ("h=0.4 e=4e-2\nh=0.2 e=1e-2\nh=0.1 e=failed\n", "needs a number"),
    ("h=0.4 e=4e-2\nh=0.2 e=1e-2\nERROR: out of memory\n", "went wrong"),
    ("h=0.4\nerror=4e-2\nerror=1\nh=0.2\nerror=1e-2\nerror=1\n", "given twice"),
    ("      h  ...     e\n0   0.4  ...  0.04\n1   0.2  ...  0.01\n", "..."),
    ("      h     e\n0   0.4  0.04\n..  ...   ...\n99  0.2  0.01\n", "..."),
    ('{"h": [0.4, 0.2, 0.1], "e": [4e-2, 1e-2]}', "2 values"),
    ('{"h": 0.4, "e": 4e-2}\n{"h": 0.2, "e": 1e-2}\n{"h": 0.1, "e"', "data.txt:"),
    ('variables="h","e"\nzone f=block\n0.4 0.2\n4e-2 1e-2\n', "POINT"),
    ('variables="h","e"\n0.4 4e-2\n0.2 1e-2\n0.1\n', "data.txt:4")])
def test_results_that_may_be_missing_are_refused(polyrate, text, cause):
    (polyrate.folder / "data.txt").write_text(text)
    assert cause in polyrate("rates", "data.txt", "--expect", 2, status=2).stderr


@pytest.mark.parametrize("nothing", ["null", "NaN", "Infinity"])
def test_json_without_a_number_fails(polyrate, nothing):
    polyrate.write("data.json", f'{{"h": [0.4, 0.2, 0.1], "e": [4e-2, 1e-2, {nothing}]}}')
    polyrate("rates", "data.json", "--expect", 2, status=1)


def test_a_file_for_each_level_or_for_each_series(polyrate):
    for level, error in enumerate(ERRORS):
        h = 0.4 / 2 ** level
        polyrate.write(f"run{level}.csv", f"time,e,h\n0,0,0\n0.5,1,{h}\n1,{error},{h}\n")
        polyrate.write(f"run{level}.log", f"MeshSize: {h}\nL2error: {error}\n")
    for kind in ("csv", "log"):
        polyrate("rates", f"run2.{kind}", f"run0.{kind}", f"run1.{kind}", "--expect", 2,
                 "--two-sided")
    polyrate.write("good.csv", "h,e\n0.1,1e-4\n0.05,2.5e-5\n")
    polyrate.write("bad.csv", "h,e\n0.4,0.1\n0.2,0.1\n")
    said = polyrate("rates", "bad.csv", "good.csv", "--expect", 2, "-q", status=1).stdout
    assert "bad.csv" in said and "good.csv" not in said
    polyrate("rates", "bad.csv", "good.csv", "-o", "again")
    polyrate("rates", "bad.csv", "again/bad.csv", "-o", "again", status=2)
