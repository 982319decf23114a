#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/io/yaml/yaml.hpp"
#include "manufactured/formula/parser.hpp"
#include "manufactured/problems/model.hpp"

namespace polyrate {

/// Reads formulas into a model, with the names that are known at one place of a problem. A formula
/// with a mistake is recorded and read as a stand-in, so that the reading goes on.
class Scope {
 public:
  /// What a formula is, and so what it may depend on besides the parameters.
  enum class Use { constant, field, edge_field, condition };

  /// @pre the model has its dimension
  Scope(Model& model, Mistakes& mistakes);

  /// Adds the parameters of a map from names to defaults.
  void define_parameters(const YamlNode& map);

  /// Adds the helpers of a map from names to formulas. Each may use those above it.
  void define_helpers(const YamlNode& map);

  /// Makes `k` the variable that follows the parameters.
  void define_degree();

  [[nodiscard]] Formula formula(const YamlNode& node, std::string label, Use use) const;

  /// The formula under `key`, if the map has one, labelled with the key and then `owner`.
  [[nodiscard]] std::optional<Formula> find(const YamlNode& map, std::string_view key,
                                            std::string_view owner, Use use) const;

  /// @throws InputError unless the node is a list with a number for each of `axes`
  [[nodiscard]] PointFormula point(const YamlNode& node, const std::string& label, int axes) const;

 private:
  [[nodiscard]] std::string new_name(const YamlNode& entry) const;
  /// Checks what the formula depends on, and counts it toward the problem's limit.
  void admit(const Formula& formula, Use use) const;

  Model* model_;
  Mistakes* mistakes_;
  Symbols symbols_;
};

}  // namespace polyrate
