#pragma once

#include <string>
#include <vector>

#include "core/mesh/regions/outline.hpp"
#include "manufactured/problems/reader.hpp"
#include "tests/support/expect_error.hpp"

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

/// Reads the problem and runs its self-checks.
inline Problem checked(const std::string& keys) {
  const auto definition = inline_problem(keys);
  definition->check(definition->parameters);
  return definition->instantiate(definition->parameters);
}

inline ::testing::AssertionResult refused(const std::string& keys,
                                          std::initializer_list<std::string_view> parts) {
  return refuses([&] { checked(keys); }, parts);
}

/// One component of a field at one point.
inline double value_at(const Field& field, Point at, int component = 0) {
  std::vector<double> values(tensor_entries(3));
  field(one_point(at, 3), values);
  return values[component];
}

/// Zero for an empty field.
inline double value_at(const FaceField& field, Point at, Point normal) {
  double value = 0;
  if (field) field(one_point(at, 3), one_point(normal, 3), {&value, 1});
  return value;
}

inline int boundary_at(const Problem& problem, Point at) {
  return boundary_at(problem.boundaries, exact_boundary_point(at, problem.layout.box));
}

inline int region_at(const Problem& problem, Point at) {
  int region = 0;
  problem.layout.locate(one_point(at, 3), {&region, 1});
  return region;
}

}  // namespace polyrate
