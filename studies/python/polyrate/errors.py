"""What polyrate raises. A gate that fails raises nothing: it shows in the report."""


class InputError(ValueError):
    """A mistake in a suite, a problem, a mesh, a table or an argument."""


class SolveError(RuntimeError):
    """A solve gave no trustworthy numbers."""


class WriteError(OSError):
    """A file could not be written."""


class PolyrateWarning(UserWarning):
    """A doubt about the input that can change a number or a verdict."""
