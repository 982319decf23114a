#include "reports/page/sections.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/mesh/formats/svg.hpp"
#include "reports/comparison/cost_figure.hpp"
#include "reports/comparison/race_table.hpp"
#include "reports/comparison/side_by_side.hpp"
#include "reports/figures/convergence_figure.hpp"
#include "reports/figures/heat_map.hpp"
#include "reports/figures/svg.hpp"
#include "reports/reading.hpp"
#include "reports/tables/census_table.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/tables/zone_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

std::string plots_of(const Figure& figure, std::string_view title, std::string_view layout) {
  if (figure.plots.empty()) return "";
  std::string out =
      fmt::format("<h3>{}</h3>\n{}<div class=\"panels {}\">\n", title, html_legend(figure), layout);
  for (const Plot& plot : figure.plots) out += to_svg(plot);
  return out + "</div>\n";
}

std::string meshes_of(const StudyResult& study) {
  if (study.meshes.empty()) return "";
  std::string out =
      fmt::format("<h3>First meshes{}</h3>\n<div class=\"panels meshes\">\n",
                  study.info.dimension == 3 ? ", with the nearest cells cut away" : "");
  for (const MeshPicture& mesh : study.meshes) {
    out += fmt::format(
        "<figure><img alt=\"{}\" src=\"{}\"><figcaption>level {}, {}</figcaption></figure>\n",
        xml_text(mesh.name), data_url("image/svg+xml", to_svg(mesh.cells)), mesh.level,
        counted(mesh.cells.size(), "cell", "cells"));
  }
  return out + "</div>\n";
}

std::string solutions_of(const StudyResult& study, std::size_t most) {
  std::vector<std::pair<const Series*, const SolutionPicture*>> pictured;
  for (const Series& series : study.series) {
    if (series.cases.empty()) continue;
    if (const auto& picture = series.cases.back().picture)
      pictured.emplace_back(&series, &*picture);
  }
  if (pictured.empty()) return "";
  const std::size_t available = pictured.size();
  std::stable_partition(pictured.begin(), pictured.end(),
                        [](const auto& entry) { return is_bad(verdict_of(*entry.first)); });
  pictured.resize(std::min(most, available));

  std::string out = fmt::format("<h3>Last solve of each series</h3>\n<div class=\"panels {}\">\n",
                                study.info.dimension == 3 ? "slices" : "fields");
  for (const auto& [series, picture] : pictured) {
    const std::string name = series_title(study, *series).markup;
    std::string maps;
    if (const auto map = solution_map(*picture)) maps += to_svg(*map, words("solution"));
    if (const auto map = error_map(*picture)) maps += to_svg(*map, words("error by cell (RMS)"));
    out += fmt::format("<figure><figcaption>{}</figcaption>{}</figure>\n", name, maps);
  }
  out += "</div>\n";
  if (most >= available) return out;
  return out +
         fmt::format("<p class=\"note\">{} of {} series are shown, any that fail first.</p>\n",
                     most, available);
}

/// Folded away unless something went wrong.
std::string zones_of(const StudyResult& study) {
  const Table table = zone_table(study);
  if (table.blocks.empty()) return "";
  return fmt::format("<details{}><summary>Rates by zone</summary>\n{}</details>\n",
                     is_bad(verdict_of(study)) ? " open" : "", to_html(table));
}

std::string verdicts_of(const StudyResult& study) {
  std::string out = "<ul class=\"verdicts\">\n";
  const std::vector<VerdictLine> lines = verdict_lines(study);
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const RichText title =
        i < study.series.size() ? series_title(study, study.series[i]) : RichText{};
    out += html_verdict(lines[i], title.empty() ? xml_text(lines[i].name) : title.markup);
  }
  return out + "</ul>\n";
}

}  // namespace

std::string html_badge(Verdict verdict) {
  return fmt::format(R"(<span class="badge {0}">{0}</span>)", name_of(verdict));
}

std::string html_verdict(const VerdictLine& line, std::string_view name) {
  std::string reason = xml_text(line.reason);
  for (const Judgement& other : line.others) {
    const bool aside = is_bad(other.verdict) != is_bad(line.verdict);
    reason +=
        fmt::format("<div{}>{}</div>", aside ? " class=\"aside\"" : "", xml_text(other.reason));
  }
  for (const std::string& note : line.notes) {
    reason += "<div class=\"aside\">" + xml_text(note) + "</div>";
  }
  for (const std::string& failure : line.failures)
    reason += "<pre>" + xml_lines(failure) + "</pre>";
  for (const std::string& warning : line.warnings) {
    reason += "<div class=\"warning\">Warning: " + xml_text(warning) + "</div>";
  }
  return fmt::format("<li><div>{}</div><div>{}</div><div>{}</div></li>\n", html_badge(line.verdict),
                     name, reason);
}

std::string html_study(const StudyResult& study, std::size_t most_solutions) {
  const StudyInfo& info = study.info;
  std::string out = fmt::format(
      "<section class=\"study\" id=\"study-{}\">\n<h2>{} {}</h2>\n<p class=\"subject\">{}</p>\n",
      xml_text(info.name), xml_text(study_title(info)), html_badge(verdict_of(study)),
      study_subject(study).markup);
  out += verdicts_of(study);
  if (!info.reading.empty())
    out += "<pre>" + xml_lines(reading_text(info.reading, false)) + "</pre>\n";
  out += to_html(convergence_table(study, Audience::screen));
  out += zones_of(study);
  out += plots_of(
      convergence_figure(study, {Abscissa::refinement, Abscissa::unknowns, Abscissa::seconds}),
      "Convergence", "plots");
  if (!study.census.empty()) {
    out += "<h3>Regions and boundaries</h3>\n" + to_html(census_table(study.census));
  }
  const std::string pictures = meshes_of(study) + solutions_of(study, most_solutions);
  if (!pictures.empty()) out += fmt::format("{}\n{}</div>\n", page_picture_marker, pictures);
  if (!info.published.empty()) {
    out += fmt::format("<h3>Comparison with print: {}</h3>\n{}", published_agreement({&study, 1}),
                       to_html(published_table(study)));
  }
  return out + "</section>\n";
}

std::string html_comparison(const Comparison& comparison) {
  const StudyResult& common = comparison.common;
  std::string out = fmt::format(
      "<section class=\"study\" id=\"study-{}\">\n<h2>{}</h2>\n<p class=\"subject\">{}</p>\n<p>",
      xml_text(common.info.name), xml_text(study_title(common.info)), study_subject(common).markup);
  for (const StudyResult* variant : comparison.variants) {
    out += fmt::format("<a href=\"#study-{}\">{}</a> {}\n", xml_text(variant->info.name),
                       variant_title(*variant).markup, html_badge(verdict_of(*variant)));
  }
  out += "</p>\n" + to_html(side_by_side_table(comparison, Audience::screen));
  if (const Table costs = race_table(comparison); !costs.blocks.empty()) {
    out += fmt::format("<h3>The cost of reaching an error</h3>\n<p>{}</p>\n{}",
                       xml_text(race_outcome(comparison)), to_html(costs));
  }
  return out + plots_of(cost_figure(comparison), "Errors against cost", "plots pairs") +
         "</section>\n";
}

}  // namespace polyrate
