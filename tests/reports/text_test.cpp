#include <cmath>
#include <random>

#include <gtest/gtest.h>

#include "reports/figures/axis.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/latex_text.hpp"
#include "reports/text/rich_text.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

using Numbers = TableStyle::Numbers;

TEST(Numbers, FollowEachStyle) {
  EXPECT_EQ(styled_number(10.0, Numbers::fortran, 3).latex, "0.100E+02");
  EXPECT_EQ(styled_number(0.00221, Numbers::fortran, 3).latex, "0.221E-02");
  EXPECT_EQ(styled_number(0.99951, Numbers::fortran, 3).plain, "0.100E+01");
  EXPECT_EQ(styled_number(-0.5, Numbers::fortran, 1).plain, "-0.5E+00");
  EXPECT_EQ(styled_number(0, Numbers::fortran, 3).plain, "0.000E+00");
  EXPECT_EQ(styled_number(0.00221, Numbers::e, 2).latex, "2.2e-03");
  EXPECT_EQ(styled_number(0.00221, Numbers::scientific, 3).latex, R"($2.21\times10^{-3}$)");
  EXPECT_EQ(styled_number(std::nan(""), Numbers::fortran, 3).plain, "NaN");
  EXPECT_EQ(fixed_number(-0.001, 2).plain, "0.00");
}

TEST(Numbers, ReadBackWithinHalfOfTheirLastDigit) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> exponent(-200, 200);
  for (int trial = 0; trial < 2000; ++trial) {
    const double value = (trial % 2 == 0 ? 1 : -1) * std::pow(10, exponent(random));
    const int digits = 1 + trial % 13;
    const RichText text = styled_number(value, static_cast<Numbers>(trial % 3), digits);
    EXPECT_NEAR(std::stod(text.plain) / value, 1, 0.501 * std::pow(10, 1 - digits)) << text.plain;
    EXPECT_EQ(std::stod(exact_number(value).plain), value);
  }
}

TEST(Numbers, SettingsLookAsPeopleWriteThem) {
  EXPECT_EQ(exact_number(1e-3).latex, "$10^{-3}$");
  EXPECT_EQ(exact_number(1000).latex, "$10^{3}$");
  EXPECT_EQ(exact_number(1001).latex, "1001");
  EXPECT_EQ(exact_number(2.0 / 3).plain, "2/3");
  EXPECT_EQ(exact_number(2.5e-8).latex, R"($2.5\times10^{-8}$)");
}

TEST(Symbols, AreGreekOrSingleLettersWithAnIndex) {
  EXPECT_EQ(symbol("lambda").latex, R"($\lambda$)");
  EXPECT_EQ(symbol("beta_2").markup, "<i>β</i><sub>2</sub>");
  EXPECT_EQ(symbol("a1").latex, R"($a_{\mathrm{1}}$)");
  EXPECT_EQ(symbol("layer_width").latex, R"(layer\_width)");
  EXPECT_EQ(symbol("a_<b>").markup, "a_&lt;b&gt;");
}

TEST(Printable, SpellsOutControlsAndReplacesBrokenBytes) {
  EXPECT_EQ(printable("a\x1b[2J\tb\n\x7f"), "a\\x1b[2J b \\x7f");
  EXPECT_EQ(printable("\xc2\x9b \xe2\x80\xa8"), "\\x9b \\u2028");
  EXPECT_EQ(printable("\xff\xc0\xaf\xe2\x82"), "\uFFFD\uFFFD\uFFFD\uFFFD\uFFFD");
  EXPECT_EQ(printable("λ 中 \U0001D6FC"), "λ 中 \U0001D6FC");
  EXPECT_EQ(printable("\xed\xa0\x80"), "\uFFFD\uFFFD\uFFFD");  // a surrogate
  EXPECT_EQ(printable("λ\xffλ"), "λ\uFFFDλ");
  EXPECT_EQ(display_width("λ中e\u0301"), 4);
}

TEST(Escapes, KeepTextAsText) {
  EXPECT_EQ(latex_text("5% Poincaré λ² 中"), R"(5\% Poincar\'{e} $\lambda$$^{2}$ {[U+4E2D]})");
  EXPECT_EQ(latex_text("εϑ\u00b5"), R"($\epsilon$$\vartheta$$\mu$)");
  EXPECT_EQ(latex_text("e\u0301 --x"), R"(\'{e} -{}-x)");
  EXPECT_EQ(markdown_text("1. l2_projection _a_ a|b"), R"(1\. l2_projection \_a\_ a\|b)");
  EXPECT_EQ(markdown_text("-1.5"), "-1.5");
  EXPECT_EQ(csv_text("\t=1+1"), "' =1+1");
  EXPECT_EQ(csv_text("@a,\"b\""), "\"'@a,\"\"b\"\"\"");
  EXPECT_EQ(shell_word("it's $HOME"), R"('it'\''s $HOME')");
}

void expect_readable(const Axis& axis, double low, double high) {
  EXPECT_LE(axis.low, low);
  EXPECT_GE(axis.high, high);
  EXPECT_GE(axis.ticks.size(), 2U) << low << " to " << high;
  EXPECT_LE(axis.ticks.size(), 7U) << low << " to " << high;
  for (const Axis::Tick& tick : axis.ticks) {
    const double label = std::stod(tick.label.plain);
    EXPECT_NEAR(axis.logarithmic ? std::log10(label) : label, tick.at,
                1e-6 * (axis.high - axis.low));
  }
}

TEST(Axes, CoverTheirDataWithAFewTicksThatTellTheTruth) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit(-1, 1);
  for (int trial = 0; trial < 2000; ++trial) {
    const double low = 20 * unit(random);
    const double high = low + (trial % 10 == 0 ? 0 : std::pow(10, 2 * unit(random)));
    expect_readable(logarithmic_axis(low, high), low, high);
    const double scale = std::pow(10, 12 * unit(random));
    expect_readable(linear_axis(scale * low, scale * high), scale * low, scale * high);
  }
}

}  // namespace
}  // namespace polyrate
