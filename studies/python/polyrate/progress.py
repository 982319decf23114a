"""What a run says while it goes on."""

import sys
import time
from collections.abc import Callable

#: Gets the cases done, their total, and the label of the last.
Progress = Callable[[int, int, str], object]


class Listener:
    """Keeps a run's notes and warnings, and shows its progress."""

    def __init__(self, progress: bool | Progress | None) -> None:
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self._function = progress if callable(progress) else None
        watched = sys.stderr is not None and (
            sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel."))
        self._shown = watched if progress is None else progress is True
        # Unasked, a short run shows nothing.
        self._next = time.monotonic() + (0.5 if progress is None else 0)
        self._width = 0

    def progress(self, done: int, total: int, fraction: float, label: str) -> None:
        if self._function is not None:
            self._function(done, total, label)
        elif self._shown and time.monotonic() >= self._next:
            self._next = time.monotonic() + 0.1
            self._show(f"[{'#' * int(24 * min(fraction, 1)):.<24}] {done}/{total} cases")

    def warning(self, text: str) -> None:
        self.warnings.append(text)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def close(self) -> None:
        if self._width:
            self._show("", "\r")

    def _show(self, line: str, end: str = "") -> None:
        print(f"\r{line:<{self._width}}", end=end, file=sys.stderr, flush=True)
        self._width = len(line)
