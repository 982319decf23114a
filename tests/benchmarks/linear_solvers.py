"""Iterations, time and memory of both linear solvers. See docs/linear-solvers.md."""

import argparse
import json
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Study = dict[str, Any]


@dataclass
class Outcome:
    seconds: float
    megabytes: float
    case: dict[str, Any]

    def __str__(self) -> str:
        unknowns = self.case["dofs"]
        return (f"{unknowns:>11,} {self.case['linear_solver']:<9} {self.case['iterations']:3} it. "
                f"{self.seconds:6.2f} s {1e6 * self.seconds / unknowns:5.2f} us "
                f"{self.megabytes:6.0f} MB  L2 error {self.case['measurements'][0]['value']:.4e}")


def resident_bytes(pid: int) -> int:
    """Of a process and its children together, which no figure of the kernel's gives."""
    try:
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        children = [int(child) for task in Path(f"/proc/{pid}/task").iterdir()
                    for child in (task / "children").read_text().split()]
    except OSError:
        return 0
    return 4096 * pages + sum(map(resident_bytes, children))


def solve(program: Path, study: Study, solver: str = "multigrid") -> Outcome:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "suite.yaml").write_text(json.dumps({"studies": [
            dict(name="case", expect="none", errors=["l2"], linear_solver=solver, **study)]}))
        start, peak = time.perf_counter(), 0
        process = subprocess.Popen([program, "run", "suite.yaml", "--no-cache", "--quiet"],
                                   cwd=folder, stdout=subprocess.DEVNULL)
        while process.poll() is None:
            peak = max(peak, resident_bytes(process.pid))
            time.sleep(0.02)
        seconds = time.perf_counter() - start
        if process.returncode != 0:
            raise SystemExit(f"{study} failed")
        results = json.loads(Path(folder, "results/results.json").read_text())
    return Outcome(seconds, peak / 1e6, results["studies"][0]["series"][0]["cases"][0])


def inclusion(family: str, side: int, k: int, contrast: float, **keys: object) -> Study:
    solid = family in ("tetrahedra", "cubes", "dented")
    return dict(problem="square-inclusion-3d" if solid else "square-inclusion", k=k, levels=1,
                mesh={"family": family, "base": side}, parameters={"lambda": contrast}, **keys)


def iterations(program: Path) -> None:
    print("iterations at lambda = 1e-8, 1, 1e8, on a mesh and on one 4 times as fine")
    for family, side, method, degrees in [("triangles", 24, "stabilizer-free", (1, 3, 6)),
                                          ("heptagons", 24, "stabilizer-free", (1, 3)),
                                          ("voronoi", 18, "hho", (1, 3)),
                                          ("tetrahedra", 3, "hho", (1, 3)),
                                          ("dented", 6, "stabilized", (1,))]:
        for k in degrees:
            counts = [[solve(program, inclusion(family, n, k, contrast, method=method))
                       .case["iterations"] for contrast in (1e-8, 1, 1e8)]
                      for n in (side, 4 * side)]
            print(f"  {family:<11}{method:<16}k = {k}", *counts, flush=True)


def growth(program: Path, family: str, sides: list[int], most_direct: int, **keys: object) -> None:
    print(f"{family}, k = 3: unknowns, solver, time, time for each unknown, memory")
    for side in sides:
        for solver in ["direct"] * (side <= most_direct) + ["multigrid"]:
            print(solve(program, inclusion(family, side, 3, 1000, **keys), solver), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--large", action="store_true", help="go on to 20 million unknowns")
    arguments = parser.parse_args()
    program = arguments.program.resolve()
    iterations(program)
    growth(program, "triangles", [96, 234, 384] + [936] * arguments.large, 384)
    growth(program, "tetrahedra", [6, 12, 24] + [57] * arguments.large, 12, method="hho")


if __name__ == "__main__":
    main()
