#include "core/hybrid/loads.hpp"

#include <algorithm>
#include <map>

#include "core/hybrid/batch.hpp"
#include "core/hybrid/face_projection.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The field for normals that point the other way, times `factor`. It refers to `field`.
FaceField turned(const FaceField& field, double factor) {
  return [&field, factor](Points at, Points normals, std::span<double> out) {
    PointList opposite(at.dimension());
    opposite.resize(at.size());
    for (std::size_t i = 0; i < at.size(); ++i) opposite.set(i, -1 * normals[i]);
    field(at, opposite.points(), out);
    for (double& value : out) value *= factor;
  };
}

/// Adds the data on faces to the loads.
class FaceLoads {
 public:
  FaceLoads(const Discretization& d, const Problem& problem, Loads& loads)
      : d_(d), problem_(problem), loads_(loads) {}

  void add_boundary(std::span<const int> boundaries) {
    std::map<std::pair<int, int>, std::vector<int>> groups;
    for (int f = 0; f < d_.mesh.face_count(); ++f) {
      const Face& face = d_.mesh.face(f);
      if (!face.on_boundary() || !d_.mesh.has_own_cell(f)) continue;
      groups[{boundaries[f], d_.regions[face.cells[0]]}].push_back(f);
    }
    for (const auto& [key, faces] : groups) {
      const FaceField data = problem_.boundary_data(key.first, key.second);
      if (problem_.type_of(key.first) == BoundaryType::dirichlet) {
        const auto [blocks, values] = moments(faces, data, FaceMoments::projection);
        for (int i = 0; i < values.cols(); ++i) loads_.known.col(blocks[i]) = values.col(i);
      } else if (data) {
        add_flux(faces, data);
      }
    }
  }

  void add_interfaces() {
    std::map<std::pair<int, int>, std::vector<int>> groups;
    for (int f = 0; f < d_.mesh.face_count(); ++f) {
      const auto [first, second] = d_.mesh.face(f).cells;
      if (d_.second_slot[f] == f || !d_.mesh.has_own_cell(f)) continue;
      groups[{d_.regions[first], d_.regions[second]}].push_back(f);
    }
    for (const Interface& interface : problem_.interfaces) {
      const std::vector<int>& forward = groups[{interface.first, interface.second}];
      const std::vector<int>& backward = groups[{interface.second, interface.first}];
      if (interface.g_d) {
        add_jump(forward, interface.g_d);
        add_jump(backward, turned(interface.g_d, -1));
      }
      if (interface.g_n) {
        add_flux(forward, interface.g_n);
        add_flux(backward, turned(interface.g_n, 1));
      }
    }
  }

 private:
  [[nodiscard]] FaceValues moments(std::span<const int> faces, const FaceField& field,
                                   FaceMoments kind) const {
    return face_moments(d_, faces, field, kind, problem_.singular_points);
  }

  void add_jump(std::span<const int> faces, const FaceField& first_less_second) {
    const auto [blocks, jumps] = moments(faces, first_less_second, FaceMoments::projection);
    for (int i = 0; i < jumps.cols(); ++i)
      loads_.known.col(d_.second_slot[blocks[i]]) -= jumps.col(i);
  }

  void add_flux(std::span<const int> faces, const FaceField& flux) {
    const auto [blocks, integrals] = moments(faces, flux, FaceMoments::integrals);
    for (int i = 0; i < integrals.cols(); ++i) {
      if (!d_.mesh.owns_face(d_.skeleton->face_of(blocks[i]))) continue;
      loads_.fluxes.col(blocks[i]) += integrals.col(i);
    }
  }

  const Discretization& d_;
  const Problem& problem_;
  Loads& loads_;
};

}  // namespace

Loads compute_loads(const Discretization& d, const Problem& problem,
                    std::span<const int> boundaries) {
  Loads loads{MatrixXd::Zero(d.cell_unknowns(), d.mesh.cell_count()),
              MatrixXd::Zero(d.modes(), d.slot_count),
              MatrixXd::Zero(d.modes(), d.skeleton->block_count())};
  for_each_batch(d, d.method.cell_degree, problem.singular_points, [&](const Batch& batch) {
    const MatrixXd means =
        inner_products(batch.weighted_basis, batch.sample(problem.regions[batch.region].f));
    for (int j = 0; j < means.cols(); ++j) {
      loads.interior.col(batch.cells[j]) = d.measure(batch.cells[j]) * means.col(j);
    }
  });
  FaceLoads faces(d, problem, loads);
  faces.add_boundary(boundaries);
  faces.add_interfaces();
  return loads;
}

}  // namespace polyrate
