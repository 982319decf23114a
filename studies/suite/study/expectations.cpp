#include "studies/suite/study/expectations.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/gate/order/options.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/study/quantities.hpp"
#include "studies/suite/study/series.hpp"
#include "studies/suite/study/sweep.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

/// Empty in a study over k and for a value, where the theory gives no order.
std::optional<double> theory_order(const StudyPlan& study, const SeriesPlan& series,
                                   std::size_t column) {
  if (!study.problem || !study.has_degree || study.info.axis != StudyInfo::Axis::h ||
      study.quantities[column].kind == Quantity::Kind::number ||
      study.info.columns[column].kind == Column::Kind::value) {
    return std::nullopt;
  }
  const Quantity& quantity = study.quantities[column];
  if (series.system) return smooth_order(quantity.norm, series.schemes.front().k);
  return study.problem->expected_order(
      quantity.kind == Quantity::Kind::norm ? quantity.norm : Norm::l2,
      solution_degree(series.schemes.front()), series.parameters);
}

double non_negative(const YamlNode& node, const Parameters& symbols, std::string_view what) {
  const double value = number_of(node, symbols);
  if (value >= 0) return value;
  throw InputError(node.where, fmt::format("{} cannot be negative, but this is {}", what, value));
}

/// Hands `reader` each column with its value: one for all, or those in a map by column.
void for_each_column(const YamlNode& node, const StudyPlan& study, Soundness sound,
                     Mistakes& mistakes,
                     const std::function<void(std::size_t, const YamlNode&)>& reader) {
  const std::vector<std::string> names = names_of(study.info.columns);
  if (node.kind != YamlNode::Kind::map) {
    for (std::size_t column = 0; column < names.size(); ++column) reader(column, node);
    return;
  }
  for (const YamlNode& entry : node.items) {
    const auto found = std::find(names.begin(), names.end(), entry.key);
    if (found != names.end()) {
      mistakes.attempt(entry.where, [&] { reader(found - names.begin(), entry); });
    } else if (sound.columns) {
      mistakes.add(entry.key_where, unknown_name("column", entry.key, names));
    }
  }
}

/// Applies `expect`, `tolerance` and `max_error`, of the study or of an override, to one series.
/// Returns whether they had no mistake.
bool apply(const Section& keys, const StudyPlan& study, Soundness sound, SeriesPlan& series) {
  const std::size_t before = keys.mistakes().count();
  const Parameters symbols = symbols_of(series, study);
  const auto read = [&](const char* key, const auto& reader) {
    keys.read(key,
              [&](auto& value) { for_each_column(value, study, sound, keys.mistakes(), reader); });
  };
  read("expect", [&](std::size_t column, const YamlNode& value) {
    const std::string word = keyword_of(value, {"none", "theory"}, symbols);
    std::optional<double>& order = series.expectations[column].order;
    order = word == "theory" ? theory_order(study, series, column) : std::nullopt;
    if (word.empty()) order = non_negative(value, symbols, "an order");
  });
  read("tolerance", [&](std::size_t column, const YamlNode& value) {
    series.expectations[column].tolerance = non_negative(value, symbols, "a tolerance");
  });
  read("max_error", [&](std::size_t column, const YamlNode& value) {
    std::optional<double>& bound = series.expectations[column].max_error;
    bound.reset();
    if (!keyword_of(value, {"none"}, symbols).empty()) return;
    bound = non_negative(value, symbols, "a bound on the error");
  });
  return keys.mistakes().count() == before;
}

/// The values that an override asks of one symbol of a series.
struct Condition {
  std::size_t symbol = 0;
  std::vector<double> values;
};

std::vector<Condition> conditions_of(const YamlNode& node, const Parameters& symbols) {
  std::vector<Condition> conditions;
  for (const YamlNode& entry : entries_of(node)) {
    Condition& condition = conditions.emplace_back();
    try {
      condition.symbol = index_of(symbols, entry.key);
    } catch (const InputError& error) {
      throw error.at(entry.key_where);
    }
    for (const YamlNode* item : items_of(entry)) condition.values.push_back(number_of(*item));
  }
  return conditions;
}

bool meets(const Parameters& symbols, const std::vector<Condition>& conditions) {
  return std::all_of(conditions.begin(), conditions.end(), [&](const Condition& condition) {
    return std::any_of(condition.values.begin(), condition.values.end(), [&](double value) {
      return same_number(value, symbols[condition.symbol].value);
    });
  });
}

void read_override(const YamlNode& node, Soundness sound, StudyPlan& study, Mistakes& mistakes) {
  const Section keys(node, schema_keys("override"), mistakes);
  if (!keys.has("expect") && !keys.has("tolerance") && !keys.has("max_error")) {
    mistakes.add(node.where, "an override needs 'expect', 'tolerance' or 'max_error'");
  }
  bool matched = false;
  keys.require("when", [&](auto& value) {
    if (!study.problem) return;
    const auto conditions = conditions_of(value, symbols_of(study.series.front(), study));
    for (SeriesPlan& series : study.series) {
      if (!meets(symbols_of(series, study), conditions)) continue;
      matched = true;
      if (!apply(keys, study, sound, series)) break;
    }
    if (!matched && sound.series) {
      throw InputError("this override matches no series of the study. Check its values.");
    }
  });
  if (matched) return;
  // Its formulas may hold further mistakes.
  SeriesPlan spare = study.series.front();
  apply(keys, study, sound, spare);
}

void read_overrides(const YamlNode& node, Soundness sound, StudyPlan& study, Mistakes& mistakes) {
  const std::vector<const YamlNode*> items = items_of(node);
  if (items.size() > most_overrides) {
    throw InputError(fmt::format("the study passes the limit of {} overrides", most_overrides));
  }
  for (const YamlNode* item : items) {
    mistakes.attempt(item->where, [&] { read_override(*item, sound, study, mistakes); });
  }
}

Robustness read_robustness(const YamlNode& node, Soundness sound, const StudyPlan& study,
                           Mistakes& mistakes) {
  const std::vector<std::string> names = names_of(study.info.columns);
  Robustness robustness{.columns = names};
  const auto read_factor = [&](const YamlNode& value) {
    robustness.factor = number_of(value);
    if (robustness.factor < 1) throw InputError("the factor of 'robustness' is at least 1");
  };
  if (node.kind == YamlNode::Kind::map) {
    const Section keys(node, schema_keys("study/robustness"), mistakes);
    keys.require("factor", read_factor);
    keys.read("columns", [&](auto& value) {
      robustness.columns.clear();
      for (const YamlNode* item : items_of(value)) {
        if (sound.columns) robustness.columns.push_back(names[choice_of(*item, "column", names)]);
      }
    });
  } else {
    read_factor(node);
  }
  if (sound.series && study.series.front().parameters == study.series.back().parameters) {
    throw InputError("'robustness' compares parameter values. List two or more in 'parameters'.");
  }
  if (sound.columns && study.info.columns.front().kind == Column::Kind::value) {
    throw InputError(
        "'robustness' compares errors, so it needs an exact solution or a 'reference'");
  }
  return robustness;
}

/// A point's place in its cell changes from level to level, and so may that of the worst point.
OrderRule default_rule(const Quantity& quantity) {
  const bool pointwise = quantity.kind == Quantity::Kind::point ||
                         (quantity.kind == Quantity::Kind::norm && quantity.norm == Norm::max);
  return pointwise ? OrderRule::bound : OrderRule::trend;
}

void read_rules_and_window(const Section& keys, Soundness sound, StudyPlan& study) {
  const bool has_rules = study.info.axis != StudyInfo::Axis::degree &&
                         !study.info.columns.empty() &&
                         study.info.columns.front().kind == Column::Kind::error;
  std::vector<OrderRule> rules(study.quantities.size(), OrderRule::trend);
  if (has_rules) {
    std::transform(study.quantities.begin(), study.quantities.end(), rules.begin(), default_rule);
  }
  keys.read("judge", [&](auto& node) {
    if (sound.columns && !has_rules) {
      throw InputError("'judge' applies to errors as h falls, not to values or to a study over k");
    }
    for_each_column(node, study, sound, keys.mistakes(), [&](std::size_t column, auto& value) {
      rules[column] = order_rule_named(scalar_of(value));
    });
  });
  std::optional<Window> window;
  keys.read("window", [&](auto& value) { window = window_named(scalar_of(value)); });
  for (SeriesPlan& series : study.series) {
    for (std::size_t column = 0; column < rules.size(); ++column) {
      series.expectations[column].rule = rules[column];
      series.expectations[column].window = window;
    }
  }
}

void read_uncertainty(const YamlNode& node, Soundness sound, StudyPlan& study) {
  if (!flag_of(node)) return;
  if (study.info.axis == StudyInfo::Axis::degree) {
    throw InputError("'uncertainty' fits powers of h, so it cannot go with 'vary: k'");
  }
  if (sound.columns && study.info.columns.front().kind == Column::Kind::error) {
    throw InputError(
        "'uncertainty' estimates errors that are not known, but this study measures its errors "
        "against an exact solution or a 'reference'");
  }
  for (SeriesPlan& series : study.series) {
    for (Expectation& expected : series.expectations) expected.uncertainty = true;
  }
}

void read_target_errors(const Section& keys, Soundness sound, StudyPlan& study) {
  if (!study.info.variant) {
    return keys.forbid("target_error",
                       "is where variants are compared, so it needs a list of two or more in "
                       "'method', 'r' or the mesh's 'family'");
  }
  keys.read("target_error", [&](auto& node) {
    if (sound.columns && study.info.columns.front().kind == Column::Kind::value) {
      throw InputError("'target_error' needs an exact solution or a 'reference'");
    }
    for (SeriesPlan& series : study.series) {
      // The variants share a target, but need not share q.
      Parameters symbols = symbols_of(series, study);
      if (study.has_degree && study.info.axis != StudyInfo::Axis::degree) symbols.pop_back();
      for_each_column(node, study, sound, keys.mistakes(), [&](std::size_t column, auto& value) {
        const double target = number_of(value, symbols);
        if (target <= 0) throw InputError(value.where, "a target error must be positive");
        series.expectations[column].target_error = target;
      });
    }
  });
}

bool is_gated(const SeriesPlan& series) {
  return std::any_of(series.expectations.begin(), series.expectations.end(),
                     [](const Expectation& each) { return each.order || each.max_error; });
}

}  // namespace

void read_expectations(const Section& keys, Soundness sound, StudyPlan& study) {
  Mistakes& mistakes = keys.mistakes();
  const std::size_t before = mistakes.count();
  bool two_sided = false;
  keys.read("two_sided", [&](auto& value) { two_sided = flag_of(value); });
  bool readable = true;
  for (SeriesPlan& series : study.series) {
    series.expectations.resize(study.quantities.size(), {.two_sided = two_sided});
    readable = readable && mistakes.attempt(keys.where("problem"), [&] {
      for (std::size_t column = 0; column < study.quantities.size(); ++column) {
        series.expectations[column].order = theory_order(study, series, column);
      }
    });
    readable = readable && apply(keys, study, sound, series);
  }
  read_rules_and_window(keys, sound, study);
  keys.read("uncertainty", [&](auto& value) { read_uncertainty(value, sound, study); });
  keys.read("overrides", [&](auto& value) { read_overrides(value, sound, study, mistakes); });
  const bool complete = mistakes.count() == before && study.problem && sound.columns;
  const bool has_theory =
      study.has_degree && !keys.has("columns") && study.info.axis != StudyInfo::Axis::dt;
  if (complete && !has_theory && study.info.columns.front().kind == Column::Kind::error &&
      !keys.has("expect") && !keys.has("max_error") && !keys.has("overrides")) {
    mistakes.add(study.where,
                 "no theory gives this study's orders. Give it 'expect', which may be none.");
  }

  read_target_errors(keys, sound, study);
  keys.read("robustness", [&](auto& value) {
    study.info.robustness = read_robustness(value, sound, study, mistakes);
  });
  keys.read("expect_failure", [&](auto& value) {
    study.info.expect_failure = flag_of(value);
    if (study.info.expect_failure && complete &&
        std::none_of(study.series.begin(), study.series.end(), is_gated)) {
      throw InputError("nothing in this study can fail. Give it 'expect' or 'max_error'.");
    }
  });
}

}  // namespace polyrate
