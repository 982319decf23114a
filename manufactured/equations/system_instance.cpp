#include "manufactured/equations/system_instance.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/mistakes.hpp"
#include "manufactured/formula/singular/evaluator.hpp"

namespace polyrate {
namespace {

constexpr int checked_points = 1024;

/// "(x, y, t) = (0.5, 0.25, 1)" and the parameters' values.
std::string place_text(const SystemInstance& instance, const VariableValues& variables,
                       std::size_t i) {
  std::vector<std::string> names = instance.model().coordinates;
  std::vector<double> values;
  values.reserve(names.size());
  for (std::size_t j = 0; j < names.size(); ++j) values.push_back(variables[j][i]);
  if (instance.model().transient) {
    names.emplace_back("t");
    values.push_back(variables[variable_t][std::min(i, variables[variable_t].size() - 1)]);
  }
  std::string text =
      fmt::format("({}) = ({:.10g})", fmt::join(names, ", "), fmt::join(values, ", "));
  for (const Parameter& parameter : instance.parameters()) {
    text += fmt::format("{} {} = {}", &parameter == instance.parameters().data() ? ", with" : ",",
                        parameter.name, parameter.value);
  }
  return text;
}

/// Formulas whose values must be finite.
class CheckedFormulas {
 public:
  /// @param kind such as "the field", for the error
  CheckedFormulas(const SystemInstance& instance, const NamedTensor& tensor, std::string_view kind)
      : instance_(instance),
        label_(fmt::format("{} '{}'", kind, tensor.name)),
        where_(tensor.where),
        evaluator_(instance.model().graph, tensor.value.entries, instance.domain()) {}

  void evaluate(const VariableValues& variables, std::size_t n, std::span<double> out) {
    if (evaluator_.evaluate(variables, n, out)) return;
    const auto bad =
        std::find_if(out.begin(), out.end(), [](double v) { return !std::isfinite(v); });
    throw InputError(where_,
                     fmt::format("{} is not finite at {}.", label_,
                                 place_text(instance_, variables, (bad - out.begin()) % n)));
  }

  void evaluate(SpacePoints at, double t, std::span<double> out) {
    evaluate({at.coordinates[0], at.coordinates[1], at.coordinates[2], {&t, 1}}, at.size(), out);
  }

 private:
  SystemInstance instance_;  ///< keeps the graph alive
  std::string label_;
  Location where_;
  FormulaEvaluator evaluator_;
};

/// The number of the first region whose condition holds, else `rest`.
std::shared_ptr<const Program> locator(const SystemInstance& instance, int rest) {
  const SystemModel& model = instance.model();
  Graph graph(Graph::Folding::all);
  Expr number = graph.constant(rest);
  for (auto i = static_cast<int>(model.regions.size()); i-- > 0;) {
    const Expr own = model.regions[i].condition.value_or(Graph::one);
    const Expr holds =
        with_parameters(model.graph, {&own, 1}, instance.domain().parameters, graph)[0];
    number = graph.make(Op::select, holds, graph.constant(i), number);
  }
  return std::make_shared<const Program>(graph, std::span(&number, 1));
}

void locate(const SystemInstance& instance, const Program& locator, const VariableValues& variables,
            std::span<int> regions) {
  std::vector<double> numbers(regions.size());
  locator.run(variables, numbers.size(), numbers);
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (std::isnan(numbers[i])) {
      throw InputError(instance.model().regions[0].where,
                       fmt::format("a region's 'where' is not defined at {}.",
                                   place_text(instance, variables, i)));
    }
    regions[i] = static_cast<int>(numbers[i]);
  }
}

}  // namespace

VariableValues RegionSamples::variables() const {
  return {coordinates[0], coordinates[1], coordinates[2], coordinates[3]};
}

SystemInstance::SystemInstance(std::shared_ptr<const SystemModel> model, Parameters parameters)
    : model_(std::move(model)), parameters_(std::move(parameters)) {
  if (parameters_.size() != model_->parameters.size()) {
    throw std::invalid_argument(fmt::format("problem '{}' takes {} parameters, not {}",
                                            model_->name, model_->parameters.size(),
                                            parameters_.size()));
  }
  for (const Parameter& parameter : parameters_) domain_.parameters.push_back(parameter.value);
  for (const BoundsModel* bounds : {&model_->box, &model_->time}) {
    Graph graph(Graph::Folding::all);
    const std::vector<Expr> ends =
        with_parameters(model_->graph, bounds->ends, domain_.parameters, graph);
    for (std::size_t i = 0; 2 * i < ends.size(); ++i) {
      const bool is_time = bounds == &model_->time;
      const CoordinateRange range{graph[ends[2 * i]].value, graph[ends[2 * i + 1]].value};
      if (range.low >= range.high || !std::isfinite(range.high - range.low)) {
        throw InputError(
            bounds->where,
            fmt::format("{} runs from {} to {}. Give its lower end first, and then a "
                        "higher one.",
                        is_time ? "t" : model_->coordinates[i], range.low, range.high));
      }
      domain_.ranges[is_time ? std::size_t{variable_t} : i] = range;
    }
  }
}

System SystemInstance::system() const {
  System system{.coordinates = model_->coordinates,
                .coordinate_system = model_->coordinate_system,
                .transient = model_->transient,
                .time = domain_.ranges[variable_t]};
  for (const auto& range : std::span(domain_.ranges).first(variable_t)) {
    if (range) system.box.push_back(*range);
  }
  for (const SystemRegion& region : model_->regions) system.regions.push_back(region.name);
  system.locate = [self = *this,
                   program = locator(*this, static_cast<int>(system.regions.size()) - 1)](
                      SpacePoints at, double t, std::span<int> regions) {
    locate(self, *program, {at.coordinates[0], at.coordinates[1], at.coordinates[2], {&t, 1}},
           regions.first(at.size()));
  };
  const auto function = [&](std::vector<NamedTensor> SystemRegion::*list, std::size_t f,
                            std::string_view kind) {
    std::vector<std::shared_ptr<CheckedFormulas>> all;
    for (const SystemRegion& region : model_->regions) {
      all.push_back(std::make_shared<CheckedFormulas>(*this, (region.*list)[f], kind));
    }
    return [all](int region, SpacePoints at, double t, std::span<double> out) {
      all.at(region)->evaluate(at, t, out);
    };
  };
  for (const NamedTensor& field : model_->regions[0].fields) {
    const std::size_t f = system.fields.size();
    system.fields.push_back({field.name, static_cast<int>(field.value.entries.size()),
                             function(&SystemRegion::fields, f, "the field"),
                             function(&SystemRegion::gradients, f, "the gradient of")});
  }
  for (const NamedTensor& source : model_->regions[0].sources) {
    system.sources.push_back(
        {source.name, static_cast<int>(source.value.entries.size()),
         function(&SystemRegion::sources, system.sources.size(), "the source of")});
  }
  return system;
}

std::vector<RegionSamples> SystemInstance::samples(int count) const {
  RegionSamples all;
  for (int v = 0; v <= variable_t; ++v) {
    for (int n = 0; n < count; ++n) all.coordinates[v].push_back(domain_.sample(v, n));
  }
  std::vector<int> regions(count);
  locate(*this, *locator(*this, static_cast<int>(model_->regions.size())), all.variables(),
         regions);
  std::vector<RegionSamples> found(model_->regions.size() + 1);
  for (int v = 0; v <= variable_t; ++v) {
    for (int n = 0; n < count; ++n)
      found[regions[n]].coordinates[v].push_back(all.coordinates[v][n]);
  }
  return found;
}

void SystemInstance::check() const {
  if (model_->box.ends.empty() || (model_->transient && model_->time.ends.empty())) return;
  const std::vector<RegionSamples> found = samples(checked_points);
  Mistakes mistakes;
  if (found.back().size() > 0) {
    mistakes.add(
        model_->regions.back().where,
        fmt::format("no region covers the point {}. Leave out the last region's 'where' to "
                    "give it all that is left.",
                    place_text(*this, found.back().variables(), 0)));
  }
  for (std::size_t i = 0; i < model_->regions.size(); ++i) {
    const SystemRegion& region = model_->regions[i];
    // The first formula that fails is the cause of the others.
    mistakes.attempt(region.where, [&] {
      for (const auto& [list, kind] :
           {std::pair(&region.fields, "the field"), std::pair(&region.gradients, "the gradient of"),
            std::pair(&region.sources, "the source of")}) {
        for (const NamedTensor& tensor : *list) {
          std::vector<double> values(found[i].size() * tensor.value.entries.size());
          CheckedFormulas(*this, tensor, kind)
              .evaluate(found[i].variables(), found[i].size(), values);
        }
      }
    });
  }
  mistakes.throw_if_any();
}

}  // namespace polyrate
