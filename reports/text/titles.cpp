#include "reports/text/titles.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/field/norm.hpp"
#include "core/methods/scheme.hpp"
#include "core/results/labels.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

struct Notation {
  std::string_view markup;
  std::string_view latex;
};

/// In the order of `norms`.
constexpr std::array<Notation, norms.size()> norm_notations{{
    {"‖<i>Q</i><sub>0</sub><i>u</i> − <i>u</i><sub>0</sub>‖", R"($\|Q_0u-u_0\|$)"},
    {"‖<i>a</i><sup>1/2</sup>∇<sub>w</sub>(<i>Q</i><sub>h</sub><i>u</i> − <i>u</i><sub>h</sub>)‖",
     R"($\|a^{1/2}\nabla_w(Q_hu-u_h)\|$)"},
    {"‖<i>u</i> − <i>u</i><sub>0</sub>‖", R"($\|u-u_0\|$)"},
    {"‖<i>a</i><sup>1/2</sup>∇(<i>u</i> − <i>u</i><sub>0</sub>)‖", R"($\|a^{1/2}\nabla(u-u_0)\|$)"},
    {"‖<i>u</i> − <i>u</i><sub>0</sub>‖<sub>∞</sub>", R"($\|u-u_0\|_\infty$)"},
}};

/// The same for a method whose solution is a reconstruction, p_h.
constexpr std::array<Notation, norms.size()> reconstruction_notations{{
    norm_notations[0],
    {"‖<i>Q</i><sub>h</sub><i>u</i> − <i>u</i><sub>h</sub>‖<sub>a,h</sub>",
     R"($\|Q_hu-u_h\|_{a,h}$)"},
    {"‖<i>u</i> − <i>p</i><sub>h</sub>‖", R"($\|u-p_h\|$)"},
    {"‖<i>a</i><sup>1/2</sup>∇(<i>u</i> − <i>p</i><sub>h</sub>)‖", R"($\|a^{1/2}\nabla(u-p_h)\|$)"},
    {"‖<i>u</i> − <i>p</i><sub>h</sub>‖<sub>∞</sub>", R"($\|u-p_h\|_\infty$)"},
}};

bool reconstructs(const StudyInfo& info) {
  return std::any_of(methods.begin(), methods.end(), [&](const Method& method) {
    return method.reconstructs && method.name == info.method;
  });
}

RichText phrase_of(const Notation& notation) {
  return {"", std::string(notation.markup), std::string(notation.latex)};
}

/// Empty where the coordinates are long, or do not tell the column from another.
RichText point_notation(const StudyInfo& info, const Column& column, Point point) {
  const std::vector<Column>& columns = info.columns;
  const auto is_twin = [&](const Column& other) {
    return other.point == point && other.kind == column.kind;
  };
  RichText at;
  for (int axis = 0; axis < (info.dimension == 3 ? 3 : 2); ++axis)
    append_item(at, exact_number(point[axis]));
  at = words("(") + at + words(")");
  if (at.plain.size() > 18 || std::count_if(columns.begin(), columns.end(), is_twin) > 1) return {};
  const auto [markup, latex] = reconstructs(info) ? Notation{"<i>p</i><sub>h</sub>", "p_h"}
                                                  : Notation{"<i>u</i><sub>0</sub>", "u_0"};
  if (column.kind == Column::Kind::value) {
    return phrase_of({markup, fmt::format("${}$", latex)}) + at;
  }
  return phrase_of({fmt::format("|(<i>u</i> − {})", markup), fmt::format("$|(u-{})$", latex)}) +
         at + phrase_of({"|", "$|$"});
}

/// The degrees, or in a study over k the level, that hold along a series.
RichText fixed_degrees(const StudyInfo& info, const Series& series) {
  if (series.cases.empty()) return {};
  const CaseResult& first = series.cases.front();
  const bool over_k = info.axis == StudyInfo::Axis::degree;
  RichText degrees = over_k ? words(fmt::format("level {}", first.level)) : RichText{};
  for (const Parameter& degree : shown_degrees(first)) {
    if (over_k && degree.name == "k") continue;
    append_item(degrees, over_k ? symbol(degree.name) + words(fmt::format(" from {}", degree.value))
                                : parameter_title(degree));
  }
  return degrees;
}

bool shares_degrees(const StudyResult& study) {
  return std::all_of(study.series.begin(), study.series.end(), [&](const Series& series) {
    return fixed_degrees(study.info, series) == fixed_degrees(study.info, study.series.front());
  });
}

}  // namespace

RichText column_title(const StudyResult& study, std::size_t column) {
  const Column& named = study.info.columns[column];
  RichText title;
  if (named.point) {
    title = point_notation(study.info, named, *named.point);
  } else if (named.kind == Column::Kind::error) {
    const auto& notations = reconstructs(study.info) ? reconstruction_notations : norm_notations;
    for (std::size_t n = 0; n < norms.size(); ++n) {
      if (norms[n].name == named.name) title = phrase_of(notations[n]);
    }
  }
  if (title.markup.empty() || study.info.solver != SolverKind::builtin) return words(named.name);
  title.plain = printable(named.name);
  return title;
}

RichText parameter_title(const Parameter& parameter) {
  return equation(parameter.name,
                  parameter.text.empty() ? exact_number(parameter.value) : words(parameter.text));
}

RichText swept_title(const StudyInfo& info, const Series& series) {
  RichText title;
  for (const std::string& name : info.swept) {
    for (const Parameter& parameter : series.parameters) {
      if (parameter.name == name) append_item(title, parameter_title(parameter));
    }
  }
  return title;
}

RichText series_title(const StudyResult& study, const Series& series) {
  RichText title = swept_title(study.info, series);
  if (!shares_degrees(study)) append_item(title, fixed_degrees(study.info, series));
  return title;
}

RichText study_subject(const StudyResult& study) {
  const StudyInfo& info = study.info;
  const bool both = !info.problem.empty() && !info.mesh.empty();
  RichText subject = words(info.problem + (both ? " on " : "") + info.mesh);
  append_item(subject, words(info.method));
  if (info.variant && !info.variant->r.empty())
    append_item(subject, equation("r", words(info.variant->r)));
  if (!study.series.empty() && shares_degrees(study)) {
    append_item(subject, fixed_degrees(info, study.series.front()));
  }
  return subject;
}

std::string gradient_degrees(const CaseResult& result) {
  if (result.cells_by_r.empty()) return "";
  const int least = result.cells_by_r.begin()->first;
  const int most = result.cells_by_r.rbegin()->first;
  return least == most ? std::to_string(least) : fmt::format("{}-{}", least, most);
}

std::string study_title(const StudyInfo& info) {
  return info.title.empty() ? info.name : info.name + ": " + info.title;
}

std::string run_title(const RunResults& results) {
  if (!results.title.empty()) return results.title;
  return results.suite.empty() ? "Convergence study" : results.suite;
}

std::string run_command_line(const RunResults& results) {
  std::string line;
  for (const std::string& argument : results.command) {
    if (!line.empty()) line += ' ';
    line += shell_word(argument);
  }
  return line;
}

}  // namespace polyrate
