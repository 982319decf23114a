#include "manufactured/export/latex.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/export/labels.hpp"
#include "manufactured/export/latex_display.hpp"
#include "manufactured/problems/instantiate.hpp"
#include "manufactured/problems/sample_points.hpp"

namespace polyrate {
namespace {

constexpr std::string_view equations = R"(
Find $u$ with $-\nabla \cdot (a \nabla u) = f$ in each region and $u = g$ on the Dirichlet boundary.
)";

constexpr std::string_view boundary_conventions = R"(
\subsection*{Boundaries}
A point of the boundary belongs to the first of these that holds it, and the unit normal $n$ points
outward. On the rest, $u = g$.
)";

constexpr std::string_view jump_conventions = R"(
\subsection*{Jumps}
From one region to another, with the unit normal $n$ pointing into the second, $g_D$ is the first's
$u$ less the second's, and $g_N$ is the first's $a \nabla u \cdot n$ less the second's.
)";

class LatexWriter {
 public:
  explicit LatexWriter(const std::shared_ptr<const Instance>& instance)
      : instance_(instance),
        model_(instance->model()),
        graph_(model_.graph),
        display_(model_.coordinates(), model_.parameters, model_.helper_names) {}

  std::string document() {
    text_ = equations;
    setting();
    for (const RegionModel& model : model_.regions) region(model);
    if (model_.lists_boundaries()) boundaries();
    if (model_.regions.size() > 1) jumps();
    return latex_document(model_.name, model_.description, text_);
  }

 private:
  using Row = LatexRow;

  void display(const std::vector<Row>& rows) { text_ += display_(graph_, rows); }

  [[nodiscard]] std::string shape() const {
    const auto text = [](Point corner, int axes) {
      const std::array coordinates{corner.x, corner.y, corner.z};
      return fmt::format("$({:.10g})$", fmt::join(std::span(coordinates).first(axes), ", "));
    };
    const Box& box = instance_->box();
    if (instance_->corners().size() == 2) {
      return fmt::format("box between {} and {}", text(box.low, model_.dimension),
                         text(box.high, model_.dimension));
    }
    std::vector<std::string> corners;
    corners.reserve(instance_->corners().size());
    for (const Point corner : instance_->corners()) corners.push_back(text(corner, 2));
    const std::string prism =
        fmt::format("prism from $z = {:.10g}$ to $z = {:.10g}$ over the ", box.low.z, box.high.z);
    return fmt::format("{}polygon with the corners {}", model_.dimension == 3 ? prism : "",
                       fmt::join(corners, ", "));
  }

  void setting() {
    text_ +=
        fmt::format("The domain {} the {}.\n", model_.domain.condition ? "lies in" : "is", shape());
    std::vector<Row> rows;
    rows.reserve(model_.parameters.size());
    for (std::size_t i = 0; i < model_.parameters.size(); ++i) {
      rows.emplace_back(display_.symbol(first_parameter + static_cast<int>(i)) + " &= ",
                        graph_.constant(instance_->values()[i]));
    }
    if (const auto& part = model_.domain.condition) {
      rows.emplace_back("\\text{domain:} \\quad & ", part->expr);
    }
    for (const BoundaryModel& boundary : model_.boundaries) {
      if (model_.lists_boundaries() || !boundary.condition) continue;
      rows.emplace_back("\\text{Neumann boundary:} \\quad & ", boundary.condition->expr);
    }
    display(rows);
  }

  void region(const RegionModel& model) {
    text_ += fmt::format("\n\\subsection*{{Region {}}}\n", latex_label(model.name));
    std::vector<Row> rows;
    if (model.condition) {
      const bool first = &model == &model_.regions.front();
      rows.emplace_back(first ? "\\text{holds if} \\quad & " : "\\text{else holds if} \\quad & ",
                        model.condition->expr);
    }
    if (model.is_isotropic()) {
      rows.emplace_back("a &= ", model.a[0].expr);
    } else {
      for (std::size_t i = 0; i < model.a.size(); ++i) {
        const auto [row, column] = coefficient_entries[i];
        rows.emplace_back("a_{" + entry_name(row, column) + "} &= ", model.a[i].expr);
      }
    }
    if (model.u) {
      rows.emplace_back("u &= ", model.u->expr);
      for (int axis = 0; axis < model_.dimension; ++axis) {
        rows.emplace_back(fmt::format("\\partial_{} u &= ", coordinate_letters[axis]),
                          model.gradient[axis].expr);
      }
    }
    rows.emplace_back("f &= ", model.f.used().expr);
    if (model.g.given || !model.u) rows.emplace_back("g &= ", model.g.used().expr);
    if (model_.has_neumann_boundary()) {
      rows.emplace_back("a \\nabla u \\cdot n &= ", model.flux.used().expr);
    }
    display(rows);
  }

  void boundaries() {
    constexpr std::array sides{"u", R"(a \nabla u \cdot n)", R"(a \nabla u \cdot n + \alpha u)"};
    text_ += boundary_conventions;
    for (const BoundaryModel& boundary : model_.boundaries) {
      const auto type = static_cast<int>(boundary.type);
      text_ +=
          fmt::format("\nBoundary {} is {}", latex_label(boundary.name), boundary_type_names[type]);
      for (const std::string& group : boundary.groups) {
        text_ += &group == boundary.groups.data() ? ", on the mesh's group " : " and ";
        text_ += latex_label(group);
      }
      text_ += ":\n";
      std::vector<Row> rows;
      if (boundary.condition) {
        rows.emplace_back("\\text{holds if} \\quad & ", boundary.condition->expr);
      }
      if (boundary.type == BoundaryType::robin)
        rows.emplace_back("\\alpha &= ", boundary.alpha.expr);
      const std::size_t count = boundary.given ? 1 : boundary.data.size();
      for (std::size_t i = 0; i < count; ++i) {
        const std::string place = count > 1 ? fmt::format(R"(\text{{in {}:}} \quad )",
                                                          latex_label(model_.regions[i].name))
                                            : "";
        rows.emplace_back(place + sides[type] + " &= ", boundary.data[i].used().expr);
      }
      display(rows);
    }
  }

  void jump(const JumpModel& data) {
    text_ += fmt::format("\nFrom {} to {}:\n", latex_label(model_.regions[data.first].name),
                         latex_label(model_.regions[data.second].name));
    display({{"g_D &= ", data.g_d.used().expr}, {"g_N &= ", data.g_n.used().expr}});
  }

  void jumps() {
    text_ += jump_conventions;
    for (const JumpModel& given : model_.jumps) jump(given);
    const Layout layout = instantiate(instance_).layout;
    SamplePoints found = sample_points(*instance_, layout, 64);
    if (found.interior.size() < model_.regions.size())
      found = sample_points(*instance_, layout, 512);
    const auto count = static_cast<int>(model_.regions.size());
    for (int i = 0; i < count; ++i) {
      for (int j = i + 1; j < count; ++j) {
        const bool seen = found.interior.contains(i) && found.interior.contains(j);
        const bool may_meet = !seen || found.borders.contains({i, j});
        if (!may_meet || model_.jump_between(i, j) != nullptr) continue;
        JumpModel data{i, j};
        derive_jump(graph_, model_.regions, data);
        jump(data);
      }
    }
  }

  std::shared_ptr<const Instance> instance_;
  const Model& model_;
  Graph graph_;
  LatexDisplay display_;
  std::string text_;
};

}  // namespace

std::string export_latex(const std::shared_ptr<const Instance>& instance) {
  return LatexWriter(instance).document();
}

}  // namespace polyrate
