#pragma once

#include <map>
#include <set>
#include <string>

#include "core/io/yaml/yaml.hpp"
#include "manufactured/formula/parser.hpp"

namespace polyrate {

/// A map's key as a name in formulas.
/// @throws InputError if it cannot be one
[[nodiscard]] std::string defined_name(const YamlNode& entry);

/// The names that the formulas of one region may use. Fields and helpers may come in any order, so
/// they are declared first, and read once it is known what each needs.
class Definitions {
 public:
  /// Has the identity and the normal, which a name of the user's replaces.
  explicit Definitions(Frame& frame);

  /// Gives a name its value, or a new one.
  void set(const std::string& name, Expr value);

  /// Whether the user has given the name a value; declarations do not count.
  [[nodiscard]] bool is_set(const std::string& name) const { return set_.contains(name); }

  /// Says where a field or a helper is written, in place of any earlier declaration.
  void declare(const std::string& name, const YamlNode& node);

  /// Reads what is declared, and records the mistakes, such as a cycle.
  /// @param hook_for gives the hook for the terms of each name
  void resolve(Mistakes& mistakes, const std::function<TermHook(const std::string&)>& hook_for);

  /// The value of a name; null if it has mistakes, which are on record.
  [[nodiscard]] const TensorExpr* find(const std::string& name) const;

  /// The value of a formula, or of a list of them; empty if it uses a name that has mistakes.
  /// @throws InputError
  [[nodiscard]] std::optional<TensorExpr> read(const YamlNode& node, FormulaKind kind,
                                               const TermHook& on_term = {}) const;

  /// The declared names that a formula uses, at first hand or through others.
  [[nodiscard]] std::set<std::string> behind(const YamlNode& node) const;

 private:
  struct Declaration {
    const YamlNode* node = nullptr;
    std::set<std::string> needs;  ///< the declared names in it
  };

  [[nodiscard]] std::set<std::string> declared_in(const YamlNode& node) const;

  /// @pre each of `waiting` needs another of them
  [[nodiscard]] InputError cycle_among(const std::set<std::string>& waiting) const;

  Frame* frame_;
  TensorSymbols symbols_;
  std::set<std::string> set_;
  std::map<std::string, Declaration> declared_;
};

}  // namespace polyrate
