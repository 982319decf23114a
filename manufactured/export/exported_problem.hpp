#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/results/parameters.hpp"
#include "manufactured/formula/singular/probed_graph.hpp"
#include "manufactured/formula/tensor/tensor.hpp"

namespace polyrate {

/// A function of the point that exported code offers, in no language yet.
struct ExportedFunction {
  static constexpr int any = -1;

  /// What `derive --at` lists it under.
  enum class Role { other, field, source };

  struct Case {
    std::vector<int> when;  ///< the value of each whole argument, or `any`
    std::vector<Expr> entries;
  };

  std::string name;                   ///< in snake_case
  std::string meaning;                ///< for a comment, without a full stop
  std::vector<std::string> integers;  ///< the names of the whole arguments, which come first
  /// The last of them is a region. The function is then NAME_in, and NAME finds the region itself.
  bool by_region = false;
  bool of_time = false;
  bool of_normal = false;
  bool whole = false;  ///< its value is a whole number
  Extents extents;
  std::vector<Case> cases;  ///< the first that fits holds; the last fits all, but for a `jump_of`
  /// Where no case fits, it is the function of this name in region i less that in region j.
  std::string jump_of;
  Role role = Role::other;
  std::string subject;  ///< the user's name for the field or the equation

  /// The entries for these whole arguments; null if no case fits.
  [[nodiscard]] const std::vector<Expr>* entries_for(const std::vector<int>& given) const;

  /// Sets the cases from the entries in each region.
  void set_regions(const std::vector<std::vector<Expr>>& entries);
};

/// All that the writers of code need to know of a problem, of either form.
struct ExportedProblem {
  std::vector<std::string> remarks;  ///< for the head of the file
  Graph graph;
  Parameters parameters;
  FormulaDomain domain;
  std::vector<std::string> coordinates;  ///< of space
  bool transient = false;
  Expr start = Graph::zero;  ///< the time at which a function of space alone finds its region
  int regions = 1;
  /// Of each region but the last, which takes the rest. Empty if only a mesh places the regions.
  std::optional<std::vector<Expr>> conditions;
  std::vector<ExportedFunction> functions;

  /// @pre there is one of that name
  [[nodiscard]] const ExportedFunction& function(const std::string& name) const;

  /// Starts the remarks.
  void describe(const std::string& name, const std::string& description,
                const std::vector<std::string>& region_names);

  /// Adds the function `region`, if there are conditions.
  void add_region_function();

  /// The function without its argument for the region, which it finds from the conditions.
  /// @pre it is `by_region`, and there are conditions
  [[nodiscard]] ExportedFunction anywhere(const ExportedFunction& regional);

  /// Lets each function give its limit where it breaks down.
  void add_limits();
};

/// "_0_1" for that entry of a tensor, and nothing for a scalar.
[[nodiscard]] std::string component_suffix(const Extents& extents, std::size_t entry);

}  // namespace polyrate
