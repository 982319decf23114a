"""Does this discretisation converge at the order it should?

assert_order() and rates() judge errors that you have. run() runs a suite, with polyrate's solver
or with yours. problem() gives a manufactured problem's functions, and solve() solves one case.
"""

from ._polyrate import version as __version__
from .errors import InputError, PolyrateWarning, SolveError, WriteError
from .fields import CellField, NodalField, PolynomialField
from .meshes import Mesh
from .problems import Functions, Problem, problem
from .report import Report, Series, Verdict, read_report
from .solutions import Solution, solve
from .solver import Answer, Case, Solver
from .suites import run
from .tables import assert_order, rates

__all__ = [
    "Answer", "Case", "CellField", "Functions", "InputError", "Mesh", "NodalField",
    "PolynomialField", "PolyrateWarning", "Problem", "Report", "Series", "Solution", "SolveError",
    "Solver", "Verdict", "WriteError", "__version__", "assert_order", "problem", "rates",
    "read_report", "run", "solve",
]
