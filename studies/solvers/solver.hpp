#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "core/field/nodal/nodal_field.hpp"
#include "core/hybrid/solve.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// What a solver makes of a case: a field, numbers, or both. The field may be null.
struct Answer : Solved {
  /// By column: the numbers that count in place of what is measured on the field. May be empty.
  std::vector<std::optional<double>> numbers;
  std::map<int, NodalField> fields;  ///< of a system, by their index in it
  std::optional<double> h;           ///< counts only in a study with no mesh
  std::vector<double> roundings;     ///< of the numbers, as in a Measurement; may be empty

  /// Whether its fields give the quantity.
  [[nodiscard]] bool measures(const Quantity& quantity) const {
    if (quantity.kind == Quantity::Kind::number) return false;
    if (const auto own = fields.find(quantity.field); own != fields.end()) {
      return own->second.defines(quantity.norm);
    }
    return field && (quantity.kind != Quantity::Kind::norm || field->defines(quantity.norm));
  }
};

/// Solves cases that have one mesh and one scheme, one after another, and may keep what they
/// share. Several solvers may run at once.
class Solver {
 public:
  virtual ~Solver() = default;

  /// An exception fails the case.
  /// @param on the case's mesh, which outlives the solver and its answers
  /// @param stem a path in the output folder that only this case uses
  /// @return an answer that gives every column of the study, by its field or by a number
  [[nodiscard]] virtual Answer solve(const Case& c, const CaseMesh& on,
                                     const std::filesystem::path& stem, Stopwatch& clock) = 0;
};

}  // namespace polyrate
