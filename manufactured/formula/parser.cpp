#include "manufactured/formula/parser.hpp"

#include <fmt/format.h>

#include "manufactured/formula/functions.hpp"
#include "manufactured/formula/tokens.hpp"
#include "manufactured/formula/vocabulary.hpp"

namespace polyrate {
namespace {

/// A parsed part of a formula. Its kind is kept apart, as a condition may fold to a constant.
struct Term {
  TensorExpr value;
  std::size_t offset = 0;
  bool is_condition = false;
};

template <class Named>
const Named* find_named(std::span<const Named> table, std::string_view name) {
  for (const Named& each : table) {
    if (each.name == name) return &each;
  }
  return nullptr;
}

std::string_view within_length(std::string_view formula, const Location& where) {
  if (formula.size() <= longest_formula) return formula;
  throw InputError(where, fmt::format("the formula is longer than {} characters. Name its parts "
                                      "under 'helpers'.",
                                      longest_formula));
}

/// Recursive descent, with a method for each level of precedence from the loosest down.
class Parser {
 public:
  Parser(std::string_view formula, const Location& where, Vocabulary vocabulary, Graph& graph)
      : tokens_(within_length(formula, where), where, vocabulary.frame != nullptr),
        vocabulary_(std::move(vocabulary)),
        graph_(graph) {}

  TensorExpr whole(FormulaKind kind) {
    const Term term = disjunction();
    if (tokens_.next().kind != Token::Kind::end) fail_after_term();
    if (kind == FormulaKind::either) return term.value;
    return kind == FormulaKind::number ? tensor(term) : TensorExpr(condition(term));
  }

 private:
  TensorExpr make(Op op, Expr a = Graph::zero, Expr b = Graph::zero) {
    return TensorExpr(graph_.make(op, a, b));
  }

  /// Runs a step of tensor algebra, and places its error.
  template <class Step>
  [[nodiscard]] TensorExpr placed(std::size_t offset, const Step& step) const {
    try {
      return step();
    } catch (const InputError& error) {
      tokens_.fail(offset, error.what());
    }
  }

  Term disjunction() { return joined("or", Op::logical_or, &Parser::conjunction); }
  Term conjunction() { return joined("and", Op::logical_and, &Parser::negation); }

  Term joined(std::string_view word, Op op, Term (Parser::*part)()) {
    Term term = (this->*part)();
    while (tokens_.accept(word)) {
      const Expr left = condition(term);
      term.value = make(op, left, condition((this->*part)()));
    }
    return term;
  }

  Term negation() {
    const std::size_t offset = tokens_.next().offset;
    if (!tokens_.accept("not")) return comparison();
    return {make(Op::logical_not, condition(deeper(&Parser::negation))), offset, true};
  }

  /// a < b < c means a < b and b < c.
  Term comparison() {
    Term left = sum();
    Expr chain = Graph::one;
    const std::size_t offset = left.offset;
    for (bool first = true;; first = false) {
      const std::string symbol = tokens_.next().text;
      const bool compares = tokens_.accept("<") || tokens_.accept("<=") || tokens_.accept(">") ||
                            tokens_.accept(">=") || tokens_.accept("==") || tokens_.accept("!=");
      if (!compares) return first ? left : Term{TensorExpr(chain), offset, true};
      const Expr a = number(left);
      left = sum();
      chain = graph_.make(Op::logical_and, chain, compare(symbol, a, number(left)));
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

  Term sum() { return chained("+", Op::add, "-", Op::subtract, &Parser::summand); }
  Term product() { return chained("*", Op::multiply, "/", Op::divide, &Parser::signed_power); }

  Term summand() {
    const std::string_view before = last_operator_;
    Term term = product();
    const std::string& after = tokens_.next().text;
    const bool in_sum = before == "+" || before == "-" || after == "+" || after == "-";
    if (vocabulary_.on_term && (in_sum || depth_ == 0)) {
      vocabulary_.on_term(tokens_.text_from(term.offset), {depth_ == 0, in_sum}, term.value);
    }
    return term;
  }

  Term chained(std::string_view symbol, Op op, std::string_view inverse_symbol, Op inverse,
               Term (Parser::*part)()) {
    last_operator_ = "";
    Term term = (this->*part)();
    while (true) {
      const std::size_t offset = tokens_.next().offset;
      const bool direct = tokens_.accept(symbol);
      if (!direct && !tokens_.accept(inverse_symbol)) return term;
      last_operator_ = direct ? symbol : inverse_symbol;
      const TensorExpr left = tensor(term);
      const TensorExpr right = tensor((this->*part)());
      term.value =
          placed(offset, [&] { return arithmetic(graph_, direct ? op : inverse, left, right); });
    }
  }

  Term signed_power() {
    const std::size_t offset = tokens_.next().offset;
    const auto operand = [&] { return deeper(&Parser::signed_power); };
    if (tokens_.accept("-")) {
      return {map_entries(tensor(operand()), [&](Expr a) { return graph_.negate(a); }), offset};
    }
    if (tokens_.accept("+")) return {tensor(operand()), offset};
    if (tokens_.accept("√")) return {make(Op::sqrt, number(operand())), offset};
    Term term = with_indices(primary());
    if (tokens_.next().kind == Token::Kind::superscript) {
      term.value = make(Op::power, number(term), graph_.constant(tokens_.take().value));
    } else if (tokens_.accept("^")) {
      const Expr base = number(term);
      term.value = make(Op::power, base, number(operand()));
    }
    return term;
  }

  Term with_indices(Term term) {
    for (std::size_t bracket = tokens_.next().offset; tokens_.accept("[");
         bracket = tokens_.next().offset) {
      for (const Term& index : items(bracket, "[]")) {
        const Expr place = number(index);
        term.value =
            placed(index.offset, [&] { return indexed(*vocabulary_.frame, term.value, place); });
      }
    }
    return term;
  }

  Term primary() {
    const Token token = tokens_.take();
    if (token.kind == Token::Kind::number) {
      return {TensorExpr(graph_.constant(token.value)), token.offset};
    }
    if (token.kind == Token::Kind::name) return named(token);
    if (token.kind == Token::Kind::end) {
      tokens_.fail(token.offset, "the formula ends where a number, a name or '(' should follow.");
    }
    if (token.text == "[") {
      const std::vector<TensorExpr> listed = tensors(items(token.offset, "[]"));
      return {placed(token.offset, [&] { return vocabulary_.frame->list(listed); }), token.offset};
    }
    if (token.text != "(") {
      tokens_.fail(token.offset,
                   fmt::format("expected a number, a name or '(', not '{}'.", token.text));
    }
    Term term = deeper(&Parser::disjunction);
    close(token.offset, "()");
    term.offset = token.offset;
    return term;
  }

  Term named(const Token& name) {
    const Function* function = find_named(functions(), name.text);
    const TensorOperator* of_tensors = find_named(vocabulary_.operators(), name.text);
    const bool callable = function != nullptr || of_tensors != nullptr;
    const std::size_t bracket = tokens_.next().offset;
    if (callable && tokens_.accept("(")) {
      const std::vector<Term> given = items(bracket, "()");
      return {function != nullptr ? call(*function, name, given) : call(*of_tensors, name, given),
              name.offset};
    }
    if (const auto value = vocabulary_.find(name.text)) {
      return {*value, name.offset, is_condition(graph_[value->entries[0]].op)};
    }
    if (name.text == "pi") return {make(Op::pi), name.offset};
    if (name.text == "e") return {make(Op::exp, Graph::one), name.offset};
    if (callable) {
      tokens_.fail(name.offset, fmt::format("'{0}' is a function. Write {0}(...).", name.text));
    }
    tokens_.fail(name.offset, vocabulary_.unknown(name.text, tokens_.next().text == "("));
  }

  void require_count(const Token& name, std::size_t count, std::size_t needed, bool open_ended) {
    if (count == needed || (count > needed && open_ended)) return;
    tokens_.fail(name.offset,
                 fmt::format("{} takes {}{} argument{}, not {}.", name.text,
                             open_ended ? "at least " : "", needed, needed == 1 ? "" : "s", count));
  }

  TensorExpr call(const TensorOperator& function, const Token& name,
                  const std::vector<Term>& given) {
    require_count(name, given.size(), function.arguments, function.open_ended);
    const std::vector<TensorExpr> values = tensors(given);
    return placed(name.offset, [&] { return function.apply(*vocabulary_.frame, values); });
  }

  TensorExpr call(const Function& function, const Token& name, const std::vector<Term>& given) {
    require_count(name, given.size(), function.arguments,
                  function.op == Op::min || function.op == Op::max);
    if (function.op == Op::select) {
      const Expr test = condition(given[0]);
      const std::vector<TensorExpr> values = tensors({given[1], given[2]});
      return placed(name.offset, [&] {
        return zip_entries(values[0], values[1], "choose between",
                           [&](Expr a, Expr b) { return graph_.make(Op::select, test, a, b); });
      });
    }
    const Expr a = number(given[0]);
    const Expr b = given.size() > 1 ? number(given[1]) : Graph::zero;
    if (function.build != nullptr) return TensorExpr(function.build(graph_, a, b));
    Expr result = graph_.make(function.op, a, b);
    for (std::size_t i = 2; i < given.size(); ++i) {
      result = graph_.make(function.op, result, number(given[i]));
    }
    return TensorExpr(result);
  }

  /// What stands between a pair of brackets, the first of which is taken.
  std::vector<Term> items(std::size_t bracket, std::string_view pair) {
    std::vector<Term> given{deeper(&Parser::disjunction)};
    while (tokens_.accept(",")) given.push_back(deeper(&Parser::disjunction));
    close(bracket, pair);
    return given;
  }

  void close(std::size_t bracket, std::string_view pair) {
    if (tokens_.accept(pair.substr(1))) return;
    const Token& next = tokens_.next();
    if (next.kind == Token::Kind::end || next.text == ")" || next.text == "]") {
      tokens_.fail(bracket, fmt::format("this '{}' is never closed.", pair[0]));
    }
    fail_after_term();
  }

  Term deeper(Term (Parser::*part)()) {
    if (++depth_ > deepest_formula) {
      tokens_.fail(tokens_.next().offset,
                   fmt::format("the formula is nested more than {} deep. Name its parts under "
                               "'helpers'.",
                               deepest_formula));
    }
    Term term = (this->*part)();
    --depth_;
    return term;
  }

  [[nodiscard]] TensorExpr tensor(const Term& term) const {
    if (!term.is_condition) return term.value;
    tokens_.fail(term.offset,
                 "expected a number, not a condition. Write if(condition, a, b) to choose between "
                 "values.");
  }

  [[nodiscard]] std::vector<TensorExpr> tensors(const std::vector<Term>& terms) const {
    std::vector<TensorExpr> values;
    values.reserve(terms.size());
    for (const Term& term : terms) values.push_back(tensor(term));
    return values;
  }

  [[nodiscard]] Expr number(const Term& term) const {
    if (term.value.rank() == 0) return tensor(term).entries[0];
    tokens_.fail(term.offset, fmt::format("expected a scalar, not {}. Take a component, as in "
                                          "u[0], or a product, as in inner(u, u).",
                                          shape_text(term.value.extents)));
  }

  [[nodiscard]] Expr condition(const Term& term) const {
    if (term.is_condition) return term.value.entries[0];
    tokens_.fail(term.offset, "expected a condition such as x < 0, not a number.");
  }

  [[noreturn]] void fail_after_term() const {
    const Token& token = tokens_.next();
    if (token.text == ")" || token.text == "]") {
      tokens_.fail(token.offset, fmt::format("this '{}' closes nothing.", token.text));
    }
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

  Tokens tokens_;
  Vocabulary vocabulary_;
  Graph& graph_;
  int depth_ = 0;
  std::string_view last_operator_;  ///< before the operand that is about to be read
};

}  // namespace

Expr parse_formula(std::string_view formula, const Location& where, const Symbols& symbols,
                   Graph& graph, FormulaKind kind) {
  return Parser(formula, where, {.scalars = &symbols}, graph).whole(kind).entries[0];
}

TensorExpr parse_tensor_formula(std::string_view formula, const Location& where,
                                const TensorSymbols& symbols, Frame& frame, FormulaKind kind,
                                const TermHook& on_term) {
  return Parser(formula, where, {nullptr, &symbols, &frame, on_term}, frame.graph()).whole(kind);
}

std::vector<std::string> symbols_in(std::string_view formula, const Location& where) {
  std::vector<std::string> names;
  for (Tokens tokens(within_length(formula, where), where, true);
       tokens.next().kind != Token::Kind::end;) {
    const Token token = tokens.take();
    if (token.kind == Token::Kind::name && tokens.next().text != "(") names.push_back(token.text);
  }
  return names;
}

}  // namespace polyrate
