#pragma once

#include <optional>
#include <span>
#include <string>

#include "manufactured/formula/parser.hpp"
#include "manufactured/formula/tensor/operators.hpp"

namespace polyrate {

/// What a formula may use: the scalars of the plane or, with a frame, tensors.
struct Vocabulary {
  const Symbols* scalars = nullptr;
  const TensorSymbols* tensors = nullptr;
  Frame* frame = nullptr;
  TermHook on_term;

  [[nodiscard]] std::optional<TensorExpr> find(const std::string& name) const;

  /// None without a frame.
  [[nodiscard]] std::span<const TensorOperator> operators() const;

  /// What is wrong with a name that is none of these.
  [[nodiscard]] std::string unknown(const std::string& name, bool called) const;
};

}  // namespace polyrate
