#pragma once

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "core/field/quantity.hpp"
#include "core/mesh/formats/read_options.hpp"
#include "core/methods/scheme.hpp"
#include "core/results/results.hpp"
#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/definition.hpp"

namespace polyrate {

/// The intervals a side on level 1 of a solver that makes its own mesh.
inline constexpr int default_base = 2;

/// Where the mesh of each level comes from: a family, files, or with neither the solver itself.
struct MeshSource {
  Location where;
  const MeshFamily* family = nullptr;
  FamilyOptions options;                     ///< `base` is set, and fits every series
  std::vector<std::filesystem::path> files;  ///< level i is file i
  bool refine = false;                       ///< level i is the one file refined i - 1 times
  ReadOptions reading;
  std::string settings;  ///< the resolved `mesh` as JSON, without files and seeds

  int seeds = 1;  ///< the meshes of each level, from the family's seed up

  [[nodiscard]] bool is_list() const { return !files.empty() && !refine; }
  [[nodiscard]] bool is_curved() const { return options.curved || reading.curved; }
  [[nodiscard]] bool is_none() const { return family == nullptr && files.empty(); }
};

/// The solve that stands in for the exact solution.
struct ReferencePlan {
  int level = 1;
  Scheme scheme;
};

/// Its cases are each level with each scheme and seed; one of the two lists has a single entry.
struct SeriesPlan {
  Parameters parameters;                   ///< all of the problem's, in its order
  std::shared_ptr<const Problem> problem;  ///< with those parameters
  std::vector<int> levels;
  std::vector<Scheme> schemes;
  std::optional<ReferencePlan> reference;
  std::vector<Expectation> expectations;  ///< one per column
  int seeds = 1;
  int last_level = 0;                             ///< the finest that `levels: auto` may add
  std::map<int, ReferencePlan> later_references;  ///< by the last level, up to that one
  std::shared_ptr<const System> system;  ///< if the problem is one; `problem` is then only a layout
  std::optional<CoordinateRange> time;
  std::function<double(double h, double n)> dt;  ///< as the study gives it, if it does
};

/// An input file of an outside program, with placeholders.
struct Template {
  std::filesystem::path path;
  std::string text;

  [[nodiscard]] std::string name() const { return path.filename(); }
};

/// An outside program that solves each case.
struct Command {
  Location where;
  std::vector<std::string> arguments;  ///< with placeholders such as {mesh}
  std::filesystem::path folder;        ///< the suite's, where the program runs
  double time_limit = 600;             ///< seconds for each case
  std::string mesh_format = "vtu";     ///< the extension of {mesh}
  std::string field = "u";             ///< the array to read from a returned VTU file
  std::vector<Template> templates;
  std::set<std::string, std::less<>> placeholders;  ///< those in use, but for parameters
  std::string inputs;  ///< a hash of the files that it depends on; empty if they are not listed

  [[nodiscard]] bool uses(std::initializer_list<std::string_view> any) const {
    return std::any_of(any.begin(), any.end(),
                       [&](auto name) { return placeholders.contains(name); });
  }
};

/// `levels: auto`: each series has its first levels, and gains more until its verdict has settled.
struct AutoLevels {
  double max_dofs = 2e6;  ///< bounds the unknowns of a case
};

class Solver;

struct StudyPlan {
  StudyInfo info;
  Location where;
  Location levels_where;
  Location r_where;
  std::shared_ptr<const ProblemDefinition> problem;
  MeshSource mesh;
  bool mean_size = false;            ///< h is the side of a mean cell, not the largest diameter
  std::vector<Quantity> quantities;  ///< one per column
  std::vector<SeriesPlan> series;
  std::optional<AutoLevels> auto_levels;
  std::optional<Command> command;
  std::function<std::unique_ptr<Solver>()> callback;  ///< makes the solver, if that is a callback
  std::map<std::string, std::string> settings;        ///< each key of the resolved study, as JSON
  bool fields = false;                                ///< write the last case of each series as VTU
  bool has_degree = true;                             ///< an outside solver needs no k
};

/// A suite, checked, with every default and formula resolved.
struct Plan {
  std::string name;  ///< a built-in's name or a file's path
  std::string title;
  std::string resolved;  ///< JSON in the suite's own schema
  std::vector<StudyPlan> studies;
};

}  // namespace polyrate
