#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/field/norm.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// A field at the quadrature points of some cells of one region. With n weights, point i of the
/// j-th cell is at index j * n + i. Components follow one another, as in a Field.
struct FieldSamples {
  int region = 0;
  std::span<const int> cells;
  std::span<const double> areas;    ///< of the cells
  std::span<const double> weights;  ///< the same in each cell; they sum to 1
  Points at;
  std::span<const double> values;
  std::span<const double> gradients;  ///< laid out like a Field's; empty unless asked for
  /// The weights times each function of an orthonormal basis of the cell unknowns, n values for
  /// each. Empty if the field does not define `l2_projection`.
  std::span<const double> weighted_basis;
  /// The field's coefficients in that basis less the cell unknowns, cell after cell. Empty if the
  /// cell unknowns are the field.
  std::span<const double> excess;
};

/// Writes a method's own energy of the error on each cell of the samples.
/// @param projected the error's coefficients in the samples' basis, cell after cell
using EnergyOfError = std::function<void(const FieldSamples& samples,
                                         std::span<const double> projected, std::span<double> out)>;

/// The norms of the solution that a field approximates, or of the field if that is not known.
struct SolutionSize {
  double l2 = 0;
  double h1 = 0;           ///< this and the next are zero unless a gradient was measured
  double weighted_l2 = 0;  ///< the L2 norm of sqrt(trace a) u
  double max = 0;
};

/// The same for the whole domain, and for each region.
struct SolutionSizes : SolutionSize {
  struct Part : SolutionSize {
    double area = 0;
    double a = 0;  ///< about the least size of the coefficient
  };

  std::vector<Part> regions;
};

/// The size of a solution in one norm, and the error that round-off alone could give it.
struct NormScale {
  double size = 0;
  double floor = 0;
};

struct SolutionScales {
  NormScale l2;
  NormScale gradient;  ///< serves `h1` and `energy`
  NormScale max;

  [[nodiscard]] NormScale operator[](Norm norm) const {
    if (norm == Norm::max) return max;
    return norm == Norm::energy || norm == Norm::h1 ? gradient : l2;
  }
};

/// The same for the whole domain, and for each region.
struct FieldScales : SolutionScales {
  std::vector<SolutionScales> regions;
};

/// What any solver's solution is to the code that integrates its errors: values on cells of one to
/// three dimensions, with any number of components. Every member is thread-safe.
class SampledField {
 public:
  virtual ~SampledField() = default;

  [[nodiscard]] virtual int cell_count() const = 0;
  [[nodiscard]] virtual int region(int cell) const = 0;
  /// The processes that each hold a part of the field, if there are several. All of them must then
  /// measure it together, and each samples its own cells alone.
  [[nodiscard]] virtual const Team* team() const { return nullptr; }
  /// `l2`, `h1` and `max` suit any field. The others need to know the method behind it.
  [[nodiscard]] virtual bool defines(Norm norm) const = 0;

  /// Visits every cell once, perhaps in parallel, in batches that do not depend on the threads.
  /// @param singular the rules are graded toward these points
  virtual void sample(std::span<const Point> singular, bool with_gradients,
                      const std::function<void(const FieldSamples&)>& visit) const = 0;

  /// @pre defines(Norm::energy), and `exact` outlives the result
  [[nodiscard]] virtual EnergyOfError energy_of_error(std::span<const ExactSolution> /*exact*/,
                                                      std::span<const Point> /*singular*/) const {
    return {};
  }

  [[nodiscard]] virtual FieldScales scales(const SolutionSizes& sizes) const = 0;
};

/// A scalar polynomial on each cell of a mesh, which can be read at any point.
class DiscreteField : public SampledField {
 public:
  [[nodiscard]] int cell_count() const final { return mesh().cell_count(); }
  [[nodiscard]] const Team* team() const final { return mesh().team(); }

  /// Its own cells, which may be finer than those of the mesh that was solved on.
  [[nodiscard]] virtual const Mesh& mesh() const = 0;
  /// The cell of the mesh that was solved on in which this one lies.
  [[nodiscard]] virtual int host(int cell) const { return cell; }
  [[nodiscard]] virtual int degree() const = 0;

  /// The value of cells[i] at point i.
  virtual void evaluate(std::span<const int> cells, Points at, std::span<double> out) const = 0;
  /// The same for the gradient, laid out like a Field with a component for each axis.
  virtual void evaluate_gradient(std::span<const int> cells, Points at,
                                 std::span<double> out) const = 0;
  [[nodiscard]] virtual double integral(int cell) const = 0;
  /// The same for a point value that is read from these cells.
  [[nodiscard]] virtual NormScale point_scale(std::span<const int> /*cells*/,
                                              const SolutionScales& whole) const {
    return whole.max;
  }
};

}  // namespace polyrate
