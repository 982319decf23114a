#include "manufactured/export/dialect.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>

#include "manufactured/formula/notations.hpp"

namespace polyrate {
namespace {

/// The patterns of the statements in a routine's body.
struct Statements {
  std::string_view indent;
  std::string_view both;  ///< between two tests
  std::string_view open;
  std::string_view close;
  std::string_view number;
  std::string_view condition;
  std::string_view result;
  std::string_view leave;  ///< after a result, if that does not leave the routine
};

std::string body(const Routine& routine, const Statements& statements, int depth) {
  std::string text;
  const auto line = [&](std::string_view pattern, std::string_view a, std::string_view b = "") {
    if (pattern.empty()) return;
    for (int i = 0; i < depth; ++i) text += statements.indent;
    text += fmt::format(fmt::runtime(pattern), a, b) + "\n";
  };
  for (const Branch& branch : routine.branches) {
    if (!branch.tests.empty()) {
      line(statements.open, fmt::format("{}", fmt::join(branch.tests, statements.both)));
      ++depth;
    }
    for (const Assignment& step : branch.listing.steps) {
      line(step.is_condition ? statements.condition : statements.number, step.name, step.text);
    }
    line(statements.result, branch.listing.results[0]);
    if (branch.tests.empty()) break;
    line(statements.leave, "");
    --depth;
    line(statements.close, "");
  }
  return text;
}

std::string arguments(const Routine& routine, std::string_view integer, std::string_view real) {
  std::vector<std::string> all;
  for (const std::string& name : routine.integers) all.push_back(std::string(integer) + name);
  for (const std::string& name : routine.reals) all.push_back(std::string(real) + name);
  return fmt::format("{}", fmt::join(all, ", "));
}

Statements with_braces(std::string_view number, std::string_view condition,
                       std::string_view result) {
  return {"  ", " && ", "if ({}) {{", "}}", number, condition, result};
}

std::string c_routine(const Routine& routine) {
  const Statements statements =
      with_braces("const double {} = {};", "const int {} = {};",
                  routine.returns_integer ? "return (int)({});" : "return {};");
  return fmt::format("\n/* {} */\n{} {}({}) {{\n  {};\n{}}}\n", routine.comment,
                     routine.returns_integer ? "int" : "double", routine.name,
                     arguments(routine, "int ", "double "), arguments(routine, "(void)", "(void)"),
                     body(routine, statements, 1));
}

std::string freefem_routine(const Routine& routine) {
  const Statements statements =
      with_braces("real {} = {};", "bool {} = {};",
                  routine.returns_integer ? "return lrint({});" : "return {};");
  return fmt::format("\n// {}\nfunc {} {}({}) {{\n{}}}\n", routine.comment,
                     routine.returns_integer ? "int" : "real", routine.name,
                     arguments(routine, "int ", "real "), body(routine, statements, 1));
}

std::string python_routine(const Routine& routine) {
  const Statements statements{"    ", " and ", "if {}:", "", "{} = {}", "{} = {}", "return {}"};
  return fmt::format("\n\n@_elementwise({})\ndef {}({}):\n    \"\"\"{}\"\"\"\n{}",
                     routine.returns_integer ? "int" : "float", routine.name,
                     arguments(routine, "", ""), routine.comment, body(routine, statements, 1));
}

std::string fortran_declarations(const Routine& routine) {
  std::string text;
  if (!routine.integers.empty()) {
    text += fmt::format("    integer, intent(in) :: {}\n", fmt::join(routine.integers, ", "));
  }
  text +=
      fmt::format("    real(dp), intent(in) :: {}\n    {} :: v\n", fmt::join(routine.reals, ", "),
                  routine.returns_integer ? "integer" : "real(dp)");
  for (const bool conditions : {false, true}) {
    std::ptrdiff_t most = 0;
    for (const Branch& branch : routine.branches) {
      const auto& steps = branch.listing.steps;
      most = std::max(most, std::count_if(steps.begin(), steps.end(), [&](const Assignment& step) {
                        return step.is_condition == conditions;
                      }));
    }
    if (most == 0) continue;
    text += fmt::format("    {}({})\n", conditions ? "logical :: c" : "real(dp) :: t", most);
  }
  return text;
}

std::string fortran_routine(const Routine& routine) {
  const Statements statements{"  ",
                              " .and. ",
                              "if ({}) then",
                              "end if",
                              "{} = {}",
                              "{} = {}",
                              routine.returns_integer ? "v = nint({})" : "v = {}",
                              "return"};
  return fmt::format(
      "\n  ! {0}\n  elemental function {1}({2}) result(v)\n{3}{4}  end function {1}\n",
      routine.comment, routine.name, arguments(routine, "", ""), fortran_declarations(routine),
      body(routine, statements, 2));
}

std::string unchanged(const std::string& name) {
  return name;
}

std::string prefixed(const std::string& name) {
  return "p_" + name;
}

/// FreeFEM allows no underscore in a name.
std::string camel_case(const std::string& name) {
  std::string joined;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool capital = i > 0 && name[i - 1] == '_';
    if (name[i] != '_') joined += capital ? static_cast<char>(std::toupper(name[i])) : name[i];
  }
  return joined;
}

constexpr std::string_view python_prologue = R"(
import functools
import itertools
import math  # noqa: F401

import numpy as np

)";

constexpr std::string_view python_interlude = R"(

def _elementwise(kind):
    """Lets each argument be a number or an array. Those before x are regions."""
    def decorate(function):
        regions = function.__code__.co_varnames.index("x")

        @functools.wraps(function)
        def call(*arguments):
            arrays = np.broadcast_arrays(*arguments)
            result = np.zeros(arrays[0].shape, dtype=kind)
            for key in itertools.product(*map(np.unique, arrays[:regions])):
                chosen = np.ones(result.shape, dtype=bool)
                for array, value in zip(arrays, key):
                    chosen &= array == value
                # np.where computes both of its values, also the one that is not defined.
                with np.errstate(all="ignore"):
                    result[chosen] = function(
                        *key, *(array[chosen].astype(float) for array in arrays[regions:]))
            return result if result.shape else result.item()
        return call
    return decorate
)";

}  // namespace

Dialect dialect_of(Language language) {
  if (language == Language::fortran) {
    return {fortran_notation(),
            "! {}",
            "\nmodule problem\n  implicit none\n  integer, parameter :: dp = kind(1.0d0)\n",
            "  real(dp) :: {} = {}",
            "\ncontains\n",
            "\nend module problem\n",
            unchanged,
            prefixed,
            fortran_routine};
  }
  if (language == Language::python) {
    return {python_notation(),
            "# {}",
            std::string(python_prologue),
            "{} = {}",
            std::string(python_interlude),
            "",
            unchanged,
            prefixed,
            python_routine};
  }
  if (language == Language::freefem) {
    // A script's own u, f and g share one name space with these, and `region` is a keyword.
    return {
        .notation = freefem_notation(),
        .comment = "// {}",
        .prologue = "\n",
        .parameter = "real {} = {};",
        .routine_name = [](const std::string& name) { return camel_case("problem_" + name); },
        .parameter_name = [](const std::string& name) { return camel_case("parameter_" + name); },
        .write = freefem_routine};
  }
  return {.notation = c_notation(),
          .comment = "/* {} */",
          .prologue = "\n#include <math.h>\n\n",
          .parameter = "double {} = {};",
          .routine_name = unchanged,
          .parameter_name = prefixed,
          .write = c_routine};
}

}  // namespace polyrate
