"""Manufactured problems, as functions on arrays and as UFL."""

import inspect
import os
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from . import _polyrate
from .documents import Document, Path

Function = Callable[..., Any]


class Functions:
    """The functions that `polyrate derive` writes for a problem, as attributes."""

    def __init__(self, bound: _polyrate.Problem, language: str) -> None:
        self._bound = bound
        self._language = language
        self._facts = bound.facts()

    @property
    def fields(self) -> dict[str, Function]:
        """The exact solution, by field. A diffusion problem has "u", if that is known."""
        return self._listed("fields", "exact_", "u")

    @property
    def sources(self) -> dict[str, Function]:
        """By equation. A diffusion problem has "f"."""
        return self._listed("sources", "source_", "f")

    def __getattr__(self, name: str) -> Function:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._functions:
            raise AttributeError(f"the problem {self._facts['name']} has no function {name!r}. "
                                 f"It has {', '.join(self._functions)}.")
        return self._functions[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._functions]

    @cached_property
    def _functions(self) -> dict[str, Function]:
        names: dict[str, Any] = {"__name__": "polyrate.derived"}
        # The code is polyrate's own: a problem's text reaches it only as parsed formulas.
        exec(compile(self._bound.derive(self._language), "<polyrate derive>", "exec"), names)
        return {name: value for name, value in names.items()
                if inspect.isfunction(value) and not name.startswith("_")}

    def _listed(self, kind: str, prefix: str, of_diffusion: str) -> dict[str, Function]:
        functions = self._functions
        if kind not in self._facts:
            return {name: functions[name] for name in functions if name == of_diffusion}
        # By their order, as a name may have been cut. With regions, each follows its NAME_in.
        found = [function for name, function in functions.items() if name.startswith(prefix)]
        if len(self._facts["regions"]) > 1:
            found = found[1::2]
        return dict(zip(self._facts[kind], found, strict=True))


class Problem(Functions):
    """A problem with a value for each parameter. Its functions take numbers or arrays."""

    def __init__(self, bound: _polyrate.Problem) -> None:
        super().__init__(bound, "python")
        facts = self._facts
        self.name: str = facts["name"]
        self.description: str = facts["description"]
        self.parameters: dict[str, float] = facts["parameters"]
        self.dimension: int = facts["dimension"]
        #: The ends of each coordinate; empty if a system gives no domain.
        self.domain: list[tuple[float, float]] = facts["domain"]
        self.time: tuple[float, float] | None = facts.get("time")
        #: Their names, in the order of their numbers.
        self.regions: list[str] = facts["regions"]
        #: The name and the type of each: "dirichlet", "neumann" or "robin".
        self.boundaries: list[tuple[str, str]] = facts.get("boundaries", [])

    @cached_property
    def ufl(self) -> Functions:
        """The same functions for variational forms. The position and the normal are vectors."""
        return Functions(self._bound, "ufl")

    def derive(self, language: str) -> str:
        """What `polyrate derive --to LANGUAGE` writes."""
        return self._bound.derive(language)

    def __repr__(self) -> str:
        return f"<polyrate.Problem {self.name} {self.parameters}>"


def problem(definition: str | Mapping[str, Any],
            parameters: Mapping[str, float | str] | None = None, *,
            file: Path | None = None) -> Problem:
    """A problem by name, built in or in a `file`, or from a dict with a problem's keys.

    A parameter that is left out keeps its default.
    """
    settings = {name: value if isinstance(value, str) else repr(float(value))
                for name, value in (parameters or {}).items()}
    if isinstance(definition, str):
        path = None if file is None else os.fsencode(file)
        return Problem(_polyrate.named_problem(definition, path, settings))
    if file is not None:
        raise TypeError("with a file, give the problem's name")
    document = Document("problem", definition)
    with document.tracing():
        return Problem(_polyrate.parsed_problem(document.text, document.label, settings))
