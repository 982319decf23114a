#include <algorithm>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/field/field_vtu.hpp"
#include "core/field/measure.hpp"
#include "core/io/output_file.hpp"
#include "core/mesh/locator.hpp"
#include "core/parallel/threads.hpp"
#include "studies/python/binding/caller.hpp"
#include "studies/python/binding/meshes.hpp"
#include "studies/python/binding/module.hpp"
#include "studies/python/binding/suites.hpp"
#include "studies/run/preflight.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/solvers/builtin/builtin.hpp"

namespace polyrate::python {
namespace {

/// The built-in solver's answer to a suite of one case, so that every key of a study serves here.
class OneCase {
 public:
  OneCase(const std::string& name, const std::string& text)
      : plan_(plan_of(name, text, false)), work_(plan_) {
    if (work_.cases.size() != 1) {
      throw InputError(fmt::format("this asks for {} solves, and solve() does one. Use run().",
                                   work_.cases.size()));
    }
    const Case& c = work_.cases.front();
    found_ = preflight(work_, available_memory(), 1);
    on_ = c.mesh.with_regions();
    Stopwatch clock;
    answer_ = BuiltinSolver().solve(c, *on_, {}, clock);
    std::vector<int> cells(on_->mesh->cell_count());
    std::iota(cells.begin(), cells.end(), 0);
    locator_.emplace(*on_->mesh, cells);
  }

  [[nodiscard]] py::dict facts() const {
    py::dict facts;
    facts["h"] = h_of(work_.cases.front(), *on_);
    facts["dofs"] = answer_.dofs;
    facts["linear_solver"] = answer_.linear.solver;
    facts["iterations"] = answer_.linear.iterations;
    facts["fallback"] = text_of(answer_.linear.fallback);
    facts["mesh"] = BoundMesh{*on_, work_.cases.front().series.problem};
    facts["dimension"] = on_->mesh->dimension();
    facts["warnings"] = texts_of(found_.warnings);
    facts["notes"] = texts_of(found_.notes);
    return facts;
  }

  /// The values, or the gradient's components one after another.
  [[nodiscard]] py::bytearray evaluate(const py::bytes& rows, bool gradient) const {
    const std::vector<Point> points = numbers_of<Point>(rows);
    PointList at(on_->mesh->dimension());
    std::vector<double> values(points.size() * (gradient ? at.dimension : 1));
    if (!points.empty()) {
      const py::gil_scoped_release released;
      std::vector<int> cells;
      cells.reserve(points.size());
      for (const Point point : points) {
        at.add(point);
        cells.push_back(cell_at(point, cells.empty() ? -1 : cells.back()));
      }
      const auto read = gradient ? &DiscreteField::evaluate_gradient : &DiscreteField::evaluate;
      (*answer_.field.*read)(cells, at.points(), values);
    }
    return bytes_of(values);
  }

  [[nodiscard]] double error(const std::string& name) const {
    std::vector<std::string> names;
    names.reserve(norms.size());
    for (const NormInfo& known : norms) names.emplace_back(known.name);
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw InputError(unknown_name("error", name, names));
    if (problem().exact.empty()) throw InputError("an error needs the exact solution 'u'");
    const std::array wanted{norms[found - names.begin()].norm};
    double value = 0;
    Caller().await([&] {
      value = error_norms(*answer_.field, problem(), problem().exact, wanted)[wanted[0]];
    });
    return value;
  }

  [[nodiscard]] double integral() const {
    return value_of({.kind = Quantity::Kind::integral}, *answer_.field);
  }

  void write(const std::string& path) const {
    Caller().await([&] { write_file(path, field_vtu(*answer_.field, problem().exact)); });
  }

 private:
  [[nodiscard]] const Problem& problem() const { return work_.cases.front().problem(); }

  [[nodiscard]] int cell_at(Point point, int guess) const {
    const Mesh& mesh = *on_->mesh;
    if (std::isfinite(length(point))) {
      const int cell = locator_->nearest(point, guess);
      Polytope buffer;
      const Polytope& polytope = mesh.polytope(cell, buffer);
      if (contains(polytope, point) || distance_to(polytope, point) <= 1e-9 * diameter(polytope)) {
        return cell;
      }
    }
    const std::array all{point.x, point.y, point.z};
    throw InputError(fmt::format("the point ({}) is outside the mesh",
                                 fmt::join(all.begin(), all.begin() + mesh.dimension(), ", ")));
  }

  Plan plan_;
  Workload work_;
  Preflight found_;
  std::shared_ptr<const CaseMesh> on_;
  Answer answer_;
  std::optional<CellLocator> locator_;
};

std::unique_ptr<OneCase> solve_one(const std::string& name, const std::string& text, int threads) {
  std::unique_ptr<OneCase> solved;
  Caller().await([&] {
    const auto limit = limit_threads(threads > 0 ? threads : core_count());
    solved = std::make_unique<OneCase>(name, text);
  });
  return solved;
}

}  // namespace

void bind_solutions(py::module_& module) {
  py::class_<OneCase>(module, "Solution", py::module_local())
      .def("facts", &OneCase::facts)
      .def("evaluate", &OneCase::evaluate)
      .def("error", &OneCase::error)
      .def("integral", &OneCase::integral)
      .def("write", &OneCase::write);
  module.def("solve", solve_one);
}

}  // namespace polyrate::python
