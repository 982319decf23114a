"""A Python function in place of polyrate's solver: the case that it gets, and its answer."""

import os
import traceback
from collections.abc import Callable, Mapping
from functools import cached_property, wraps
from typing import Any, TypeVar

import numpy as np

from .errors import InputError, SolveError
from .fenics import dolfinx_field, is_dolfinx_function
from .fields import CellField, NodalField, PolynomialField, described
from .meshes import Mesh
from .problems import Problem

_Facts = dict[str, Any]
_Result = TypeVar("_Result")


class Case:
    """One solve that a suite asks for. What its study does not give raises an AttributeError."""

    def __init__(self, facts: _Facts, problems: dict[Any, Problem]) -> None:
        self._facts = facts
        self._problems = problems
        self.study: str = facts["study"]
        self.label: str = facts["label"]
        self.parameters: dict[str, float] = facts["parameters"]
        #: The names of what the study measures.
        self.columns: list[str] = facts["columns"]
        self.level: int = facts["level"]
        #: The intervals a side, for a mesh of your own: base * 2**(level - 1).
        self.n: int = facts["n"]
        #: The size of the case's mesh, or without one 1/n.
        self.h: float = facts["h"]

    @cached_property
    def problem(self) -> Problem:
        bound = self._given("problem", "problem")
        key = (self.study, *self.parameters.items())
        if key not in self._problems:
            self._problems[key] = Problem(bound)
        return self._problems[key]

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh(self._given("mesh", "mesh"))

    @property
    def k(self) -> int:
        return int(self._given("k", "k"))

    @property
    def q(self) -> int:
        return int(self._given("q", "k"))

    @property
    def dt(self) -> float:
        return float(self._given("dt", "dt"))

    @property
    def time(self) -> tuple[float, float]:
        """The first time, and the last, at which fields are measured."""
        first, last = self._given("time", "time")
        return first, last

    @property
    def steps(self) -> int:
        """Of size dt, across the time."""
        return int(self._given("steps", "dt" if "time" in self._facts else "time"))

    def __repr__(self) -> str:
        return f"<polyrate.Case {self.label}>"

    def _given(self, name: str, key: str) -> Any:
        if name not in self._facts:
            raise AttributeError(f"the case has no {name}, as its study has no '{key}'")
        return self._facts[name]


#: A dict of numbers by column and of fields by name, which may also have "dofs" and "h". A lone
#: number or field will do if the study measures only one. A DOLFINx Function counts as a field.
Answer = Any
Solver = Callable[[Case], Answer]


def wrapped(solver: Solver) -> Callable[[_Facts], _Facts]:
    """The solver as the compiled module calls it."""
    problems: dict[Any, Problem] = {}

    @_failing_the_case
    def solve(facts: _Facts) -> _Facts:
        case = Case(facts, problems)
        return _answer_facts(solver(case), case)
    return solve


def _failing_the_case(function: Callable[..., _Result]) -> Callable[..., _Result]:
    """Turns an exception into a SolveError with the user's part of its traceback."""
    @wraps(function)
    def call(*arguments: Any) -> _Result:
        try:
            return function(*arguments)
        except Exception as error:
            frames = error.__traceback__
            while frames and os.path.dirname(frames.tb_frame.f_code.co_filename) == _PACKAGE:
                frames = frames.tb_next
            if frames is None and isinstance(error, InputError):
                raise SolveError(f"the solver's answer cannot be used: {error}") from None
            # The first line is the one that a summary shows.
            summary = traceback.format_exception_only(type(error), error)[0].strip().splitlines()[0]
            whole = "".join(traceback.format_exception(type(error), error, frames)).rstrip()
            raise SolveError(summary if frames is None else f"{summary}\n{whole}") from None
    return call


_PACKAGE = os.path.dirname(_failing_the_case.__code__.co_filename)


def _is_field(value: object) -> bool:
    return (isinstance(value, (NodalField, CellField, PolynomialField))
            or is_dolfinx_function(value))


def _number(value: Any, name: str) -> float:
    array = np.asarray(value if hasattr(value, "dtype") or np.isscalar(value) else None)
    if array.shape == () and array.dtype.kind in "fiu":
        return float(array)
    advice = " Wrap it in polyrate.NodalField or CellField." if array.shape else ""
    raise InputError(f"{name} is a {type(value).__name__}, but must be a real number or a "
                     f"field.{advice}")


def _named(answer: Answer, case: Case) -> Mapping[str, Any]:
    if isinstance(answer, Mapping):
        return answer
    if answer is None:
        raise InputError("it is None. Return numbers or a field.")
    names = case.columns
    if not _is_field(answer):
        _number(answer, "it")
    else:
        names = sorted({name.rpartition(".")[0] for name in names if "." in name}) or ["u"]
    if len(names) > 1:
        raise InputError(f"it could stand for any of {', '.join(names)}. Return a dict by name.")
    return {names[0]: answer}


def _answer_facts(answer: Answer, case: Case) -> _Facts:
    numbers, fields = {}, {}
    for name, value in _named(answer, case).items():
        if not _is_field(value):
            numbers[str(name)] = _number(value, repr(name))
            continue
        if "problem" not in case._facts:
            raise InputError("a field needs the study to have a 'problem'")
        field = described(dolfinx_field(value) if is_dolfinx_function(value) else value,
                          case.problem.dimension)
        if "function" in field:
            field["function"] = _failing_the_case(field["function"])
        fields[str(name)] = field
    dofs = numbers.get("dofs", 0.0)
    if not (0 <= dofs < 1e18 and dofs.is_integer()):
        raise InputError(f"'dofs' must be a count, not {dofs}")
    return {"numbers": numbers, "fields": fields, "dofs": int(dofs), "h": numbers.get("h")}
