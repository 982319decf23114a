#include "core/field/zones.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "core/mesh/parts/subdomain.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

/// An error gathered over cells: a sum of squares, or for `max` the largest square.
struct Gathered {
  double square = 0;
  double area = 0;

  void add(Gathered other, Norm norm) {
    square = norm == Norm::max ? std::max(square, other.square) : square + other.square;
    area += other.area;
  }
};

/// Where each cell of the solved mesh lies.
struct CellPlaces {
  std::vector<int> regions;
  std::vector<char> at_boundary;
  std::vector<char> at_interface;

  CellPlaces(const DiscreteField& field, const Mesh& mesh)
      : regions(mesh.cell_count()), at_boundary(regions.size()), at_interface(regions.size()) {
    for (int c = 0; c < field.mesh().cell_count(); ++c) regions[field.host(c)] = field.region(c);
    for (int e = 0; e < mesh.face_count(); ++e) {
      const auto [left, right] = mesh.face(e).cells;
      if (right == Face::no_cell) {
        at_boundary[left] = 1;
      } else if (regions[left] != regions[right]) {
        at_interface[left] = at_interface[right] = 1;
      }
    }
  }
};

struct WorstVertex {
  Point point;
  int vertex = -1;  ///< negative if only other processes have it
};

/// The vertex whose cells hold the most error. Of several that symmetry makes equal, every level
/// takes the same.
WorstVertex worst_vertex(const Mesh& mesh, std::span<const Gathered> cells) {
  std::vector<double> sums(mesh.cells().vertices.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const int v : mesh.cells().cell(c)) sums[v] += cells[c].square;
  }
  add_at_shared_vertices(mesh, sums);
  auto worst = static_cast<int>(std::max_element(sums.begin(), sums.end()) - sums.begin());
  const double tie = (1 - 1e-4) * largest_across(mesh.team(), sums[worst]);
  const auto before = [](Point a, Point b) {
    return std::tuple(a.x, a.y, a.z) < std::tuple(b.x, b.y, b.z);
  };
  for (int v = 0; v < std::ssize(sums); ++v) {
    if (sums[v] > tie && before(mesh.vertex(v), mesh.vertex(worst))) worst = v;
  }
  std::vector<Point> rivals;
  if (!(sums[worst] < tie)) rivals.push_back(mesh.vertex(worst));
  rivals = gathered(mesh.team(), std::move(rivals));
  const Point point = *std::min_element(rivals.begin(), rivals.end(), before);
  return {point, mesh.vertex(worst) == point ? worst : -1};
}

/// The zones of one norm.
class ZoneSplit {
 public:
  ZoneSplit(const DiscreteField& field, const Mesh& mesh, std::span<const CellError> errors,
            Norm norm)
      : mesh_(mesh), norm_(norm), cells_(mesh.cell_count()) {
    for (int c = 0; c < std::ssize(errors); ++c) {
      const double share = errors[c][norm];
      const Gathered cell{norm == Norm::max ? share * share : share, errors[c].area};
      cells_[field.host(c)].add(cell, norm);
      whole_.add(cell, norm);
    }
    whole_ = across_team(whole_);
  }

  /// @param scales of each region
  /// @param extra_floor that of a reference, which is not known by region
  void add_regions(const CellPlaces& places, const Layout& layout,
                   std::span<const SolutionScales> scales, double extra_floor,
                   std::vector<ZoneError>& zones) const {
    std::vector<Gathered> sums(layout.regions.size());
    for (std::size_t c = 0; c < cells_.size(); ++c) sums[places.regions[c]].add(cells_[c], norm_);
    for (Gathered& sum : sums) sum = across_team(sum);
    for (std::size_t r = 0; r < scales.size(); ++r) {
      if (sums[r].area == 0 || scales.size() == 1) continue;
      const NormScale own = scales[r][norm_];
      const double unit = unit_of(sums[r]);
      zones.push_back(
          zone_error(Zone::region, sums[r], {own.size / unit, (own.floor + extra_floor) / unit}));
      zones.back().region = layout.regions[r].name;
    }
  }

  void add_local_zones(const CellPlaces& places, std::span<const Point> singular_points,
                       const Measurement& column, std::vector<ZoneError>& zones) const {
    const WorstVertex worst = worst_vertex(mesh_, cells_);
    const Point point = worst.point;
    double radius = 0;
    Gathered around;
    Gathered boundary;
    Gathered interface;
    Gathered interior;
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      const std::span<const int> corners = mesh_.cells().cell(c);
      if (std::find(corners.begin(), corners.end(), worst.vertex) != corners.end()) {
        around.add(cells_[c], norm_);
        for (const int v : corners) radius = std::max(radius, length(mesh_.vertex(v) - point));
        continue;
      }
      if (places.at_boundary[c] != 0) boundary.add(cells_[c], norm_);
      if (places.at_interface[c] != 0) interface.add(cells_[c], norm_);
      if (places.at_boundary[c] + places.at_interface[c] == 0) interior.add(cells_[c], norm_);
    }
    for (Gathered* sum : {&around, &boundary, &interface, &interior}) *sum = across_team(*sum);
    radius = largest_across(mesh_.team(), radius);
    const NormScale limits{column.scale / unit_of(whole_), column.floor / unit_of(whole_)};
    for (const auto& [zone, sum] :
         {std::pair(Zone::boundary, boundary), std::pair(Zone::interface, interface),
          std::pair(Zone::interior, interior)}) {
      if (norm_ != Norm::max && sum.area > 0) zones.push_back(zone_error(zone, sum, limits));
    }
    const bool singular = std::any_of(singular_points.begin(), singular_points.end(),
                                      [&](Point p) { return length(p - point) <= 2 * radius; });
    zones.push_back(zone_error(Zone::worst_point, around, limits));
    zones.back().worst = WorstPoint{point, radius, singular, mesh_.dimension()};
  }

 private:
  [[nodiscard]] Gathered across_team(Gathered own) const {
    return reduced(mesh_.team(), own, [&](Gathered sum, Gathered more) {
      sum.add(more, norm_);
      return sum;
    });
  }

  [[nodiscard]] double unit_of(Gathered sum) const {
    return norm_ == Norm::max ? 1 : std::sqrt(sum.area);
  }

  [[nodiscard]] ZoneError zone_error(Zone zone, Gathered sum, NormScale limits) const {
    return {.zone = zone,
            .value = std::sqrt(sum.square) / unit_of(sum),
            .floor = limits.floor,
            .scale = limits.size,
            .share = whole_.square > 0 ? sum.square / whole_.square : 0,
            .extent = norm_ == Norm::max ? 1 : sum.area / whole_.area};
  }

  const Mesh& mesh_;
  Norm norm_;
  std::vector<Gathered> cells_;  ///< by cell of the solved mesh
  Gathered whole_;
};

}  // namespace

void add_zones(const DiscreteField& field, const Mesh& mesh, const Problem& problem,
               std::span<const Quantity> quantities, Measured& measured) {
  if (measured.cells.empty()) return;
  const CellPlaces places(field, mesh);
  for (std::size_t i = 0; i < quantities.size(); ++i) {
    Measurement& column = measured.columns[i];
    if (quantities[i].kind != Quantity::Kind::norm || !std::isfinite(column.value)) continue;
    const Norm norm = quantities[i].norm;
    const ZoneSplit split(field, mesh, measured.cells, norm);
    split.add_regions(places, problem.layout, measured.scales.regions,
                      column.floor - measured.scales[norm].floor, column.zones);
    split.add_local_zones(places, problem.singular_points, column, column.zones);
  }
}

}  // namespace polyrate
