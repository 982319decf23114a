#pragma once

#include <map>
#include <memory>
#include <string>
#include <tuple>
#include <vector>

#include "core/io/yaml/yaml.hpp"
#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// The problems that a suite can name, and what has been found out about them. Studies often
/// share a problem, so each check is made once.
class ProblemScope {
 public:
  /// Adds a problem of the suite, which hides a built-in one of the same name.
  /// @param problem null if its definition has mistakes
  /// @throws InputError if the suite has defined the name already
  void add(const std::string& name, const Location& where,
           std::shared_ptr<const ProblemDefinition> problem);

  /// Says that a file of problems had mistakes, so an unknown name need not be a further one.
  void mark_incomplete() { incomplete_ = true; }

  /// Those of the suite that have no mistakes, by name.
  [[nodiscard]] std::vector<std::shared_ptr<const ProblemDefinition>> own() const;

  /// Null if the problem's mistakes are already on record.
  /// @throws InputError with the nearest name
  [[nodiscard]] std::shared_ptr<const ProblemDefinition> find(const std::string& name) const;

  /// The problem for these parameters, which have passed the problem's self-checks.
  /// @throws InputError if they do not
  [[nodiscard]] std::shared_ptr<const Problem> checked_problem(const ProblemDefinition& problem,
                                                               const Parameters& parameters);

  /// What fitting_base() gives.
  /// @param options_text equal for options that are equal but for their base
  [[nodiscard]] int base_for(const MeshFamily& family, const FamilyOptions& options,
                             const std::string& options_text, const Layout& layout);

 private:
  struct Entry {
    Location where;
    std::shared_ptr<const ProblemDefinition> problem;
  };

  std::map<std::string, Entry> own_;
  bool incomplete_ = false;
  std::map<std::pair<std::string, std::vector<double>>, std::shared_ptr<const Problem>> checked_;
  std::map<std::tuple<std::string, int, std::string>, int> bases_;
};

}  // namespace polyrate
