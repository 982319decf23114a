#pragma once

#include <memory>

#include "manufactured/equations/system_model.hpp"
#include "manufactured/formula/program.hpp"
#include "manufactured/formula/singular/probed_graph.hpp"

namespace polyrate {

/// Points of space and time that lie in one region.
struct RegionSamples {
  std::array<std::vector<double>, variable_t + 1> coordinates;

  [[nodiscard]] std::size_t size() const { return coordinates[0].size(); }
  [[nodiscard]] VariableValues variables() const;
};

/// A system of equations with a value for each parameter.
class SystemInstance {
 public:
  /// @throws InputError if the domain or the time makes no sense with these values
  SystemInstance(std::shared_ptr<const SystemModel> model, Parameters parameters);

  [[nodiscard]] const SystemModel& model() const { return *model_; }
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }
  [[nodiscard]] const FormulaDomain& domain() const { return domain_; }

  /// The fields as a solver's judge sees them.
  [[nodiscard]] System system() const;

  /// For each region, those of `count` points that fill the domain which lie in it. After the last
  /// come those that lie in none.
  [[nodiscard]] std::vector<RegionSamples> samples(int count) const;

  /// Checks, if there is a domain, that the regions cover it and that each field and source is
  /// finite in its region.
  /// @throws InputError with a line for each formula that fails, naming the point
  void check() const;

 private:
  std::shared_ptr<const SystemModel> model_;
  Parameters parameters_;
  FormulaDomain domain_;
};

}  // namespace polyrate
