#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/languages/dialect.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

constexpr std::string_view matlab_epilogue = R"(end

% a where the condition holds, else b.
function v = choose(condition, a, b)
  spread = zeros(size(condition + a + b));
  condition = condition | spread;
  a = a + spread;
  v = b + spread;
  v(condition) = a(condition);
end

% A row for each point, and a column for each component.
function v = by_column(points, varargin)
  v = zeros(numel(points), numel(varargin));
  for k = 1:numel(varargin)
    v(:, k) = varargin{k}(:);
  end
end
)";

/// A file shows only its first function, so that one returns handles to the others.
std::string matlab_routine(const Routine& routine) {
  const std::string points = fmt::format("{}", fmt::join(routine.reals(), " + "));
  const std::string result = fmt::format("v = zeros(size({})) + ({{}});", points);
  const auto entries = [&](const std::vector<std::string>& all) {
    return hanging_lines(
        fmt::format("v = by_column({}, ...\n{});", points, fmt::join(all, ", ...\n")));
  };
  const Statements statements{"  ",       " && ", "if {}",   "end",  "{} = {};",
                              "{} = {};", result, "return;", entries};
  return fmt::format("\n  % {0}\n  function v = {1}\n{2}  end\n  handles.{3} = @{3};\n",
                     routine.comment, plain_call(routine), routine_body(routine, statements, 2),
                     routine.name);
}

}  // namespace

Dialect matlab_dialect() {
  return {.notation = matlab_notation(),
          .comment = "% {}",
          .prologue = "\nfunction handles = problem()\n",
          .parameter = "  {0} = {1};\n  handles.{0} = {0};",
          .epilogue = std::string(matlab_epilogue),
          .write = matlab_routine,
          .branches_on_points = false};
}

}  // namespace polyrate
