#include <numbers>
#include <random>

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "manufactured/export/languages/notations.hpp"
#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/functions.hpp"
#include "manufactured/formula/number.hpp"
#include "manufactured/formula/parser.hpp"
#include "manufactured/formula/program.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

const Location start{"f.yaml", 3, 10};

double number(const std::string& formula) {
  return evaluate_number(formula, start, {{"x", 3}, {"y", 5}, {"lambda", 7}, {"a1", 11}});
}

/// A graph with x and y.
struct Plane {
  Graph graph;
  Symbols symbols{{"x", graph.variable(variable_x)}, {"y", graph.variable(variable_y)}};

  Expr parse(const std::string& formula) {
    return parse_formula(formula, start, symbols, graph, FormulaKind::either);
  }

  [[nodiscard]] double at(Expr formula, double x, double y) const {
    double value = 0;
    Program(graph, {&formula, 1}).evaluate({{&x, 1}, {&y, 1}}, {}, {&value, 1});
    return value;
  }
};

double at(const std::string& formula, double x, double y = 0) {
  Plane plane;
  return plane.at(plane.parse(formula), x, y);
}

/// A call of each function with arguments inside its domain for x and y in (0.1, 0.9).
std::vector<std::string> sample_calls() {
  std::vector<std::string> calls;
  for (const Function& function : functions()) {
    const char* first = function.op == Op::acosh ? "1 + x*y" : "x*y";
    const std::array arguments{std::string(first), first + std::string(", y - x/9"),
                               std::string("x < y, x^2, x*y")};
    calls.push_back(fmt::format("{}({})", function.name, arguments[function.arguments - 1]));
  }
  calls.insert(calls.end(), {"x^7/y^3", "x^-2.5 + y^0.5", "x^y", "2^x", "1 - 3*x", "-(2*x) - 1",
                             "(x/3 + y/4)*(x - 1)", "x", "2"});
  return calls;
}

TEST(Grammar, FollowsTheRulesOfMathematics) {
  const std::pair<const char*, double> cases[] = {
      {"-x^2", -9},     {"2^3^2", 512},    {"8^(2/3)", 4},    {"2*-x+y", -1},     {"2^-1+1", 1.5},
      {"2**3**2", 512}, {"-2^-2", -0.25},  {"x-y-1", -3},     {"30/x/y", 2},      {"1/2*x", 1.5},
      {"--x", 3},       {"+x", 3},         {"010", 10},       {".5e1", 5},        {"1.", 1},
      {"1.5D-1", 0.15}, {"min(y,x,4)", 3}, {"max(1,x,y)", 5}, {"mod(-1, x)", 2},  {"ceil(2.5)", 3},
      {"log(e)", 1},    {"log10(1e3)", 3}, {"log2(8)", 3},    {"hypot(x, 4)", 5}, {"sign(-x)", -1},
      {"sign(0)", 0},   {"(-2)^x", -8},    {"x +\n y", 8}};
  for (const auto& [formula, value] : cases) EXPECT_DOUBLE_EQ(number(formula), value) << formula;
}

TEST(Grammar, ReadsPastedCharacters) {
  const std::pair<const char*, double> cases[] = {
      {"−x²", -9},           {"λ×x·y", 105},    {"2⁻¹", 0.5},
      {"x¹⁰", 59049},        {"√(x²+16)", 5},   {"a₁ ÷ 11", 1},
      {"1e−2", 0.01},        {"x\u00a0– 1", 2}, {"π", std::numbers::pi},
      {"if(x ≤ 3, 1, 2)", 1}};
  for (const auto& [formula, value] : cases) EXPECT_DOUBLE_EQ(number(formula), value) << formula;
  EXPECT_EQ(canonical_name("λ₁"), "lambda1");
  EXPECT_EQ(canonical_name("no name"), "no name");
}

TEST(Grammar, LetsParametersHaveAnyName) {
  const Parameters symbols{{"e", 2}, {"gamma", 3}, {"k", 5}, {"sin", 7}, {"β", 11}};
  EXPECT_EQ(evaluate_number("e^2*gamma*k*sin*beta + sin(0)", start, symbols), 4620);
}

TEST(Grammar, JoinsConditions) {
  EXPECT_EQ(at("x < 0 or x < 2 and y < 0", -1, 1), 1);
  EXPECT_EQ(at("not x < 0 and y < 0", 1, 1), 0);
  EXPECT_EQ(at("!(x >= 0) || x > 1 && y != 0", 2, 1), 1);
  EXPECT_EQ(at("-1 < x < 1", 2), 0);
  EXPECT_EQ(at("-1 < x <= 1", 1), 1);
  EXPECT_EQ(at("x == 0.3", 0.1 + 0.2), 1);
  EXPECT_EQ(at("x == 0.3", 0.3 + 1e-9), 0);
  EXPECT_EQ(number("if(1e-13 == 0, 1, 2)"), 2);
}

TEST(Grammar, PlacesEachMistake) {
  const std::array<const char*, 3> cases[] = {{"2x", "3:11:", "with '*'"},
                                              {"x + lamda", "3:14:", "Did you mean 'lambda'"},
                                              {"λ·λ + z", "3:16:", "symbol 'z'"},
                                              {"xy", "3:10:", "'x*y'"},
                                              {"x(1 + y)", "3:11:", "with '*'"},
                                              {"sine(x)", "3:10:", "unknown function 'sine'"},
                                              {"sin x", "3:10:", "sin(...)"},
                                              {"2*(x + 1", "3:12:", "never closed"},
                                              {"x)", "3:11:", "closes nothing"},
                                              {"x +", "3:13:", "ends"},
                                              {"", "3:10:", "ends"},
                                              {"x * / y", "3:14:", "not '/'"},
                                              {"atan2(y)", "3:10:", "2 arguments"},
                                              {"1,5", "3:11:", "with a point"},
                                              {"1.2.3", "3:10:", "not a number"},
                                              {"1e999", "3:10:", "out of the range"},
                                              {"x = 1", "3:12:", "'=='"},
                                              {"|x|", "3:10:", "abs(x)"},
                                              {"1 + (x < y)", "3:14:", "if("},
                                              {"if(x, 1, 2)", "3:13:", "a condition"},
                                              {"1/0", "3:10:", "not a finite"},
                                              {"0*(1/0)", "3:10:", "not a finite"},
                                              {"x²^2", "3:12:", "brackets"},
                                              {"x⁻", "3:11:", "whole number"}};
  for (const auto& mistake : cases) {
    EXPECT_TRUE(refuses([&] { number(mistake[0]); }, {mistake[1], mistake[2]})) << mistake[0];
  }
}

TEST(Limits, RefuseDeepAndHugeFormulas) {
  for (const std::string opener : {"(", "-", "sin(", "2^", "not ", "√"}) {
    std::string formula;
    while (formula.size() < longest_formula / 2) formula += opener;
    EXPECT_TRUE(refuses([&] { number(formula + "1"); }, {"nested more than 200"})) << opener;
  }
  EXPECT_TRUE(refuses([&] { number(std::string(longest_formula + 1, '1')); }, {"longer than"}));
}

TEST(Limits, ALongChainIsDifferentiatedAndPrintedInLinearSpace) {
  constexpr int factors = 5000;
  std::string formula = "1";
  for (int i = 0; i < factors; ++i) formula += "*(1+x/5e3)";
  Plane plane;
  const Expr first = derivative(plane.graph, plane.parse(formula), variable_x);
  const Expr second = derivative(plane.graph, first, variable_x);
  EXPECT_NEAR(plane.at(second, 0, 0), 1 - 1.0 / factors, 1e-11);
  EXPECT_LT(list_formulas(plane.graph, {&second, 1}, c_notation(), {"x", "y"}).steps.size(),
            5 * factors);
}

TEST(Derivative, OfEachFunctionMatchesDifferenceQuotients) {
  for (const std::string& call : sample_calls()) {
    Plane plane;
    const Expr formula = plane.parse(call);
    for (const Variable variable : {variable_x, variable_y}) {
      const Point step = variable == variable_x ? Point{1e-6, 0} : Point{0, 1e-6};
      const double quotient = (plane.at(formula, 0.4 + step.x, 0.7 + step.y) -
                               plane.at(formula, 0.4 - step.x, 0.7 - step.y)) /
                              2e-6;
      const double exact = plane.at(derivative(plane.graph, formula, variable), 0.4, 0.7);
      EXPECT_NEAR(exact, quotient, 1e-8 * (1 + std::abs(exact))) << call;
    }
  }
}

TEST(Program, AgreesWithScalarArithmeticWhereverAPointStandsInTheBatch) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> coordinate(0.1, 0.9);
  constexpr std::size_t n = 2 * Block::size + 5;
  std::vector<double> x(n);
  std::vector<double> y(n);
  for (std::size_t i = 0; i < n; ++i) x[i] = coordinate(random), y[i] = coordinate(random);
  const std::vector<std::string> calls = sample_calls();
  Plane plane;
  std::vector<Expr> formulas(calls.size());
  for (std::size_t c = 0; c < calls.size(); ++c) formulas[c] = plane.parse(calls[c]);
  const Program program(plane.graph, formulas);
  std::vector<double> batch(n * calls.size());
  ASSERT_TRUE(program.evaluate({x, y}, {}, batch));
  std::vector<double> single(calls.size());
  for (std::size_t i = 0; i < n; ++i) {
    program.evaluate({{&x[i], 1}, {&y[i], 1}}, {}, single);
    for (std::size_t c = 0; c < calls.size(); ++c) {
      ASSERT_EQ(batch[c * n + i], single[c]) << calls[c];
      const double scalar = evaluate_number(calls[c], start, {{"x", x[i]}, {"y", y[i]}});
      ASSERT_NEAR(single[c], scalar, 2e-15 * std::abs(scalar)) << calls[c];
    }
  }
}

// Numbers fold at once, so only formulas in x and y meet the rules of simplification.
TEST(Simplification, KeepsTheValueOfRandomFormulas) {
  std::mt19937 random(3);
  const std::array patterns{"({}+{})",      "({}-{})", "({}*{})",   "-{}",
                            "(2*{}/(2*y))", "({})^2",  "(3*({}/3))"};
  for (int trial = 0; trial < 500; ++trial) {
    std::vector<std::string> parts{"x", "y", "-x", "0", "1", "2", "-3"};
    for (int step = 0; step < 8; ++step) {
      const char* pattern = patterns[random() % patterns.size()];
      const std::string& left = parts[parts.size() - 1 - random() % 2];
      parts.push_back(fmt::format(fmt::runtime(pattern), left, parts[random() % parts.size()]));
    }
    const double expected = evaluate_number(parts.back(), start, {{"x", 0.75}, {"y", -0.5}});
    EXPECT_NEAR(at(parts.back(), 0.75, -0.5), expected, 1e-12 * (1 + std::abs(expected)))
        << parts.back();
  }
}

TEST(Program, SeesOneValueThatIsNotFiniteAnywhere) {
  Plane plane;
  const Expr formula = plane.parse("log(x)");
  const Program program(plane.graph, {&formula, 1});
  for (const std::size_t n : {1, 7, 8, 9, 128, 131}) {
    std::vector<double> out(n);
    for (std::size_t bad = 0; bad < n; ++bad) {
      std::vector<double> x(n, 1e308);
      EXPECT_TRUE(program.evaluate({x, x}, {}, out));
      x[bad] = bad % 2 == 0 ? 0 : -1;
      EXPECT_FALSE(program.evaluate({x, x}, {}, out));
    }
  }
}

TEST(Program, LosesAnUndefinedValueOnlyWhereItCannotMatter) {
  for (const char* formula : {"sqrt(x) < 1", "min(1, sqrt(x))", "max(sqrt(x), 1)", "sign(log(x))",
                              "if(sqrt(x) < 1, 1, 2)", "not sqrt(x) < 1", "x > 0 or log(x) < 1"}) {
    EXPECT_TRUE(std::isnan(at(formula, -1))) << formula;
  }
  EXPECT_EQ(at("if(x > 0, sqrt(x), 2)", -1), 2);
  EXPECT_EQ(at("x > 0 and sqrt(x) < 1", -1), 0);
}

TEST(Program, DividesByAConstantWithOneRounding) {
  EXPECT_EQ(at("x/49", 49), 1);
}

}  // namespace
}  // namespace polyrate
