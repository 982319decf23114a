#include "studies/suite/outside/time_steps.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "studies/suite/study/series.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

CoordinateRange interval_of(const YamlNode& node, const Parameters& symbols) {
  if (node.kind != YamlNode::Kind::list || node.items.size() != 2) {
    throw InputError("'time' is the first and the last time, as in [0, 1]");
  }
  const CoordinateRange range{number_of(node.items[0], symbols), number_of(node.items[1], symbols)};
  if (range.low < range.high) return range;
  throw InputError("the last time must come after the first");
}

void read_step(const YamlNode& node, const StudyPlan& study, SeriesPlan& series) {
  series.dt = [node, known = symbols_of(series, study)](double h, double n) {
    Parameters symbols = known;
    for (const Parameter& own : {Parameter{"h", h}, Parameter{"n", n}}) {
      const auto same = [&](const Parameter& other) { return other.name == own.name; };
      if (std::none_of(known.begin(), known.end(), same)) symbols.push_back(own);
    }
    const double dt = number_of(node, symbols);
    if (dt > 0) return dt;
    throw InputError(node.where, fmt::format("dt must be positive, but it is {} at h = {}", dt, h));
  };
  const double n = study.mesh.options.base.value_or(default_base);
  series.dt(1 / n, n);
}

}  // namespace

void read_time_steps(const Section& keys, StudyPlan& study) {
  for (SeriesPlan& series : study.series) {
    if (series.system) series.time = series.system->time;
    const bool sound = keys.read("time", [&](auto& value) {
      if (series.time) throw InputError("the problem has its own 'time'. Change that instead.");
      series.time = interval_of(value, series.parameters);
    });
    if (!sound || !keys.read("dt", [&](auto& value) { read_step(value, study, series); })) break;
  }
  if (study.info.axis == StudyInfo::Axis::dt && !keys.has("dt")) {
    keys.mistakes().add(keys.where("vary"), "'vary: dt' needs the first time step, as in dt: 0.1");
  }
}

}  // namespace polyrate
