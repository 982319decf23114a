#include "core/io/yaml/yaml.hpp"

#include <gtest/gtest.h>

#include "core/io/input_file.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

using namespace std::string_literals;

YamlNode parse(const std::string& text) {
  Mistakes mistakes;
  YamlNode root = parse_yaml(text, "f", mistakes);
  mistakes.throw_if_any();
  return root;
}

::testing::AssertionResult is_refused(const std::string& text,
                                      std::initializer_list<std::string_view> parts) {
  return refuses([&] { parse(text); }, parts);
}

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i)));
    }
  }
  return bytes;
}

TEST(DecodeText, ReadsWideTextWithAndWithoutAMark) {
  const std::u16string_view utf16 = u"\uFEFFname: λ 𝑥\r\nb: −1\r";
  const std::u32string_view utf32 = U"\uFEFFname: λ 𝑥\r\nb: −1\r";
  for (const bool big_endian : {false, true}) {
    for (const std::size_t start : {0, 1}) {
      EXPECT_EQ(decode_text(bytes_of(utf16.substr(start), big_endian), "f"), "name: λ 𝑥\nb: -1\n");
      EXPECT_EQ(decode_text(bytes_of(utf32.substr(start), big_endian), "f"), "name: λ 𝑥\nb: -1\n");
    }
  }
}

TEST(DecodeText, ReadsOtherBytesAsWindows1252) {
  EXPECT_EQ(decode_text("caf\xE9 \x80 \x93x\x94\xA0é", "f"), "café € “x” é");
  EXPECT_EQ(decode_text("\xC0\xAF", "f"), "À¯");
  EXPECT_EQ(decode_text("\xED\xB0\xB0", "f"), "í°°");
  EXPECT_EQ(decode_text("\xEF\xBB\xBF-\xE2\x82", "f"), "-â‚");
}

TEST(DecodeText, FindsAChangeAtAnyPlaceInLongText) {
  for (std::size_t at = 0; at < 200; ++at) {
    const std::string plain(200, 'a');
    EXPECT_EQ(decode_text(std::string(plain).insert(at, "\r\n"), "f"),
              std::string(plain).insert(at, "\n"));
  }
}

TEST(DecodeText, RefusesWhatIsNoText) {
  EXPECT_TRUE(refuses([] { (void)decode_text("one\ntwo\0three"s, "f"); }, {"f:2:", "not text"}));
  EXPECT_TRUE(refuses([] { (void)decode_text("\x1F\x8B\x08", "f"); }, {"compressed"}));
  EXPECT_TRUE(refuses([] { (void)decode_text("\xFF\xFE-\0-"s, "f"); }, {"damaged"}));
}

TEST(ReadBytes, NamesWhatIsWrong) {
  const std::string folder = POLYRATE_SOURCE_DIR;
  EXPECT_TRUE(refuses([&] { (void)read_bytes(folder, 10); }, {"folder"}));
  EXPECT_TRUE(refuses([&] { (void)read_bytes(folder + "/none", 10); }, {"none: ", "No such"}));
  EXPECT_TRUE(refuses([&] { (void)read_bytes(folder + "/CMakeLists.txt", 10); }, {"10 bytes"}));
  EXPECT_TRUE(refuses([] { (void)read_bytes("/dev/zero", 1 << 20); }, {"limit of 1 MiB"}));
}

TEST(Yaml, KeepsScalarsAsText) {
  EXPECT_EQ(to_json(parse("{a: 010, b: 1e-3, c: '1/3', d: , e: true, f: \"\\\"\\n\", g: 1e999}")),
            R"({"a": "010", "b": 1e-3, "c": "1/3", "d": null, "e": true, "f": "\"\u000a", )"
            R"("g": "1e999"})");
}

TEST(Yaml, MergesWithOwnKeysFirstAndThenEarlierMaps) {
  const YamlNode root = parse("x: &x {a: 1, b: 1}\ny: &y {b: 2, c: 2}\nz: {<<: [*x, *y], a: 3}");
  EXPECT_EQ(to_json(required(root, "z")), R"({"b": 1, "c": 2, "a": 3})");
  EXPECT_TRUE(required(root, "x").aliased);
  EXPECT_FALSE(required(root, "z").aliased);
}

TEST(Yaml, PlacesAScalarAtItsFirstCharacter) {
  const YamlNode root = parse("λλ: x\nb: 'x'\nc: &n \"x\"\nd: >\n   x\ne:\nf: 1");
  std::string places;
  for (const YamlNode& item : root.items) places += located(item.where, "");
  EXPECT_EQ(places, "f:1:5: f:2:5: f:3:8: f:5:4: f:6:1: f:7:4: ");
}

TEST(Yaml, ReportsWhatTheLibraryWouldHide) {
  EXPECT_TRUE(is_refused("a: 1\na: 2\nb: {u: atan2(y,x)}\nc: [min(1,2), 3]\n---\nd: 1",
                         {"f:2:1: duplicate key 'a'", "f:3:8: YAML splits", "f:4:5: YAML splits",
                          "f:6:1: a second document"}));
  EXPECT_TRUE(is_refused("a: &a [*a]", {"f:1:8:", "alias"}));
  EXPECT_TRUE(is_refused("a: \"open\n", {"never closed"}));
  EXPECT_TRUE(is_refused("a: !(x<0)", {"f:1:4:"}));
  EXPECT_TRUE(is_refused("a: ! x", {"tag"}));
  EXPECT_TRUE(is_refused("a: {<<: 1}", {"'<<' takes a map"}));
  EXPECT_TRUE(is_refused("a: \"\\beta\"", {"single quotes"}));
  EXPECT_TRUE(is_refused("a:\n\tb: 1", {"f:2:", "tabs"}));
  EXPECT_TRUE(is_refused("{[1]: 2}", {"a key must be a name"}));
  EXPECT_TRUE(is_refused(",", {"f:1:1:"}));
}

TEST(Yaml, AcceptsDocumentMarksAndQuotedBrackets) {
  EXPECT_EQ(to_json(parse("---\na: ['f(', b]\n---\n")), R"({"a": ["f(", "b"]})");
}

}  // namespace
}  // namespace polyrate
