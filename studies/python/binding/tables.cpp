#include "core/gate/gate.hpp"
#include "core/gate/order/options.hpp"
#include "core/io/input_file.hpp"
#include "studies/data/check_options.hpp"
#include "studies/data/error_list.hpp"
#include "studies/data/read.hpp"
#include "studies/python/binding/module.hpp"
#include "studies/python/binding/values.hpp"
#include "studies/run/version.hpp"

namespace polyrate::python {
namespace {

RunResults judge_list(const std::vector<double>& h, const std::vector<double>& errors, double order,
                      std::optional<double> tolerance, bool two_sided, double floor) {
  return {.version = std::string(version()),
          .studies = {judge_error_list(h, errors, {order, tolerance, two_sided}, floor)}};
}

DataOptions data_options(const py::dict& given) {
  const auto read = [&]<class Value>(const char* key, Value& value) {
    value = given[key].cast<Value>();
  };
  DataOptions options;
  read("size", options.columns.size);
  read("dim", options.columns.dimension);
  read("length", options.columns.length);
  read("ratio", options.columns.ratio);
  read("group", options.columns.groups);
  read("columns", options.columns.measured);
  read("gci", options.columns.values);
  read("abs", options.absolute);
  read("expect", options.orders);
  read("max_error", options.bounds);
  read("tolerance", options.tolerances);
  read("two_sided", options.two_sided);
  read("uncertainty", options.uncertainty);
  read("floor", options.floor);
  read("scale", options.scale);
  std::optional<std::string> word;
  read("rows", word);
  if (word) options.columns.rows = rows_named(*word);
  read("window", word);
  if (word) options.window = window_named(*word);
  read("judge", word);
  if (word) options.rule = order_rule_named(*word);
  check_options(options, word.has_value());
  return options;
}

/// @param text of the table, whose name is then only for errors; else the name is a file's
RunResults judge_table(const std::string& name, const std::optional<std::string>& text,
                       const py::dict& given) {
  const DataOptions options = data_options(given);
  const py::gil_scoped_release released;
  const DataFile file{name, decode_text(text ? *text : read_bytes(name, most_csv_bytes), name)};
  RunResults results{.version = std::string(version()),
                     .suite = name,
                     .studies = read_data({file}, options, "data")};
  results.title = results.studies[0].info.title;
  for (StudyResult& study : results.studies) {
    judge(study);
    suggest_options(study, options);
  }
  return results;
}

}  // namespace

void bind_tables(py::module_& module) {
  module.def("judge_list", judge_list);
  module.def("judge_table", judge_table);
}

}  // namespace polyrate::python
