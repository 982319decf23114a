#include "studies/python/binding/suites.hpp"

#include "core/gate/baseline.hpp"
#include "core/results/labels.hpp"
#include "reports/json.hpp"
#include "studies/plan/selection.hpp"
#include "studies/python/binding/module.hpp"
#include "studies/python/binding/python_solver.hpp"
#include "studies/run/refinement.hpp"
#include "studies/run/run.hpp"
#include "studies/solvers/callback/callback.hpp"
#include "studies/suite/load.hpp"

namespace polyrate::python {
namespace {

using Text = std::optional<std::string>;

/// For each study its name, the study that it is run with, and the labels of its series.
py::list list_series(const std::string& name, const Text& text, bool callback) {
  const Plan plan = plan_of(name, text, callback);
  const Workload work(plan);
  py::list studies;
  std::size_t next = 0;
  for (const StudyPlan& study : plan.studies) {
    py::list labels;
    for (const SeriesPlan& series : study.series) {
      Series blank{series.parameters};
      blank.cases.reserve(case_count(series));
      while (blank.cases.size() < case_count(series)) {
        blank.cases.push_back(blank_result(work.cases[next++]));
      }
      labels.append(text_of(series_label(study.info, blank)));
    }
    const StudyInfo& info = study.info;
    studies.append(
        py::make_tuple(info.name, info.patch_of.empty() ? info.name : info.patch_of, labels));
  }
  return studies;
}

/// @param listener has the methods progress(), warning() and note()
RunOptions options_of(const py::dict& given, Caller& caller, py::handle listener) {
  RunOptions options;
  if (const auto output = given["output"].cast<Text>()) options.output = *output;
  if (const auto cache = given["cache"].cast<Text>()) options.cache = *cache;
  options.threads = given["threads"].cast<int>();
  options.memory = given["memory"].cast<std::size_t>();
  options.allow_commands = given["allow_commands"].cast<bool>();
  options.on_progress = [&caller, listener](const Progress& now) {
    caller.tell(
        [&] { listener.attr("progress")(now.done, now.total, now.fraction, text_of(now.label)); });
  };
  options.on_warning = [&caller, listener](const std::string& text) {
    caller.tell([&] { listener.attr("warning")(text_of(text)); });
  };
  options.on_note = [&caller, listener](const std::string& text) {
    caller.tell([&] { listener.attr("note")(text_of(text)); });
  };
  return options;
}

RunResults run_suite(const std::string& name, const Text& text, const py::object& solver,
                     const py::object& listener, const py::dict& given) {
  Caller caller;
  const RunOptions options = options_of(given, caller, listener);
  const auto only = given["only"].cast<std::vector<std::string>>();
  const auto baseline_file = given["baseline"].cast<Text>();
  const auto growth = given["baseline_tolerance"].cast<double>();
  const py::object note = listener.attr("note");
  const bool callback = !solver.is_none();
  RunResults results;
  caller.await([&] {
    Plan plan = plan_of(name, text, callback);
    keep_chosen(plan, only);
    const auto make = [&] { return std::make_unique<PythonSolver>(caller, solver, note); };
    for (StudyPlan& study : plan.studies) {
      if (callback) hand_over_to_callback(study, make);
    }
    std::optional<RunResults> baseline;
    if (baseline_file) {
      baseline = read_results(*baseline_file);
      std::erase_if(baseline->studies,
                    [&](const StudyResult& study) { return !is_chosen(study.info, only); });
      start_from_baseline(plan, *baseline);
    }
    results = run_plan(plan, options);
    if (baseline) compare_with_baseline(results, *baseline, growth);
  });
  return results;
}

}  // namespace

Plan plan_of(const std::string& name, const Text& text, bool callback) {
  return text ? parse_suite(*text, name, "", callback) : load_suite(name, callback);
}

void bind_suites(py::module_& module) {
  module.def("list_series", list_series);
  module.def("run", run_suite);
}

}  // namespace polyrate::python
