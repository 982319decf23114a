#include "manufactured/formula/parser.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/functions.hpp"
#include "manufactured/formula/tokens.hpp"

namespace polyrate {
namespace {

/// A parsed part of a formula. Its kind is kept apart, as a condition may fold to a constant.
struct Term {
  Expr expr = Graph::zero;
  std::size_t offset = 0;
  bool is_condition = false;
};

const Function* find_function(std::string_view name) {
  for (const Function& function : functions()) {
    if (function.name == name) return &function;
  }
  return nullptr;
}

/// Recursive descent, with a method for each level of precedence from the loosest down.
class Parser {
 public:
  Parser(std::string_view formula, const Location& where, const Symbols& symbols, Graph& graph)
      : tokens_(formula, where), symbols_(symbols), graph_(graph) {}

  Expr whole(FormulaKind kind) {
    const Term term = disjunction();
    if (tokens_.next().kind != Token::Kind::end) fail_after_term();
    if (kind == FormulaKind::either) return term.expr;
    return kind == FormulaKind::number ? number(term) : condition(term);
  }

 private:
  Term disjunction() { return joined("or", Op::logical_or, &Parser::conjunction); }
  Term conjunction() { return joined("and", Op::logical_and, &Parser::negation); }

  Term joined(std::string_view word, Op op, Term (Parser::*part)()) {
    Term term = (this->*part)();
    while (tokens_.accept(word)) {
      const Expr left = condition(term);
      term.expr = graph_.make(op, left, condition((this->*part)()));
    }
    return term;
  }

  Term negation() {
    const std::size_t offset = tokens_.next().offset;
    if (!tokens_.accept("not")) return comparison();
    return {graph_.make(Op::logical_not, condition(deeper(&Parser::negation))), offset, true};
  }

  /// a < b < c means a < b and b < c.
  Term comparison() {
    Term left = sum();
    Term chain{Graph::one, left.offset, true};
    for (bool first = true;; first = false) {
      const std::string symbol = tokens_.next().text;
      const bool compares = tokens_.accept("<") || tokens_.accept("<=") || tokens_.accept(">") ||
                            tokens_.accept(">=") || tokens_.accept("==") || tokens_.accept("!=");
      if (!compares) return first ? left : chain;
      const Expr a = number(left);
      left = sum();
      chain.expr = graph_.make(Op::logical_and, chain.expr, compare(symbol, a, number(left)));
    }
  }

  Expr compare(const std::string& symbol, Expr a, Expr b) {
    if (symbol == "!=") return graph_.make(Op::logical_not, compare("==", a, b));
    const Op op = symbol.size() == 1 ? Op::less : Op::less_equal;
    if (symbol[0] == '<') return graph_.make(op, a, b);
    if (symbol[0] == '>') return graph_.make(op, b, a);
    if (!graph_[a].varies && !graph_[b].varies) return graph_.make(Op::equal, a, b);
    // A point of a mesh lies on the line x == 1/3 only up to round-off.
    const Expr size = graph_.make(Op::max, Graph::one, graph_.make(Op::abs, b));
    const Expr slack = graph_.multiply(graph_.constant(1e-12), size);
    return graph_.make(Op::less_equal, graph_.make(Op::abs, graph_.subtract(a, b)), slack);
  }

  Term sum() { return chained("+", Op::add, "-", Op::subtract, &Parser::product); }
  Term product() { return chained("*", Op::multiply, "/", Op::divide, &Parser::signed_power); }

  Term chained(std::string_view symbol, Op op, std::string_view inverse_symbol, Op inverse,
               Term (Parser::*part)()) {
    Term term = (this->*part)();
    while (true) {
      const bool direct = tokens_.accept(symbol);
      if (!direct && !tokens_.accept(inverse_symbol)) return term;
      const Expr left = number(term);
      term.expr = graph_.make(direct ? op : inverse, left, number((this->*part)()));
    }
  }

  Term signed_power() {
    const std::size_t offset = tokens_.next().offset;
    const auto operand = [&] { return number(deeper(&Parser::signed_power)); };
    if (tokens_.accept("-")) return {graph_.negate(operand()), offset};
    if (tokens_.accept("+")) return {operand(), offset};
    if (tokens_.accept("√")) return {graph_.make(Op::sqrt, operand()), offset};
    Term term = primary();
    if (tokens_.next().kind == Token::Kind::superscript) {
      term.expr = graph_.make(Op::power, number(term), graph_.constant(tokens_.take().value));
    } else if (tokens_.accept("^")) {
      const Expr base = number(term);
      term.expr = graph_.make(Op::power, base, operand());
    }
    return term;
  }

  Term primary() {
    const Token token = tokens_.take();
    if (token.kind == Token::Kind::number) return {graph_.constant(token.value), token.offset};
    if (token.kind == Token::Kind::name) return named(token);
    if (token.kind == Token::Kind::end) {
      tokens_.fail(token.offset, "the formula ends where a number, a name or '(' should follow.");
    }
    if (token.text != "(") {
      tokens_.fail(token.offset,
                   fmt::format("expected a number, a name or '(', not '{}'.", token.text));
    }
    Term term = deeper(&Parser::disjunction);
    close(token.offset);
    term.offset = token.offset;
    return term;
  }

  Term named(const Token& name) {
    const Function* function = find_function(name.text);
    const std::size_t bracket = tokens_.next().offset;
    if (function != nullptr && tokens_.accept("(")) return call(*function, name.offset, bracket);
    if (const auto symbol = symbols_.find(name.text); symbol != symbols_.end()) {
      return {symbol->second, name.offset, is_condition(graph_[symbol->second].op)};
    }
    if (name.text == "pi") return {graph_.make(Op::pi), name.offset};
    if (name.text == "e") return {graph_.make(Op::exp, Graph::one), name.offset};
    if (function != nullptr) {
      tokens_.fail(name.offset, fmt::format("'{0}' is a function. Write {0}(...).", name.text));
    }
    fail_on_unknown(name);
  }

  Term call(const Function& function, std::size_t offset, std::size_t bracket) {
    std::vector<Term> given{deeper(&Parser::disjunction)};
    while (tokens_.accept(",")) given.push_back(deeper(&Parser::disjunction));
    close(bracket);
    const auto count = static_cast<int>(given.size());
    const bool open_ended = function.op == Op::min || function.op == Op::max;
    if (count < function.arguments || (count > function.arguments && !open_ended)) {
      tokens_.fail(offset, fmt::format("{} takes {}{} argument{}, not {}.", function.name,
                                       open_ended ? "at least " : "", function.arguments,
                                       function.arguments == 1 ? "" : "s", count));
    }
    const Expr a = function.op == Op::select ? condition(given[0]) : number(given[0]);
    const Expr b = count > 1 ? number(given[1]) : Graph::zero;
    if (function.build != nullptr) return {function.build(graph_, a, b), offset};
    if (function.op == Op::select) return {graph_.make(Op::select, a, b, number(given[2])), offset};
    Expr result = graph_.make(function.op, a, b);
    for (int i = 2; i < count; ++i) result = graph_.make(function.op, result, number(given[i]));
    return {result, offset};
  }

  void close(std::size_t bracket) {
    if (tokens_.accept(")")) return;
    if (tokens_.next().kind == Token::Kind::end) tokens_.fail(bracket, "this '(' is never closed.");
    fail_after_term();
  }

  Term deeper(Term (Parser::*part)()) {
    if (++depth_ > deepest_formula) {
      tokens_.fail(tokens_.next().offset,
                   fmt::format("the formula is nested more than {} deep. Name its parts under "
                               "'helpers'.",
                               deepest_formula));
    }
    const Term term = (this->*part)();
    --depth_;
    return term;
  }

  [[nodiscard]] Expr number(const Term& term) const {
    if (!term.is_condition) return term.expr;
    tokens_.fail(term.offset,
                 "expected a number, not a condition. Write if(condition, a, b) to choose between "
                 "values.");
  }

  [[nodiscard]] Expr condition(const Term& term) const {
    if (term.is_condition) return term.expr;
    tokens_.fail(term.offset, "expected a condition such as x < 0, not a number.");
  }

  [[noreturn]] void fail_after_term() const {
    const Token& token = tokens_.next();
    if (token.text == ")") tokens_.fail(token.offset, "this ')' closes nothing.");
    if (token.text == ",") {
      tokens_.fail(token.offset, "a comma only separates arguments. Write decimals with a point.");
    }
    if (token.text == "^" || token.kind == Token::Kind::superscript) {
      tokens_.fail(token.offset, "a superscript cannot take another power. Add brackets.");
    }
    tokens_.fail(token.offset, fmt::format("an operator is missing before '{:.40}'. Write a "
                                           "product with '*', as in 2*x.",
                                           token.text));
  }

  [[noreturn]] void fail_on_unknown(const Token& name) const {
    std::vector<std::string> known;
    if (tokens_.next().text == "(") {
      for (const Function& function : functions()) known.emplace_back(function.name);
      tokens_.fail(name.offset, unknown_name("function", name.text, known));
    }
    for (const auto& symbol : symbols_) known.push_back(symbol.first);
    known.emplace_back("pi");
    for (const std::string& first : known) {
      if (!name.text.starts_with(first)) continue;
      const std::string second = name.text.substr(first.size());
      if (std::find(known.begin(), known.end(), second) == known.end()) continue;
      tokens_.fail(name.offset, fmt::format("unknown symbol '{}'. Did you mean '{}*{}'?", name.text,
                                            first, second));
    }
    tokens_.fail(name.offset, unknown_name("symbol", name.text, known));
  }

  Tokens tokens_;
  const Symbols& symbols_;
  Graph& graph_;
  int depth_ = 0;
};

}  // namespace

Expr parse_formula(std::string_view formula, const Location& where, const Symbols& symbols,
                   Graph& graph, FormulaKind kind) {
  if (formula.size() > longest_formula) {
    throw InputError(where, fmt::format("the formula is longer than {} characters. Name its parts "
                                        "under 'helpers'.",
                                        longest_formula));
  }
  return Parser(formula, where, symbols, graph).whole(kind);
}

}  // namespace polyrate
