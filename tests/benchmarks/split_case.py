"""Measures one case on one rank and across several, under Open MPI. See docs/performance.md."""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

CASES = {
    "plane": "problem: square-inclusion, mesh: {family: triangles, base: 576}, k: 3",
    "space": "problem: sine-3d, mesh: {family: tetrahedra, base: 32}, k: 2, method: hho",
    "voronoi": "problem: sine, mesh: {family: voronoi, base: 256}, k: 2, method: hho",
}
# Stands in for a rank, and leaves its peak resident memory in a file.
WITH_PEAK = """
import os, resource, subprocess, sys
status = subprocess.call(sys.argv[1:], close_fds=False)
with open(f"{os.getpid()}.peak", "w") as peak:
    peak.write(str(1024 * resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss))
sys.exit(status)
"""
# Open MPI then counts all that each rank sends, for hypre and in collective calls too.
MONITORING = {"OMPI_MCA_pml": "ob1,monitoring", "OMPI_MCA_pml_monitoring_enable": "1",
              "OMPI_MCA_pml_monitoring_enable_output": "3",
              "OMPI_MCA_pml_monitoring_filename": "sent"}


def sent_by(profile: Path) -> tuple[int, int]:
    """A rank's bytes and messages."""
    links = re.findall(r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", profile.read_text(), re.M)
    return sum(int(size) for size, _ in links), sum(int(count) for _, count in links)


def measure(program: Path, study: str, ranks: int) -> str:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "suite.yaml").write_text(
            f"studies: {{name: s, {study}, levels: 1, linear_solver: multigrid, errors: l2, "
            "expect: none}")
        subprocess.run(["mpirun.openmpi", "--oversubscribe", "-np", str(ranks), sys.executable,
                        "-c", WITH_PEAK, str(program), "run", "suite.yaml", "-q", "-j1",
                        "--no-cache", "--ranks-per-case", str(ranks)], cwd=folder, check=True,
                       stdout=subprocess.DEVNULL, env={**os.environ, **MONITORING})
        results = json.loads((folder / "results/results.json").read_text())
        peak = max(int(file.read_text()) for file in folder.glob("*.peak"))
        size, count = max(map(sent_by, folder.glob("sent.*.prof")), default=(0, 0))
    case = results["studies"][0]["series"][0]["cases"][0]
    return (f"{case['dofs']:>10,} {case['ranks']:>5} {peak / 1e6:>7.0f} MB "
            f"{case['iterations']:>10} {count:>8} {size / 1e6:>6.1f} MB "
            f"{sum(case['seconds'].values()):>6.1f} s  {case['measurements'][0]['value']:.6e}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--case", choices=CASES, nargs="+", default=list(CASES))
    parser.add_argument("--ranks", type=int, nargs="+", default=[1, 2, 4])
    arguments = parser.parse_args()
    print("case       unknowns ranks     memory iterations messages      sent     time  l2")
    for name in arguments.case:
        for ranks in arguments.ranks:
            row = measure(arguments.program.resolve(), CASES[name], ranks)
            print(f"{name:<8}", row, flush=True)


if __name__ == "__main__":
    main()
