"""Times whole uncached runs of polyrate, and FreeFEM beside it. See docs/performance.md."""

import argparse
import itertools
import json
import os
import shutil
import subprocess
import tempfile
import time
from collections import defaultdict
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
Command = list[str | Path]


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str
    cases: list[dict[str, Any]]

    def phases(self) -> dict[str, float]:
        sums: dict[str, float] = defaultdict(float)
        for case in self.cases:
            for name, seconds in case["seconds"].items():
                sums[name.removeprefix("reference_")] += seconds
        return sums

    def cholmod(self) -> float:
        return sum(time for name, time in self.phases().items() if name.startswith("cholmod"))

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.megabytes:6.0f} MB"


def time_once(command: Command) -> Timing:
    """Runs in an empty folder, and takes the wall time and the peak resident memory."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        process = subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True,
                                   env={"FF_LOADPATH": "/usr/lib/freefem++", **os.environ})
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status != 0:
            raise SystemExit(f"{command} failed:\n{output}")
        results = Path(folder, "results/results.json")
        studies = json.loads(results.read_text())["studies"] if results.exists() else []
    cases = [case for study in studies for series in study["series"] for case in series["cases"]]
    return Timing(seconds, usage.ru_maxrss * 1024 / 1e6, output, cases)


def side_by_side(commands: list[Command], repeats: int) -> list[Timing]:
    """The median run of each command. They take turns, so that all meet the same noise."""
    rounds = [[time_once(command) for command in commands] for _ in range(repeats)]
    return [sorted(runs, key=attrgetter("seconds"))[repeats // 2] for runs in zip(*rounds)]


class Bench:
    def __init__(self, program: Path, folder: Path, repeats: int) -> None:
        self.program, self.folder, self.repeats = program, folder, repeats

    def command(self, suite: str | Path, *options: str) -> Command:
        return [self.program, "run", suite, "--no-cache", "--quiet", *options]

    def one_case(self, problem: str, mesh: object, r: object, **keys: object) -> Command:
        study = dict(name="case", problem=problem, mesh=mesh, k=3, r=r, expect="none",
                     errors=["l2", "energy"], **keys)
        path = self.folder / f"case-{r}.yaml"
        path.write_text(json.dumps({"studies": [study]}))
        return self.command(path)

    def triangles(self, side: int) -> Command:
        return self.one_case("square-inclusion", {"family": "triangles", "base": side // 8}, 4,
                             levels=4, parameters={"lambda": 1000})

    def against_freefem(self) -> None:
        if not shutil.which("FreeFem++-nw"):
            print("FreeFEM: skipped, as freefem++ and libfreefem++ are not installed")
            return
        freefem: Command = ["FreeFem++-nw", "-v", "0", HERE / "square_inclusion.edp"]
        theirs, ours = side_by_side([freefem, self.triangles(96)], self.repeats)
        error = ours.cases[0]["measurements"][0]["value"]
        print(f"96 x 96 triangles, FreeFEM P3 {theirs}  L2 error {float(theirs.output):.3g}")
        print(f"96 x 96 triangles, k = 3      {ours}  L2 error {error:.3g}, "
              f"{theirs.seconds / ours.seconds:.1f} times faster")

    def polygons(self, mesh_file: Path) -> None:
        command = self.one_case("line-interface", "heptagons", 6, levels=6)
        print(f"64 x 64 heptagons, k = 3      {side_by_side([command], self.repeats)[0]}")
        if not mesh_file.exists():
            print(f"{mesh_file.name}: skipped, as there is no such file; see --mesh")
            return
        mesh = {"files": [str(mesh_file.resolve())]}
        weak, hho = side_by_side([self.one_case("sine", mesh, 6),
                                  self.one_case("sine", mesh, "auto", method="hho")], self.repeats)
        print(f"{mesh_file.name + ', k = 3':<30}{weak}")
        print(f"{mesh_file.name + ', k = 3, hho':<30}{hho}  {hho.seconds / weak.seconds:.2f} of "
              "weak Galerkin's time")

    def curves(self) -> None:
        print("cut, k = 3: straight, curved, and their ratio")
        for problem, level in itertools.product(["circle", "flower"], [4, 5, 6, 7]):
            for method in ["stabilizer-free", "hho"]:
                commands = []
                for curved in (False, True):
                    study = dict(name="case", problem=problem, levels=level, k=3, method=method,
                                 mesh=dict(family="cut", curved=curved), expect="none")
                    path = self.folder / f"cut-{curved}.yaml"
                    path.write_text(json.dumps({"studies": [study]}))
                    commands.append(self.command(path))
                straight, bent = side_by_side(commands, self.repeats)
                print(f"  {problem}, level {level}, {method:<16}{straight}  {bent}  "
                      f"{bent.seconds / straight.seconds:.2f}")

    def paper(self) -> None:
        one, two = side_by_side([self.command("paper", f"-j{n}") for n in (1, 2)], self.repeats)
        print(f"paper, one thread             {one}  {one.seconds / one.cholmod():.2f} times its "
              "time in CHOLMOD")
        print(f"paper, two threads            {two}  {one.seconds / two.seconds:.2f} times faster")
        phases = one.phases()
        phases["outside the cases"] = one.seconds - sum(phases.values())
        for name, seconds in sorted(phases.items(), key=lambda phase: -phase[1]):
            print(f"  {name:<20}{seconds:7.3f} s {seconds / one.seconds:6.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--repeats", type=int, default=7)
    parser.add_argument("--mesh", type=Path, help="hexa1_4.typ2 of the FVCA5 benchmark",
                        default=HERE.parents[2] / "shared/meshes/fvca5/hexa1_4.typ2")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.program.resolve(), Path(folder), arguments.repeats)
        bench.against_freefem()
        bench.polygons(arguments.mesh)
        bench.curves()
        bench.paper()


if __name__ == "__main__":
    main()
