// C, and C++ and FreeFEM, whose statements are those of C.

#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

Statements with_braces(std::string_view number, std::string_view condition,
                       std::string_view result) {
  return {"  ", " && ", "if ({}) {{", "}}", number, condition, result};
}

std::string c_routine(const Routine& routine) {
  Statements statements = with_braces("const double {} = {};", "const int {} = {};",
                                      routine.returns_integer ? "return (int)({});" : "return {};");
  std::string type = routine.returns_integer ? "int" : "double";
  std::string arguments = routine.arguments("int ", "double ");
  if (!routine.extents.empty()) {
    type = "void";
    arguments += fmt::format(", double out[{}]", fmt::join(routine.extents, " * "));
    statements.result = "{};";
    statements.leave = "return;";
    statements.entries = [](std::vector<std::string> lines) {
      for (std::size_t c = 0; c < lines.size(); ++c) {
        lines[c] = fmt::format("out[{}] = {};", c, lines[c]);
      }
      return lines;
    };
  }
  return fmt::format("\n/* {} */\n{} {}({}) {{\n  {};\n{}}}\n", routine.comment, type, routine.name,
                     arguments, routine.arguments("(void)", "(void)"),
                     routine_body(routine, statements, 1));
}

std::string c_call(const Routine& routine) {
  return fmt::format("{}({}{})", routine.name, routine.arguments(),
                     routine.extents.empty() ? "" : ", out");
}

std::string cpp_routine(const Routine& routine) {
  Statements statements =
      with_braces("const double {} = {};", "const bool {} = {};",
                  routine.returns_integer ? "return static_cast<int>({});" : "return {};");
  statements.entries = [&](const std::vector<std::string>& entries) {
    return hanging_lines("return " + nested_list(routine.extents, entries, ",\n", "{{", "}}") +
                         ";");
  };
  std::string type = routine.returns_integer ? "int" : "double";
  for (std::size_t axis = routine.extents.size(); axis-- > 0;) {
    type = fmt::format("std::array<{}, {}>", type, routine.extents[axis]);
  }
  return fmt::format("\n// {}\ninline {} {}({}) {{\n  {};\n{}}}\n", routine.comment, type,
                     routine.name, routine.arguments("int ", "double "),
                     routine.arguments("(void)", "(void)"), routine_body(routine, statements, 1));
}

std::string freefem_routine(const Routine& routine) {
  const Statements statements =
      with_braces("real {} = {};", "bool {} = {};",
                  routine.returns_integer ? "return lrint({});" : "return {};");
  return fmt::format("\n// {}\nfunc {} {}({}) {{\n{}}}\n", routine.comment,
                     routine.returns_integer ? "int" : "real", routine.name,
                     routine.arguments("int ", "real "), routine_body(routine, statements, 1));
}

/// A macro, since the variational forms take a list of expressions but no function's array.
std::string freefem_group(const Routine& routine, const std::vector<std::string>& calls) {
  return fmt::format("\nmacro {} {} // EOM\n", plain_call(routine),
                     nested_list(routine.extents, calls));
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

}  // namespace

Dialect c_dialect() {
  return {.notation = c_notation(),
          .comment = "/* {} */",
          .prologue = "\n#include <math.h>\n\n",
          .parameter = "double {} = {};",
          .write = c_routine,
          .call = c_call};
}

Dialect cpp_dialect() {
  return {.notation = cpp_notation(),
          .comment = "// {}",
          .prologue =
              "\n#pragma once\n\n#include <array>\n#include <cmath>\n\n"
              "namespace problem {\n\n",
          .parameter = "inline double {} = {};",
          .epilogue = "\n}  // namespace problem\n",
          .write = cpp_routine};
}

Dialect freefem_dialect() {
  // A script's own u, f and g share one name space with these, and `region` is a keyword.
  return {.notation = freefem_notation(),
          .comment = "// {}",
          .prologue = "\n",
          .parameter = "real {} = {};",
          .routine_name = [](const std::string& name) { return camel_case("problem_" + name); },
          .parameter_name = [](const std::string& name) { return camel_case("parameter_" + name); },
          .write = freefem_routine,
          .group = freefem_group};
}

}  // namespace polyrate
