"""Runs exported code in each language that Debian has, with floating-point traps on."""

import math
import re
import subprocess
import sys
from dataclasses import dataclass

import numpy as np

LANGUAGES = ["c", "cpp", "fortran", "python", "freefem", "ufl", "matlab", "muparser"]
TRAPS = "feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);"


@dataclass
class Call:
    name: str
    point: dict  # the coordinates by name, with t last
    shape: tuple = ()
    normal: tuple = ()
    regions: tuple = ()

    def arguments(self, kind=""):
        reals = [f"{float(value)!r}{kind}" for value in (*self.point.values(), *self.normal)]
        return ", ".join([*map(str, self.regions), *reals])

    def suffixes(self):
        return ["".join(f"_{i}" for i in index) for index in np.ndindex(*self.shape)]


def c(calls):
    lines = []
    for call in calls:
        if call.shape:
            lines.append(f"{call.name}({call.arguments()}, out);")
        else:
            lines.append(f"out[0] = {call.name}({call.arguments()});")
        lines += [f'printf("%.17g\\n", out[{i}]);' for i in range(math.prod(call.shape))]
    return ("problem.c", "driver.c",
            "#define _GNU_SOURCE\n#include <fenv.h>\n#include <stdio.h>\n#include \"problem.c\"\n"
            f"int main(void) {{\ndouble out[81];\n{TRAPS}\n" + "\n".join(lines) + "\n}\n",
            "gcc -std=c99 -pedantic -Wall -Wextra -Werror driver.c -lm && ./a.out")


def cpp(calls):
    lines = [f'std::printf("%.17g\\n", 1.0 * problem::{call.name}({call.arguments()})'
             + "".join(f"[{i}]" for i in index) + ");"
             for call in calls for index in np.ndindex(*call.shape)]
    return ("problem.hpp", "driver.cpp",
            "#include <cfenv>\n#include <cstdio>\n#include \"problem.hpp\"\n"
            f"int main() {{\n{TRAPS}\n" + "\n".join(lines) + "\n}\n",
            "g++ -std=c++17 -pedantic -Wall -Wextra -Werror driver.cpp && ./a.out")


def fortran(calls):
    lines = [f"print *, {'transpose' if len(call.shape) == 2 else ''}({call.name}( &\n"
             f"{call.arguments('_dp')}))\n" for call in calls]
    return ("problem.f90", "driver.f90", "use problem\n" + "".join(lines) + "end\n",
            "gfortran -std=f2008 -Wall -Wno-unused-dummy-argument -Werror -fcheck=bounds "
            "-ffpe-trap=invalid,zero,overflow problem.f90 driver.f90 && ./a.out")


def python(calls):
    lines = [f"print(*np.ravel({call.name}({call.arguments()})))\n" for call in calls]
    traps = "import ctypes\nctypes.CDLL('libm.so.6').feenableexcept(13)\n"
    return ("problem.py", "driver.py", "from problem import *\n" + traps + "".join(lines),
            f"{sys.executable} -W error driver.py")


def freefem(calls):
    lines = []
    for call in calls:
        name = re.sub("_(.)", lambda letter: letter[1].upper(), "problem_" + call.name)
        lines += [f"cout << {name}{suffix.replace('_', '')}({call.arguments()}) << endl;\n"
                  for suffix in call.suffixes()]
    return ("problem.edp", "driver.edp", 'include "problem.edp"\ncout.precision(17);\n'
            + "".join(lines), "FreeFem++ -nw -v 0 driver.edp")


def ufl(calls):
    lines = []
    for call in calls:
        point = tuple(float(value) for name, value in call.point.items() if name != "t")
        arguments = [*map(str, call.regions), f"position({len(point)})"]
        arguments += [str(float(call.point["t"]))] if "t" in call.point else []
        arguments += [f"ufl.as_vector({list(call.normal)})"] if call.normal else []
        lines += [f"print(float({call.name}({', '.join(arguments)})({point}, None, {index})))\n"
                  for index in np.ndindex(*call.shape)]
    return ("problem.py", "driver.py", """from problem import *
def position(d):
    cell = [ufl.interval, ufl.triangle, ufl.tetrahedron][d - 1]
    return ufl.SpatialCoordinate(ufl.Mesh(ufl.VectorElement("P", cell, 1)))
""" + "".join(lines), f"{sys.executable} driver.py")


def matlab(calls):
    lines = [f"v = p.{call.name}({call.arguments()}); assert(isreal(v)); printf('%.17g\\n', v);\n"
             for call in calls]
    return ("problem.m", "driver.m", "p = problem();\n" + "".join(lines),
            "octave-cli --quiet --norc --no-history driver.m")


def muparser(calls):
    lines = []
    for call in calls:
        normal = dict(zip(("n" + name for name in call.point), call.normal))
        values = ", ".join(f'{{"{name}", {float(value)!r}}}'
                           for name, value in {**call.point, **normal}.items())
        name = call.name.removesuffix("_in") + "".join(
            f"_{letter}{region}" for letter, region in zip("ij", call.regions))
        lines += [f'show("{name}{suffix}", {{{values}}});' for suffix in call.suffixes()]
    return ("problem.txt", "driver.cpp", r"""
#include <muParserDLL.h>
#include <fenv.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct Value { const char* name; double value; };
struct Values { Value all[8]; };
char line[1 << 20];
void show(const char* name, Values values) {
  FILE* file = fopen("problem.txt", "r");
  while (fgets(line, sizeof line, file) &&
         (strncmp(line, name, strlen(name)) || line[strlen(name)] != ' ')) {}
  fclose(file);
  muParserHandle_t parser = mupCreate(muBASETYPE_FLOAT);
  mupDefineFun1(parser, "erf", erf, 0);  // deal.II and MOOSE add these two
  mupDefineFun1(parser, "floor", floor, 0);
  for (Value& each : values.all) if (each.name) mupDefineVar(parser, each.name, &each.value);
  mupSetExpr(parser, strchr(line, '=') + 1);
  mupEval(parser);  // compiles it
  if (mupError(parser)) { printf("%s: %s\n", name, mupGetErrorMsg(parser)); exit(1); }
  feclearexcept(FE_ALL_EXCEPT);
  """ + TRAPS + r"""
  printf("%.17g\n", mupEval(parser));
  fedisableexcept(FE_ALL_EXCEPT);
}
int main() {
""" + "\n".join(lines).replace(", {{", ", {{{").replace("}});", "}}});") + "\n}\n",
            "g++ driver.cpp -lmuparser && ./a.out")


def run(polyrate, language, problem, calls):
    """The value of each call. `problem` is the arguments that name it to `derive`."""
    exported, driver, text, command = globals()[language](calls)
    polyrate("derive", *problem, "--to", language, "-o", exported)
    polyrate.write(driver, text)
    done = subprocess.run(command, shell=True, cwd=polyrate.folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    numbers = iter(map(float, done.stdout.split()))
    values = [np.reshape([next(numbers) for _ in call.suffixes()], call.shape) for call in calls]
    assert next(numbers, None) is None
    return values
