#pragma once

#include <string>
#include <string_view>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

struct Token {
  enum class Kind { number, name, symbol, superscript, end };

  Kind kind = Kind::end;
  std::string text;        ///< in its one spelling: `**` is `^`, `&&` is `and`, `λ` is `lambda`
  double value = 0;        ///< of a number or a superscript
  std::size_t offset = 0;  ///< in bytes
};

/// Splits a formula into tokens, one at a time.
class Tokens {
 public:
  /// @param where the place of the formula's first character
  /// @param square_brackets whether [ and ] are symbols
  Tokens(std::string_view formula, Location where, bool square_brackets = false);

  [[nodiscard]] const Token& next() const { return next_; }

  /// The formula from this byte up to the next token, without blanks at its end.
  [[nodiscard]] std::string_view text_from(std::size_t offset) const;

  /// @throws InputError on a character or a number that no formula may hold
  Token take();

  /// Takes the next token if it is this symbol.
  bool accept(std::string_view symbol);

  /// @throws InputError placed at that byte of the formula
  [[noreturn]] void fail(std::size_t offset, std::string_view message) const;

 private:
  Token scan();
  Token scan_number();
  Token scan_superscript();

  std::string_view formula_;
  Location where_;
  bool square_brackets_;
  std::size_t at_ = 0;
  Token next_;
};

}  // namespace polyrate
