#pragma once

#include <string>
#include <vector>

#include "core/mesh/regions/outline.hpp"
#include "manufactured/problems/reader.hpp"

namespace polyrate {

/// The problem `test` with these keys, as if they were the whole of the file p.yaml.
inline std::shared_ptr<const ProblemDefinition> inline_problem(const std::string& keys) {
  Mistakes mistakes;
  YamlNode node = parse_yaml(keys, "p.yaml", mistakes);
  node.key = "test";
  auto problem = read_problem(node, mistakes);
  mistakes.throw_if_any();
  return problem;
}

/// One component of a field at one point.
inline double value_at(const Field& field, Point at, int component = 0) {
  std::vector<double> values(3);
  field({{&at.x, 1}, {&at.y, 1}}, values);
  return values[component];
}

/// Zero for an empty field.
inline double value_at(const FaceField& field, Point at, Point normal) {
  double value = 0;
  if (field) field({{&at.x, 1}, {&at.y, 1}}, {{&normal.x, 1}, {&normal.y, 1}}, {&value, 1});
  return value;
}

inline int boundary_at(const Problem& problem, Point at) {
  return boundary_at(problem.boundaries, exact_boundary_point(at, problem.layout.box));
}

inline int region_at(const Problem& problem, Point at) {
  int region = 0;
  problem.layout.locate({{&at.x, 1}, {&at.y, 1}}, {&region, 1});
  return region;
}

}  // namespace polyrate
