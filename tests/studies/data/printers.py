"""Prints blocks of results in the layouts that codes use.

A block is (title, names, rows), and a cell is text. An empty cell is a rate that a first row lacks.
"""

import json


def delimited(separator, mark="."):
    def write(blocks):
        return "\n".join(
            (f"# {title}\n" if title else "") + "".join(
                separator.join(cell.replace(".", mark) for cell in row) + "\n"
                for row in [names, *rows]) for title, names, rows in blocks)
    return write


def padded(names, rows, align, blank=""):
    rows = [names] + [[cell or blank for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows)]
    return [[align(cell, width) for cell, width in zip(row, widths)] for row in rows], widths


def lined_up(align, blank):
    def write(blocks):
        return "\n".join(
            f"{title}\n" + "".join("   ".join(row) + "\n"
                                   for row in padded(names, rows, align, blank)[0])
            for title, names, rows in blocks)
    return write


def ruled(bar, dash, cross, framed):
    def write(blocks):
        lines = []
        for title, names, rows in blocks:
            (head, *body), widths = padded(names, rows, str.rjust)
            rule = [cross + cross.join(dash * (width + 2) for width in widths) + cross]
            head, *body = [f"{bar} " + f" {bar} ".join(row) + f" {bar}" for row in [head, *body]]
            lines += [title, *rule * framed, head, *rule, *body, *rule * framed, ""]
        return "\n".join(lines)
    return write


def shared_names(blocks):
    """As deal.II: one name is centred over an error and its rate."""
    lines = []
    for title, names, rows in blocks:
        (_, *body), widths = padded(["" if n == "rate" else n for n in names], rows, str.rjust, "-")
        spans = []
        for name, width in zip(names, widths):
            if name == "rate":
                spans[-1][1] += width + 1
            else:
                spans.append([name, width])
        lines += [title, " ".join(name.center(width) for name, width in spans)]
        lines += [" ".join(row) for row in body] + [""]
    return "\n".join(lines)


def two_rows(blocks):
    """The names of the errors stand above "error" and "rate", and a footer below."""
    lines = []
    for title, names, rows in blocks:
        rated = [after == "rate" for after in names[1:]] + [False]
        upper = ["" if name == "rate" else name for name in names]
        lower = ["error" if has else "rate" * (name == "rate") for name, has in zip(names, rated)]
        head = [upper, lower] if rated.count(True) > 1 else [names]
        footer = ["mean"] + ["2.00" * (name == "rate") for name in names[1:]]
        lines += [title] + [",".join(row) for row in [*head, *rows, footer]]
    return "\n".join(lines)


def latex(blocks):
    def cell(text):
        mantissa, _, power = text.partition("e")
        if text[:1].isdigit() and power:
            return rf"${mantissa}\times 10^{{{int(power)}}}$"
        return text.replace("_", r"\_") or "--"
    return "".join(
        f"\\begin{{table}}\\caption{{{title}}}\n\\begin{{tabular}}{{{'r' * len(names)}}}\\toprule\n"
        + "".join(" & ".join(map(cell, row)) + " \\\\ \\hline\n" for row in [names, *rows])
        + "\\end{tabular}\\end{table}\n" for title, names, rows in blocks)


def data_frame(blocks):
    return "\n".join(
        f"{title}\n" + "".join(
            "  ".join(row) + "\n" for row in padded(
                ["", *names], [[str(i), *row] for i, row in enumerate(rows)], str.rjust, "NaN")[0])
        for title, names, rows in blocks)


def tecplot(blocks):
    return "VARIABLES = " + ", ".join(f'"{name}"' for name in blocks[0][1]) + "\n" + "".join(
        f'ZONE T="{title}", I={len(rows)}, F=POINT\n'
        + "".join(" ".join(cell or "0.0" for cell in row) + "\n" for row in rows)
        for title, _, rows in blocks)


def pairs(names, row):
    """Each rate takes the name of its error, since no name may come twice."""
    names = [f"{names[c - 1]}_eoc" if name == "rate" else name for c, name in enumerate(names)]
    return list(zip(names, row))


def log(sign, between, chatter):
    def write(blocks):
        return "".join(
            f"{title}\n" + "".join(
                chatter + between.join(name + sign + cell for name, cell in pairs(names, row)
                                       if cell) + "\n" for row in rows)
            for title, names, rows in blocks)
    return write


def records(names, rows):
    return [{name: json.loads(cell or "null") for name, cell in pairs(names, row)} for row in rows]


def json_rows(blocks):
    return json.dumps({title or "runs": records(names, rows) for title, names, rows in blocks},
                      indent=1)


def json_columns(blocks):
    tables = [records(names, rows) for _, names, rows in blocks]
    return json.dumps([{name: [row[name] for row in rows] for name in rows[0]} for rows in tables])


def json_lines(blocks):
    return "".join(json.dumps(record) + "\n"
                   for _, names, rows in blocks for record in records(names, rows))


LAYOUTS = {
    "commas": delimited(","),
    "semicolons": delimited(";", ","),
    "tabs": delimited("\t"),
    "flush right": lined_up(str.rjust, ""),
    "flush left": lined_up(str.ljust, "-"),
    "markdown": ruled("|", "-", "|", False),
    "org": ruled("|", "-", "+", True),
    "box": ruled("│", "─", "┼", True),
    "shared names": shared_names,
    "two rows": two_rows,
    "latex": latex,
    "data frame": data_frame,
    "tecplot": tecplot,
    "log": log("=", " ", ""),
    "chatty log": log(" = ", ", ", "Assembling the system...\n"),
    "log by lines": log(": ", "\n", ""),
    "json rows": json_rows,
    "json columns": json_columns,
    "json lines": json_lines,
}
