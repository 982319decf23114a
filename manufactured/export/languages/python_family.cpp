// Python: with NumPy for numbers and arrays, and with UFL for variational forms.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

constexpr std::string_view python_prologue = R"(
import functools
import itertools
import math  # noqa: F401
import operator

import numpy as np

)";

constexpr std::string_view python_interlude = R"(

def _elementwise(kind, integers=0, shape=()):
    """Lets each argument be a number or an array. The value's own indices come first."""
    def decorate(function):
        @functools.wraps(function)
        def call(*arguments):
            arrays = np.broadcast_arrays(*arguments)
            result = np.zeros(shape + arrays[0].shape, dtype=kind)
            for key in itertools.product(*map(np.unique, arrays[:integers])):
                chosen = np.ones(arrays[0].shape, dtype=bool)
                for array, value in zip(arrays, key):
                    chosen &= array == value
                with np.errstate(all="ignore"):
                    value = function(
                        *key, *(array[chosen].astype(float) for array in arrays[integers:]))
                for index in np.ndindex(*shape):
                    result[(*index, ...)][chosen] = functools.reduce(operator.getitem, index, value)
            return result if result.shape else result.item()
        return call
    return decorate
)";

constexpr std::string_view ufl_prologue = R"(
import math  # noqa: F401

import ufl

)";

constexpr std::string_view ufl_interlude = R"(
_atan2 = getattr(ufl, "atan2", None) or ufl.atan_2


def _asinh(a):
    return ufl.sign(a)*ufl.ln(abs(a) + ufl.sqrt(a*a + 1))


def _acosh(a):
    return ufl.ln(a + ufl.sqrt((a - 1)*(a + 1)))


def _atanh(a):
    return ufl.ln((1 + a)/(1 - a))/2


def _on_mesh(value, position):
    """The value as UFL. A zero stays tied to the mesh, or a form of it would lose its domain."""
    if isinstance(value, list):
        return ufl.as_tensor([_on_mesh(entry, position) for entry in value])
    value = ufl.as_ufl(value)
    if isinstance(value, ufl.classes.Zero) and isinstance(position[0], ufl.classes.Expr):
        return ufl.conditional(ufl.lt(position[0], position[0]), 1.0, 0.0)
    return value
)";

Statements python_statements(std::string_view result) {
  return {"    ", " and ", "if {}:", "", "{} = {}", "{} = {}", result};
}

std::string python_routine(const Routine& routine) {
  Statements statements = python_statements("return {}");
  statements.entries = [&](const std::vector<std::string>& entries) {
    return hanging_lines("return " + nested_list(routine.extents, entries, ",\n"), 8);
  };
  std::string options = routine.returns_integer ? "int" : "float";
  if (!routine.integers.empty()) options += fmt::format(", integers={}", routine.integers.size());
  if (!routine.extents.empty()) {
    options += fmt::format(", shape=({}{})", fmt::join(routine.extents, ", "),
                           routine.extents.size() == 1 ? "," : "");
  }
  return fmt::format("\n\n@_elementwise({})\ndef {}:\n    \"\"\"{}\"\"\"\n{}", options,
                     plain_call(routine), routine.comment, routine_body(routine, statements, 1));
}

/// UFL has the position and the normal as vectors.
std::string ufl_call(const Routine& routine) {
  Routine packed{.name = routine.name, .integers = routine.integers, .of_time = routine.of_time};
  packed.point = {"position"};
  if (!routine.normal.empty()) packed.normal = {"normal"};
  return plain_call(packed);
}

std::string unpacked(const std::vector<std::string>& names, std::string_view vector) {
  if (names.empty()) return "";
  std::vector<std::string> components;
  components.reserve(names.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    components.push_back(fmt::format("{}[{}]", vector, i));
  }
  return fmt::format("    {} = {}\n", fmt::join(names, ", "), fmt::join(components, ", "));
}

std::string ufl_routine(const Routine& routine) {
  Statements statements = python_statements("return _on_mesh({}, position)");
  statements.entries = [&](const std::vector<std::string>& entries) {
    return hanging_lines(fmt::format("return _on_mesh(\n{}, position)",
                                     nested_list(routine.extents, entries, ",\n")));
  };
  return fmt::format("\n\ndef {}:\n    \"\"\"{}\"\"\"\n{}{}{}", ufl_call(routine), routine.comment,
                     unpacked(routine.point, "position"), unpacked(routine.normal, "normal"),
                     routine_body(routine, statements, 1));
}

}  // namespace

Dialect python_dialect() {
  return {.notation = python_notation(),
          .comment = "# {}",
          .prologue = std::string(python_prologue),
          .parameter = "{} = {}",
          .interlude = std::string(python_interlude),
          .write = python_routine};
}

Dialect ufl_dialect() {
  return {.notation = ufl_notation(),
          .comment = "# {}",
          .prologue = std::string(ufl_prologue),
          .parameter = "{} = {}",
          .interlude = std::string(ufl_interlude),
          .write = ufl_routine,
          .call = ufl_call,
          .branches_on_points = false};
}

}  // namespace polyrate
