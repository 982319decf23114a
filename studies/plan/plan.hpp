#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/field/quantity.hpp"
#include "core/methods/scheme.hpp"
#include "core/results/results.hpp"
#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// Where the mesh of each level comes from: a family, or else files.
struct MeshSource {
  Location where;
  const MeshFamily* family = nullptr;
  FamilyOptions options;                     ///< `base` is set, and fits every series
  std::vector<std::filesystem::path> files;  ///< level i is file i
  bool refine = false;                       ///< level i is the one file refined i - 1 times
  std::string settings;  ///< the resolved `mesh` as JSON, without the names of files

  [[nodiscard]] bool is_list() const { return family == nullptr && !refine; }
};

/// The solve that stands in for the exact solution.
struct ReferencePlan {
  int level = 1;
  Scheme scheme;
};

/// Its cases are each level with each scheme; one of the two lists has a single entry.
struct SeriesPlan {
  Parameters parameters;                   ///< all of the problem's, in its order
  std::shared_ptr<const Problem> problem;  ///< with those parameters
  std::vector<int> levels;
  std::vector<Scheme> schemes;
  std::optional<ReferencePlan> reference;
  std::vector<Expectation> expectations;  ///< one per column
};

/// An outside program that solves each case.
struct Command {
  Location where;
  std::vector<std::string> arguments;  ///< with placeholders such as {mesh}
  std::filesystem::path folder;        ///< the suite's, where the program runs
  double time_limit = 600;             ///< seconds for each case
  std::string mesh_format = "vtu";     ///< the extension of {mesh}
  std::string field = "u";             ///< the array to read from a returned VTU file
};

class Solver;

struct StudyPlan {
  StudyInfo info;
  Location where;
  Location levels_where;
  Location r_where;
  std::shared_ptr<const ProblemDefinition> problem;
  MeshSource mesh;
  bool mean_size = false;            ///< h is sqrt(area / cells), not the largest diameter
  std::vector<Quantity> quantities;  ///< one per column
  std::vector<SeriesPlan> series;
  std::optional<Command> command;
  std::function<std::unique_ptr<Solver>()> callback;  ///< makes the solver, if that is a callback
  std::map<std::string, std::string> settings;        ///< each key of the resolved study, as JSON
  bool fields = false;                                ///< write the last case of each series as VTU
};

/// A suite, checked, with every default and formula resolved.
struct Plan {
  std::string name;  ///< a built-in's name or a file's path
  std::string title;
  std::string resolved;  ///< JSON in the suite's own schema
  std::vector<StudyPlan> studies;
};

}  // namespace polyrate
