#include "core/gate/gate.hpp"
#include "core/io/folder_lock.hpp"
#include "reports/figures/convergence_figure.hpp"
#include "reports/formats.hpp"
#include "reports/json.hpp"
#include "reports/no_verdict.hpp"
#include "reports/terminal.hpp"
#include "reports/verdict_lines.hpp"
#include "studies/python/binding/caller.hpp"
#include "studies/python/binding/module.hpp"
#include "studies/python/binding/values.hpp"

namespace polyrate::python {
namespace {

void add_numbers(const StudyInfo& info, const Series& series, py::dict& line) {
  py::list h;
  for (const CaseResult& result : series.cases) h.append(result.h);
  py::dict values;
  py::dict orders;
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    const py::str name = text_of(info.columns[c].name);
    py::list column;
    for (const CaseResult& result : series.cases) column.append(result.measurements.at(c).value);
    values[name] = column;
    if (const auto order = series.convergence[c].order) orders[name] = *order;
  }
  line["parameters"] = dict_of(series.parameters);
  line["h"] = h;
  line["values"] = values;
  line["orders"] = orders;
}

py::list studies_of(const RunResults& results) {
  py::list studies;
  for (const StudyResult& study : results.studies) {
    py::list lines;
    for (const VerdictLine& own : verdict_lines(study)) {
      py::dict line;
      line["label"] = text_of(own.name);
      line["verdict"] = name_of(own.verdict);
      line["passed"] = !is_bad(own.verdict);
      line["reason"] = text_of(own.reason);
      line["warnings"] = texts_of(own.warnings);
      line["failures"] = texts_of(own.failures);
      if (lines.size() < study.series.size()) {
        add_numbers(study.info, study.series[lines.size()], line);
      }
      lines.append(line);
    }
    py::dict facts;
    facts["name"] = text_of(study.info.name);
    facts["csv"] = text_of(study_file(study.info, "csv"));
    facts["tex"] = text_of(study_file(study.info, "tex"));
    if (study.info.variant && study.info.patch_of.empty()) {
      facts["of"] = text_of(study.info.variant->of);
      facts["side_by_side"] = text_of(study_file({.name = study.info.variant->of}, "tex"));
    }
    facts["lines"] = lines;
    studies.append(facts);
  }
  return studies;
}

/// The terminal report of one series, with or without its study's checks.
py::str series_text(const RunResults& results, std::size_t study, std::size_t series, bool checks) {
  const StudyResult& own = results.studies.at(study);
  RunResults part{results.version, results.suite, results.title};
  part.studies.push_back({own.info, {own.series.at(series)}});
  part.studies[0].info.published.clear();
  if (checks) part.studies[0].checks = own.checks;
  return text_of(terminal_report(part, {}));
}

py::dict files_of(const RunResults& results) {
  ReportFiles files;
  Caller().await([&] { files = render_reports(results); });
  py::dict contents;
  for (const ReportFile& file : files) contents[text_of(file.path)] = py::bytes(file.content);
  return contents;
}

py::list panels_of(const RunResults& results, std::size_t study) {
  const Figure figure = convergence_figure(results.studies.at(study), {Abscissa::refinement});
  py::list panels;
  for (const Plot& plot : figure.plots) {
    py::list curves;
    for (const Plot::Curve& curve : plot.curves) {
      py::dict own;
      own["series"] = curve.series;
      own["label"] = text_of(figure.series.empty() ? "" : figure.series[curve.series].plain);
      own["colour"] = series_colours[curve.series % series_colours.size()];
      own["points"] = bytes_of(curve.points);
      own["judged"] = bytes_of(std::vector<char>(curve.judged.begin(), curve.judged.end()));
      own["floor"] = bytes_of(curve.floor);
      curves.append(own);
    }
    py::list slopes;
    for (const Plot::Slope& slope : plot.slopes) {
      const std::vector<Point> corners{slope.bottom, {slope.top.x, slope.bottom.y}, slope.top};
      slopes.append(py::make_tuple(bytes_of(corners), text_of(slope.label.plain)));
    }
    py::dict panel;
    panel["x"] = text_of(plot.x_title.plain);
    panel["y"] = text_of(plot.y_title.plain);
    panel["logarithmic"] = plot.x.logarithmic;
    panel["remark"] = text_of(plot.remark.plain);
    panel["curves"] = curves;
    panel["slopes"] = slopes;
    panels.append(panel);
  }
  return panels;
}

void write_to(const RunResults& results, const std::string& folder) {
  Caller().await([&] {
    FolderLock lock(folder);
    lock.wait();
    write_reports(results, folder);
    discard_earlier_page(folder);
  });
}

}  // namespace

void bind_results(py::module_& module) {
  py::class_<RunResults>(module, "Results", py::module_local())
      .def("exit_status",
           [](const RunResults& results) { return static_cast<int>(exit_status_of(results)); })
      .def("text", [](const RunResults& results,
                      bool quiet) { return text_of(terminal_report(results, {.quiet = quiet})); })
      .def("series_text", series_text)
      .def("studies", studies_of)
      .def("files", files_of)
      .def("panels", panels_of)
      .def("write", write_to);
  module.def("read_results", [](const std::string& path) { return read_results(path); });
  module.def("report_error", [](const std::string& folder, const std::string& error) {
    report_error(folder, error);
  });
}

}  // namespace polyrate::python
