#pragma once

#include <array>
#include <concepts>
#include <string_view>
#include <type_traits>

#include "core/results/results.hpp"
#include "reports/comparison/race.hpp"

// The layout of results.json, stated once for writing and reading. `field(key, member)` is called
// for each member that is stored. Keys and names are public: none may change or go.
namespace polyrate::stored {

inline constexpr int format_version = 1;

/// A third argument of `field`, for a key that earlier releases did not write. A file without it
/// leaves the member at its default.
inline constexpr std::true_type added;

template <std::size_t count>
using Names = std::array<std::string_view, count>;

// In the order of each enumeration.
constexpr Names<5> names(Verdict /*kind*/) {
  return {"ungated", "exact", "pass", "inconclusive", "fail"};
}
constexpr Names<3> names(Mark /*kind*/) {
  return {"none", "round_off", "reference"};
}
constexpr Names<3> names(OrderRule /*kind*/) {
  return {"trend", "fit", "bound"};
}
constexpr Names<3> names(MeshKind /*kind*/) {
  return {"regular", "random", "unstructured"};
}
constexpr Names<4> names(Remedy /*kind*/) {
  return {"none", "more_seeds", "finer_level", "finer_mesh"};
}
constexpr Names<5> names(Zone /*kind*/) {
  return {"region", "boundary", "interface", "worst_point", "interior"};
}
constexpr Names<2> names(Column::Kind /*kind*/) {
  return {"error", "value"};
}
constexpr Names<3> names(StudyInfo::Axis /*kind*/) {
  return {"h", "degree", "dt"};
}
constexpr Names<4> names(SolverKind /*kind*/) {
  return {"unknown", "builtin", "command", "callback"};
}
constexpr Names<3> names(TableStyle::Numbers /*kind*/) {
  return {"scientific", "e", "fortran"};
}
constexpr Names<2> names(TableStyle::Rules /*kind*/) {
  return {"booktabs", "lines"};
}
constexpr Names<2> names(TableStyle::Blocks /*kind*/) {
  return {"parameter", "k"};
}
constexpr Names<6> names(Remark::Kind /*kind*/) {
  return {"size", "group", "judged", "passed_over", "left_out", "warning"};
}
constexpr Names<6> names(MeshPart::Kind /*kind*/) {
  return {"region", "dirichlet", "neumann", "robin", "interface", "jump"};
}

/// `Type`, const or not.
template <class Given, class Type>
concept Is = std::same_as<std::remove_const_t<Given>, Type>;

void fields(auto& field, Is<Point> auto& point) {
  field("x", point.x);
  field("y", point.y);
  field("z", point.z, added);
}

void fields(auto& field, Is<Parameter> auto& parameter) {
  field("name", parameter.name);
  field("value", parameter.value);
  field("text", parameter.text);
}

void fields(auto& field, Is<ZoneError> auto& error) {
  field("zone", error.zone);
  field("region", error.region);
  field("value", error.value);
  field("floor", error.floor);
  field("scale", error.scale);
  field("share", error.share);
  field("extent", error.extent);
  field("worst", error.worst);
}

void fields(auto& field, Is<WorstPoint> auto& worst) {
  field("point", worst.point);
  field("radius", worst.radius);
  field("singular", worst.singular);
  field("dimension", worst.dimension, added);
}

void fields(auto& field, Is<ZoneRate> auto& zone) {
  field("name", zone.name);
  field("rate", zone.rate);
  field("share", zone.share);
}

void fields(auto& field, Is<Measurement> auto& measurement) {
  field("value", measurement.value);
  field("floor", measurement.floor);
  field("reference_error", measurement.reference_error);
  field("scale", measurement.scale);
  field("rounding", measurement.rounding, added);
  field("scatter", measurement.scatter, added);
  field("zones", measurement.zones, added);
}

void fields(auto& field, Is<CaseResult> auto& result) {
  field("level", result.level);
  field("k", result.k);
  field("q", result.q);
  field("cells_by_r", result.cells_by_r);
  field("h", result.h);
  field("cells", result.cells);
  field("dofs", result.dofs);
  field("measurements", result.measurements);
  field("failure", result.failure);
  field("seconds", result.seconds);
  field("cached", result.cached);
  field("dt", result.dt, added);
  field("cell_data", result.cell_data, added);
  field("seeds", result.seeds, added);
  field("linear_solver", result.linear.solver, added);
  field("iterations", result.linear.iterations, added);
  field("fallback", result.linear.fallback, added);
  field("ranks", result.ranks, added);
}

void fields(auto& field, Is<Window> auto& window) {
  field("first", window.first);
  field("last", window.last);
}

void fields(auto& field, Is<Interval> auto& interval) {
  field("low", interval.low);
  field("high", interval.high);
}

void fields(auto& field, Is<Expectation> auto& expectation) {
  field("order", expectation.order);
  field("tolerance", expectation.tolerance);
  field("two_sided", expectation.two_sided);
  field("max_error", expectation.max_error);
  field("uncertainty", expectation.uncertainty, added);
  field("judge", expectation.rule, added);
  field("window", expectation.window, added);
  field("patch_tolerance", expectation.patch_tolerance, added);
  field("target_error", expectation.target_error, added);
}

void fields(auto& field, Is<Extrapolation> auto& extrapolation) {
  field("order", extrapolation.order);
  field("limit", extrapolation.limit);
  field("gci", extrapolation.gci);
  field("oscillating", extrapolation.oscillating);
  field("error", extrapolation.error, added);
  field("error_order", extrapolation.error_order, added);
  field("asymptotic_ratio", extrapolation.asymptotic_ratio, added);
  field("assumed", extrapolation.assumed, added);
}

void fields(auto& field, Is<Uncertainty> auto& uncertainty) {
  field("order", uncertainty.order);
  field("limit", uncertainty.limit);
  field("powers", uncertainty.powers);
  field("weighted", uncertainty.weighted);
  field("sigma", uncertainty.sigma);
  field("safety", uncertainty.safety);
  field("by_case", uncertainty.by_case);
}

void fields(auto& field, Is<DetectionLimit> auto& limit) {
  field("size", limit.size);
  field("relative", limit.relative);
}

void fields(auto& field, Is<Convergence> auto& convergence) {
  field("verdict", convergence.verdict);
  field("reason", convergence.reason);
  field("warnings", convergence.warnings);
  field("rates", convergence.rates);
  field("marks", convergence.marks);
  field("order", convergence.order);
  field("fitted_order", convergence.fitted_order);
  field("extrapolation", convergence.extrapolation);
  field("uncertainty", convergence.uncertainty, added);
  field("detection_limit", convergence.detection_limit, added);
  field("zones", convergence.zones, added);
  field("interval", convergence.interval, added);
  field("remedy", convergence.remedy, added);
}

void fields(auto& field, Is<Check> auto& check) {
  field("name", check.name);
  field("verdict", check.verdict);
  field("reason", check.reason);
  field("warnings", check.warnings, added);
}

void fields(auto& field, Is<Column> auto& column) {
  field("name", column.name);
  field("kind", column.kind);
  field("point", column.point);
}

void fields(auto& field, Is<TableStyle> auto& style) {
  field("caption", style.caption);
  field("label", style.label);
  field("levels", style.levels);
  field("digits", style.digits);
  field("rate_digits", style.rate_digits);
  field("numbers", style.numbers);
  field("rules", style.rules);
  field("blocks", style.blocks);
  field("show_h", style.show_h);
  field("show_dofs", style.show_dofs);
}

void fields(auto& field, Is<Robustness> auto& robustness) {
  field("factor", robustness.factor);
  field("columns", robustness.columns);
}

void fields(auto& field, Is<PublishedValue> auto& value) {
  field("parameters", value.parameters);
  field("k", value.k);
  field("level", value.level);
  field("column", value.column);
  field("printed", value.printed);
  field("value", value.value);
  field("ours", value.ours);
}

void fields(auto& field, Is<Remark> auto& remark) {
  field("kind", remark.kind);
  field("subject", remark.subject);
  field("reason", remark.reason);
}

void fields(auto& field, Is<MeshPart> auto& part) {
  field("kind", part.kind);
  field("name", part.name);
  field("count", part.count);
  field("measure", part.measure);
}

void fields(auto& field, Is<MeshCensus> auto& census) {
  field("title", census.title);
  field("parts", census.parts);
  field("dimension", census.dimension, added);
}

void fields(auto& field, Is<Series> auto& series) {
  field("parameters", series.parameters);
  field("verdict", series.verdict);
  field("reason", series.reason);
  field("cases", series.cases);
  field("expectations", series.expectations);
  field("judgements", series.convergence);
  field("differences", series.differences, added);
  field("finer_mesh", series.finer_mesh, added);
}

void fields(auto& field, Is<Variant> auto& variant) {
  field("of", variant.of);
  field("family", variant.family);
  field("method", variant.method);
  field("r", variant.r);
}

// The next three follow from the studies, so they are written but never read.

void fields(auto& field, Is<CostBounds> auto& cost) {
  field("least", cost.least);
  field("most", cost.most);
}

void fields(auto& field, Is<Ranking> auto& ranking) {
  field("costs", ranking.costs);
  field("first", ranking.first);
}

void fields(auto& field, Is<Race> auto& race) {
  field("series", race.series);
  field("column", race.column);
  field("error", race.target);
  field("stated", race.stated);
  field("unknowns", race.unknowns);
  field("seconds", race.seconds);
  field("cached_times", race.cached_times);
}

void fields(auto& field, Is<StudyResult> auto& study) {
  field("name", study.info.name);
  field("title", study.info.title);
  field("note", study.info.note);
  field("problem", study.info.problem);
  field("mesh", study.info.mesh);
  field("method", study.info.method);
  field("solver", study.info.solver, added);
  field("axis", study.info.axis);
  field("swept", study.info.swept);
  field("columns", study.info.columns);
  field("expect_failure", study.info.expect_failure);
  field("robustness", study.info.robustness);
  field("published_source", study.info.published_source);
  field("published", study.info.published);
  field("table", study.info.table);
  field("figures", study.info.figures);
  field("patch_of", study.info.patch_of, added);
  field("variant", study.info.variant, added);
  field("reading", study.info.reading, added);
  field("mesh_kind", study.info.meshes, added);
  field("dimension", study.info.dimension, added);
  field("series", study.series);
  field("checks", study.checks);
  field("census", study.census, added);
}

void fields(auto& field, Is<RunResults> auto& results) {
  field("version", results.version);
  field("suite", results.suite);
  field("title", results.title);
  field("command", results.command);
  field("seconds", results.seconds);
  field("threads", results.threads);
  field("studies", results.studies);
}

}  // namespace polyrate::stored
