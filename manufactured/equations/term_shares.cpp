#include "manufactured/equations/term_shares.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/format.h>

#include "manufactured/equations/system_instance.hpp"
#include "manufactured/equations/system_reader.hpp"
#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/spelling.hpp"

namespace polyrate {
namespace {

constexpr double least_share = 1e-6;
constexpr int weighed_points = 512;
constexpr int most_weighed_points = 1 << 16;  ///< for a small region

double length_of(const std::vector<double>& values) {
  return std::accumulate(values.begin(), values.end(), 0.0,
                         [](double sum, double value) { return std::hypot(sum, value); });
}

/// Weighs one equation. A term's part in it is its derivative in the term's mark.
class Balance {
 public:
  Balance(const SystemModel& model, const std::vector<double>& parameters,
          const NamedTensor& source, const RegionSamples& samples)
      : model_(model), parameters_(parameters), source_(source), samples_(samples) {
    entries_ = copied(model.graph, source.value.entries, graph_);
    std::vector<Expr> conditions = graph_.needed_by(entries_);
    std::erase_if(conditions, [&](Expr expr) { return !is_condition(graph_[expr].op); });
    in_conditions_ = graph_.needed_by(conditions);
  }

  EquationShares weigh(const std::vector<MarkedTerm>& marked, int region) {
    std::vector<Weight> outer;
    std::vector<Weight> inner;
    for (std::size_t m = 0; m < marked.size(); ++m) {
      if (marked[m].region != region || !marked[m].equations.contains(source_.name)) continue;
      const int mark = first_parameter + static_cast<int>(model_.parameters.size() + m);
      const bool decides =
          std::binary_search(in_conditions_.begin(), in_conditions_.end(), graph_.variable(mark));
      if (!decides) (marked[m].outermost ? outer : inner).push_back({&marked[m], sizes_of(mark)});
    }
    EquationShares result{source_.name,
                          model_.regions.size() > 1 ? model_.regions[region].name : ""};
    for (const Weight& weight : outer) total_ += length_of(weight.sizes);
    for (const Weight& weight : outer) {
      const double size = length_of(weight.sizes);
      result.shares.push_back({one_line(weight.term->text), size == 0 ? 0 : size / total_});
      if (outer.size() > 1 || !is_constraint(*weight.term, region)) judge(weight, result);
    }
    // What lies within a term that is too small is too small as well.
    if (!result.warnings.empty() || total_ == 0) return result;
    for (const Weight& weight : inner) judge(weight, result);
    return result;
  }

 private:
  struct Weight {
    const MarkedTerm* term = nullptr;
    std::vector<double> sizes;  ///< of each component
  };

  static std::string one_line(std::string text) {
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '\n' || c == '\t' || c == '\r'; }, ' ');
    return text;
  }

  std::vector<double> sizes_of(int mark) {
    Differentiator slope(graph_, static_cast<Variable>(mark));
    std::vector<double> sizes;
    for (const Expr entry : entries_) {
      const Expr part = slope.of(entry);
      Graph bound(Graph::Folding::all);
      const std::vector<Expr> formula = with_parameters(graph_, {&part, 1}, parameters_, bound);
      std::vector<double> values(samples_.size());
      Program(bound, formula).run(samples_.variables(), values.size(), values);
      for (double& value : values) value = std::isfinite(value) ? std::abs(value) : 0;
      const auto largest = std::max_element(values.begin(), values.end()) - values.begin();
      sizes.push_back(is_round_off(part, largest) ? 0 : length_of(values));
    }
    return sizes;
  }

  [[nodiscard]] bool is_round_off(Expr formula, std::size_t point) const {
    std::vector<Uncertain> variables(first_parameter);
    for (int v = 0; v <= variable_t; ++v) variables[v] = {samples_.coordinates[v][point]};
    for (const double value : parameters_) variables.push_back({value});
    const Uncertain found = RoundOff(graph_, formula).evaluate(variables, 1e-15);
    return std::abs(found.value) <= found.error;
  }

  /// Whether the term is div(u) of a field that varies along each of its own components. As the
  /// whole of an equation it is meant to be zero, and its parts are tested though they cancel.
  [[nodiscard]] bool is_constraint(const MarkedTerm& term, int region) const {
    std::string text = term.text;
    std::erase(text, ' ');
    const std::size_t start = text.starts_with("-") ? 1 : 0;
    if (text.compare(start, 4, "div(") != 0) return false;
    const auto name = leading_name(std::string_view(text).substr(start + 4));
    if (!name || start + 5 + name->length != text.size()) return false;
    const std::size_t dimension = model_.coordinates.size();
    for (const NamedTensor& gradient : model_.regions[region].gradients) {
      if (gradient.name != name->text || gradient.value.rank() != 2) continue;
      for (std::size_t i = 0; i < dimension; ++i) {
        if (gradient.value.entries[i * dimension + i] == Graph::zero) return false;
      }
      return true;
    }
    return false;
  }

  void judge(const Weight& weight, EquationShares& result) const {
    const MarkedTerm& term = *weight.term;
    const double size = length_of(weight.sizes);
    const double rest = term.outermost ? total_ - size : total_;
    std::string fault;
    if (size == 0) {
      fault = "vanishes";
    } else if (size <= least_share * rest) {
      fault = fmt::format("is only {:.1e} of the rest", size / rest);
    } else if (term.outermost && weight.sizes.size() > 1 && !term.in_list) {
      const auto zero = std::find(weight.sizes.begin(), weight.sizes.end(), 0);
      if (zero != weight.sizes.end()) {
        fault = fmt::format("vanishes in component {}", zero - weight.sizes.begin());
      }
    }
    if (fault.empty()) return;
    result.warnings.push_back(located(
        term.where,
        fmt::format("in equation '{}'{} of problem '{}', the term '{}'{} {}, so a bug there would "
                    "pass. Choose fields and parameters that bring it out.",
                    result.equation,
                    result.region.empty() ? "" : fmt::format(" in region '{}'", result.region),
                    model_.name, one_line(term.text),
                    term.helper.empty() ? "" : fmt::format(" of '{}'", term.helper), fault)));
  }

  const SystemModel& model_;
  const std::vector<double>& parameters_;  ///< with a one for each mark
  const NamedTensor& source_;
  const RegionSamples& samples_;
  Graph graph_;
  std::vector<Expr> entries_;
  std::vector<Expr> in_conditions_;
  double total_ = 0;
};

}  // namespace

std::vector<EquationShares> weigh_terms(const YamlNode& problem, const Parameters& parameters) {
  Mistakes mistakes;
  std::vector<MarkedTerm> marked;
  const auto model = std::make_shared<const SystemModel>(read_system(problem, mistakes, &marked));
  const SystemInstance plain(std::make_shared<const SystemModel>(read_system(problem, mistakes)),
                             parameters);
  mistakes.throw_if_any();
  std::vector<double> values = plain.domain().parameters;
  values.resize(values.size() + marked.size(), 1);
  std::vector<EquationShares> all;
  const std::vector<RegionSamples> coarse = plain.samples(weighed_points);
  for (int i = 0; i < static_cast<int>(model->regions.size()); ++i) {
    const SystemRegion& region = model->regions[i];
    const RegionSamples samples =
        coarse[i].size() >= 16 ? coarse[i] : plain.samples(most_weighed_points)[i];
    if (samples.size() == 0) {
      const std::string warning = fmt::format(
          "no sample point lies in region '{}' of problem '{}', so its terms are not weighed.",
          region.name, model->name);
      all.push_back({.region = region.name, .warnings = {located(region.where, warning)}});
      continue;
    }
    for (const NamedTensor& source : region.sources) {
      all.push_back(Balance(*model, values, source, samples).weigh(marked, i));
    }
  }
  return all;
}

}  // namespace polyrate
