#include "core/problem/fit.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/mistakes.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "core/mesh/regions/outline.hpp"
#include "core/mesh/regions/region_groups.hpp"
#include "core/problem/boundary_faces.hpp"
#include "core/problem/census.hpp"
#include "core/problem/dirichlet.hpp"

namespace polyrate {
namespace {

class FitCheck {
 public:
  FitCheck(const Mesh& mesh, const Problem& problem, std::span<const int> regions)
      : mesh_(mesh),
        problem_(problem),
        layout_(problem.layout),
        regions_(regions),
        selections_(select_faces(mesh, problem)),
        boundaries_(assign_boundaries(mesh, selections_)),
        fit_{mesh_parts(mesh, problem, regions, boundaries_)} {}

  Fit run() && {
    static_cast<void>(regions_by_group(mesh_, layout_, &fit_.warnings));
    for (int region = 0; region < std::ssize(layout_.regions); ++region) check_region(region);
    check_jumps();
    for (int b = 0; b < std::ssize(selections_); ++b) check_boundary(b);
    mistakes_.throw_if_any();
    if (problem_.boundaries.empty()) return std::move(fit_);
    static_cast<void>(dirichlet_faces(mesh_, problem_, boundaries_));
    if (problem_.check_boundary_data) check_data();
    return std::move(fit_);
  }

 private:
  void report(bool is_mistake, const Location& where, const std::string& text) {
    if (is_mistake) return mistakes_.add(where, text);
    fit_.warnings.push_back(located(where, text));
  }

  [[nodiscard]] bool has_cells(int region) const { return fit_.parts[region].count > 0; }

  void check_region(int region) {
    if (has_cells(region)) return;
    const Layout::Label& label = layout_.regions[region];
    const std::string idle = fmt::format("region '{}' has no cell of {}", label.name, mesh_.name());
    if (const auto share = meshed_share(mesh_, layout_, region)) {
      // Otherwise the mesh leaves the region out, as missing_part() says.
      if (*share < 0.5) return;
      return report(true, label.location,
                    idle +
                        ": all the cells in its place are in other regions. Check the groups, "
                        "or use a finer mesh.");
    }
    if (label.place == Layout::Place::rest) {
      return report(false, label.location, idle + ": the regions above it leave none.");
    }
    if (label.place == Layout::Place::by_group) {
      return report(true, label.location,
                    idle + ": its group is empty, or the regions above it take all of it.");
    }
    report(layout_.fixed, label.location,
           idle + ": its 'where' holds on none that the regions above it leave.");
  }

  void check_jumps() {
    const auto is_given = [](const Interface& jump) { return jump.given; };
    if (std::none_of(problem_.interfaces.begin(), problem_.interfaces.end(), is_given)) return;
    std::set<std::pair<int, int>> meeting;
    for (int e = 0; e < mesh_.face_count(); ++e) {
      const auto [left, right] = mesh_.face(e).cells;
      if (right != Face::no_cell) meeting.insert(std::minmax(regions_[left], regions_[right]));
    }
    for (const Interface& jump : problem_.interfaces) {
      if (!jump.given || meeting.contains(std::minmax(jump.first, jump.second))) continue;
      if (!has_cells(jump.first) || !has_cells(jump.second)) continue;
      report(!missing_part(mesh_, layout_, regions_), jump.location,
             fmt::format("the regions '{}' and '{}' share no {} of {}, so the jumps between them "
                         "have no effect.",
                         layout_.regions[jump.first].name, layout_.regions[jump.second].name, face_,
                         mesh_.name()));
    }
  }

  void check_boundary(int b) {
    const Boundary& boundary = problem_.boundaries[b];
    const Selection& selection = selections_[b];
    if (boundary.switched_off && !selection.by_group) return;
    if (!selection.by_group && report_near_miss(boundary)) return;
    const bool selects = std::any_of(selection.faces.begin(), selection.faces.end(),
                                     [](const std::vector<int>& faces) { return !faces.empty(); });
    for (std::size_t i = 0; i < selection.faces.size(); ++i) {
      if (!selection.faces[i].empty()) continue;
      if (selection.by_group) {
        report(true, boundary.location,
               fmt::format("{}: the group '{}' has no {} on the boundary of {}. For a {} "
                           "inside the mesh, give 'jumps' between two regions.",
                           boundary.label(), boundary.groups[i], face_, mesh_.name(),
                           mesh_.dimension() == 3 ? "surface" : "line"));
      } else {
        report_idle(boundary, i, selects);
      }
    }
    if (!selects) return;
    if (selection.inner_faces > 0) {
      report(false, boundary.location,
             fmt::format("{} leaves out the {}s of its group that lie inside {}, {} in all.",
                         boundary.label(), face_, mesh_.name(), selection.inner_faces));
    }
    if (fit_.parts[layout_.regions.size() + b].count == 0) {
      report(true, boundary.location,
             fmt::format("{0} has no {1} of {2}: the boundaries above it take all of its {1}s.",
                         boundary.label(), face_, mesh_.name()));
    }
  }

  bool report_near_miss(const Boundary& boundary) {
    const std::optional<int> e = narrowly_missed(mesh_, layout_, boundary);
    if (!e) return false;
    const auto corner = [&](int i) {
      const Point at = mesh_.vertex(mesh_.face_corners(*e)[i]);
      return fmt::format("({}, {}{})", at.x, at.y,
                         mesh_.dimension() == 3 ? fmt::format(", {}", at.z) : "");
    };
    const std::string place =
        mesh_.dimension() == 3
            ? fmt::format("through {}, {} and {}", corner(0), corner(1), corner(2))
            : fmt::format("from {} to {}", corner(0), corner(1));
    report(
        true, boundary.location,
        fmt::format("{} very nearly holds on the {} of {} {}, but the "
                    "file's digits do not explain the difference. Give the condition a "
                    "tolerance, as in 'abs(x - 1) < 1e-4', or give a 'group' under 'boundaries'.",
                    boundary.label(), face_, mesh_.name(), place));
    return true;
  }

  /// The points of the domain's own boundary at which the condition holds.
  [[nodiscard]] std::vector<Point> on_outline(const BoundaryCondition& condition) const {
    std::vector<BoundaryPoint> outline;
    for (const Point at : outline_points(layout_)) {
      outline.push_back(exact_boundary_point(at, layout_.box));
    }
    const std::vector<bool> holds = condition(outline);
    std::vector<Point> points;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      if (holds[i]) points.push_back(outline[i].at);
    }
    return points;
  }

  /// @param others whether another alternative selects some face
  void report_idle(const Boundary& boundary, std::size_t alternative, bool others) {
    const std::string subject =
        boundary.where.size() == 1
            ? boundary.label()
            : fmt::format("alternative {} of {}", alternative + 1, boundary.label());
    const std::vector<Point> meant = on_outline(boundary.where[alternative]);
    const Box box = bounding_box(mesh_.cells().vertices);
    const std::string extent =
        fmt::format("The mesh spans {}.", domain_text(box, mesh_.dimension()));
    const std::string idle = fmt::format("{} holds on no {} of {}", subject, face_, mesh_.name());
    if (meant.empty()) {
      return report(!others, boundary.location,
                    fmt::format("{}, and nowhere on the boundary of the domain. {} Name a side as "
                                "in 'x == 1', or give a 'group' under 'boundaries'.",
                                idle, extent));
    }
    if (length(box.high - box.low) < 0.15 * length(layout_.box.high - layout_.box.low)) {
      return report(true, boundary.location,
                    fmt::format("{}, which is far smaller than the domain. {} Give 'domain' and "
                                "the condition in the mesh's units.",
                                idle, extent));
    }
    if (share_beside_boundary(mesh_, layout_, meant) < 0.5) {
      return report(false, boundary.location,
                    idle + ", which leaves that part of the domain's boundary out.");
    }
    const Point example = meant[meant.size() / 2];
    report(true, boundary.location,
           fmt::format("{}, though it holds on the domain's boundary at {}. {} Use "
                       "a mesh that follows that part with whole {}s, or give a 'group' under "
                       "'boundaries'.",
                       idle, rounded_text(example, mesh_.dimension()), extent, face_));
  }

  /// Only the corners of a chord are on the true boundary, and only a straight one has its normal.
  void check_data() {
    std::map<std::pair<int, int>, std::vector<Chord>> parts;
    for (Chord& chord : chords_of(mesh_)) {
      const int e = chord.faces.front();
      const int b = boundaries_[e];
      if (chord.straight || problem_.type_of(b) == BoundaryType::dirichlet) {
        parts[{b, regions_[mesh_.face(e).cells[0]]}].push_back(std::move(chord));
      }
    }
    for (const auto& part : parts) {
      mistakes_.attempt({}, [&] {
        problem_.check_boundary_data(part.first.first, part.first.second, part.second);
      });
    }
    mistakes_.throw_if_any();
  }

  const Mesh& mesh_;
  const char* face_ = face_noun(mesh_.dimension());
  const Problem& problem_;
  const Layout& layout_;
  std::span<const int> regions_;
  std::vector<Selection> selections_;
  std::vector<int> boundaries_;
  Fit fit_;
  Mistakes mistakes_;
};

}  // namespace

Fit check_fit(const Mesh& mesh, const Problem& problem, std::span<const int> regions) {
  return FitCheck(mesh, problem, regions).run();
}

}  // namespace polyrate
