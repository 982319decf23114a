#include "manufactured/formula/vocabulary.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/functions.hpp"

namespace polyrate {

std::optional<TensorExpr> Vocabulary::find(const std::string& name) const {
  if (scalars != nullptr && scalars->contains(name)) return TensorExpr(scalars->at(name));
  if (tensors != nullptr && tensors->contains(name)) return tensors->at(name);
  return std::nullopt;
}

std::span<const TensorOperator> Vocabulary::operators() const {
  return frame != nullptr ? tensor_operators() : std::span<const TensorOperator>();
}

std::string Vocabulary::unknown(const std::string& name, bool called) const {
  std::vector<std::string> known;
  if (called) {
    for (const Function& function : functions()) known.emplace_back(function.name);
    for (const TensorOperator& function : operators()) known.emplace_back(function.name);
    return unknown_name("function", name, known);
  }
  const auto learn = [&](const auto* table) {
    if (table == nullptr) return;
    for (const auto& symbol : *table) known.push_back(symbol.first);
  };
  learn(scalars);
  learn(tensors);
  known.emplace_back("pi");
  for (const std::string& first : known) {
    if (!name.starts_with(first)) continue;
    const std::string second = name.substr(first.size());
    if (std::find(known.begin(), known.end(), second) == known.end()) continue;
    return fmt::format("unknown symbol '{}'. Did you mean '{}*{}'?", name, first, second);
  }
  return unknown_name("symbol", name, known);
}

}  // namespace polyrate
