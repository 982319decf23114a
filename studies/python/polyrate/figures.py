"""Draws the panels of the report's convergence figures with Matplotlib."""

from typing import Any

import numpy as np

from .arrays import points_from
from .errors import InputError

_Panel = dict[str, Any]


def convergence_figure(studies: dict[str, list[_Panel]]) -> Any:
    from matplotlib import pyplot

    rows = {name: panels for name, panels in studies.items() if panels}
    if not rows:
        raise InputError("there is no positive error to plot")
    width = max(map(len, rows.values()))
    figure, grid = pyplot.subplots(len(rows), width, squeeze=False, layout="constrained",
                                   figsize=(4 * width, 3.4 * len(rows)))
    for row, (name, panels) in zip(grid, rows.items()):
        for axes, panel in zip(row, panels):
            _draw(axes, panel)
        for axes in row[len(panels):]:
            axes.remove()
        row[0].set_title(_literal(name), loc="left")
        curves = [curve for curve in panels[0]["curves"] if curve["label"]]
        if curves:
            row[0].legend(fontsize="small")
    return figure


def _literal(text: str) -> str:
    """Keeps Matplotlib from reading a user's text as mathematics."""
    return text.replace("$", r"\$")


def _draw(axes: Any, panel: _Panel) -> None:
    def coordinates(raw: bytearray) -> tuple[Any, Any]:
        x, y = points_from(raw, 2).T
        return 10**x if panel["logarithmic"] else x, 10**y

    axes.set(xscale="log" if panel["logarithmic"] else "linear", yscale="log",
             xlabel=_literal(panel["x"]), ylabel=_literal(panel["y"]))
    axes.tick_params(axis="x", which="minor", labelsize="x-small")
    for curve in panel["curves"]:
        colour = "#" + curve["colour"]
        x, y = coordinates(curve["points"])
        judged = np.frombuffer(curve["judged"], np.bool_)
        axes.plot(x, y, color=colour, marker="os^Dv"[curve["series"] % 5], markevery=list(judged),
                  label=_literal(curve["label"]))
        if not judged.all():
            axes.plot(x[~judged], y[~judged], "x", color=colour)
        if curve["floor"]:
            axes.plot(*coordinates(curve["floor"]), ":", color=colour)
    for corners, label in panel["slopes"]:
        x, y = coordinates(corners)
        axes.fill(x, y, fill=False, edgecolor="grey")
        axes.annotate(label, (x[1], np.sqrt(y[1]) * np.sqrt(y[2])), (3, 0), color="grey",
                      textcoords="offset points", va="center")
    axes.text(0.98, 0.02, panel["remark"], transform=axes.transAxes, ha="right", color="grey",
              fontsize="x-small")
