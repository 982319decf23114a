#include <algorithm>

#include <fmt/format.h>

#include "core/mesh/formats/svg.hpp"
#include "reports/comparison/cost_figure.hpp"
#include "reports/figures/convergence_figure.hpp"
#include "reports/figures/heat_map.hpp"
#include "reports/figures/tikz_mesh.hpp"
#include "reports/formats.hpp"
#include "reports/text/latex_document.hpp"
#include "reports/text/latex_text.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

constexpr std::string_view compatibility = "\\pgfplotsset{compat=1.16}\n";

std::string heading(const std::string& text) {
  return fmt::format("\\subsection*{{{}}}\n", latex_text(text));
}

std::string row_of_pictures(const std::string& title, const std::string& pictures) {
  return pictures.empty() ? ""
                          : heading(title) + "{\\centering\\lineskip=2ex\n" + pictures + "\\par}\n";
}

std::string input(const std::string& stem) {
  return fmt::format("\\input{{{}.tex}}\\hfil\n", stem);
}

bool same_cells(const CellList& a, const CellList& b) {
  return a.vertices == b.vertices && a.corners == b.corners && a.groups == b.groups;
}

/// Writes each mesh and each solution once, under the name of the first study that has it.
class Pictures {
 public:
  explicit Pictures(ReportFiles& files) : files_(files) {}

  /// Returns LaTeX that shows what was added.
  std::string add(const StudyResult& study) {
    const StudyInfo& info = study.info;
    const std::string meshes = add_meshes(study);
    const std::string solutions = add_solutions(study);
    return row_of_pictures(info.name + ": the first meshes of " + info.mesh, meshes) +
           row_of_pictures(info.name + ": the solution of " + info.problem, solutions);
  }

 private:
  std::string add_meshes(const StudyResult& study) {
    std::string inputs;
    for (const MeshPicture& mesh : study.meshes) {
      const auto same = [&](const CellList* other) { return same_cells(mesh.cells, *other); };
      if (std::any_of(meshes_.begin(), meshes_.end(), same)) continue;
      meshes_.push_back(&mesh.cells);
      const std::string stem = fmt::format("figures/meshes/{}-{}", study.info.name, mesh.level);
      files_.push_back({stem + ".svg", to_svg(mesh.cells)});
      files_.push_back({stem + ".tex", to_tikz(mesh.cells)});
      inputs += input(stem);
    }
    return inputs;
  }

  /// Series that differ only in their degrees solve one problem; the largest solve is drawn.
  std::string add_solutions(const StudyResult& study) {
    std::string inputs;
    int count = 0;
    for (const Series& series : study.series) {
      const std::pair key{study.info.problem, series.parameters};
      const SolutionPicture* picture = best_picture(study, series.parameters);
      if (picture == nullptr || std::count(solved_.begin(), solved_.end(), key) > 0) continue;
      const std::optional<HeatMap> map = solution_map(*picture);
      if (!map) continue;
      solved_.push_back(key);
      const std::string stem = fmt::format("figures/solutions/{}-{}", study.info.name, ++count);
      RichText title = swept_title(study.info, series);
      inputs += add_map(*map, title, stem);
      if (const auto error = picture->slices.empty() ? std::nullopt : error_map(*picture)) {
        append_item(title, words("error by cell (RMS)"));
        inputs += add_map(*error, title, stem + "-error");
      }
    }
    return inputs;
  }

  std::string add_map(const HeatMap& map, const RichText& title, const std::string& stem) {
    files_.push_back({stem + ".png", map.png});
    files_.push_back({stem + ".svg", to_svg(map, title)});
    files_.push_back({stem + ".tex", to_tikz(map, title, stem + ".png")});
    return input(stem);
  }

  static const SolutionPicture* best_picture(const StudyResult& study, const Parameters& wanted) {
    const SolutionPicture* best = nullptr;
    std::int64_t most_dofs = -1;
    for (const Series& series : study.series) {
      if (series.parameters != wanted || series.cases.empty()) continue;
      const CaseResult& last = series.cases.back();
      if (!last.picture || last.dofs <= most_dofs) continue;
      best = &*last.picture;
      most_dofs = last.dofs;
    }
    return best;
  }

  ReportFiles& files_;
  std::vector<const CellList*> meshes_;
  std::vector<std::pair<std::string, Parameters>> solved_;
};

}  // namespace

void plot_files(const RunResults& results, ReportFiles& files) {
  std::string body(compatibility);
  const auto add = [&](const StudyInfo& info, const Figure& figure) {
    if (figure.plots.empty()) return;
    const std::string stem = "figures/" + info.name;
    files.push_back({stem + ".svg", to_svg(figure)});
    files.push_back({stem + ".tex", to_pgfplots(figure)});
    body += heading(study_title(info)) + fmt::format("\\input{{{}.tex}}\n", stem);
  };
  const std::vector<Comparison> comparisons = comparisons_of(results);
  for (const StudyResult& study : results.studies) {
    const Comparison* own = comparison_with(comparisons, study);
    if (own != nullptr && own->starts_with(study)) add(own->common.info, cost_figure(*own));
    add(study.info, convergence_figure(study, {Abscissa::refinement}));
  }
  files.push_back({"figures.tex", latex_document(run_title(results), "pgfplots", body)});
}

void picture_files(const RunResults& results, ReportFiles& files) {
  Pictures pictures(files);
  std::string body;
  for (const StudyResult& study : results.studies) {
    if (study.info.figures) body += pictures.add(study);
  }
  if (body.empty()) return;
  files.push_back({"pictures.tex", latex_document(run_title(results), "tikz", body)});
}

}  // namespace polyrate
