#include "core/mesh/formats/scanner.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/text.hpp"

namespace polyrate {
namespace {

bool is_blank(char c) {
  return static_cast<unsigned char>(c) <= ' ';
}

}  // namespace

void Scanner::skip_blanks(bool line_ends) {
  while (next_ < bytes_.size()) {
    const char c = bytes_[next_];
    if (is_blank(c) && (line_ends || c != '\n')) {
      ++next_;
    } else if (comments_ && c == '#') {
      next_ = std::min(bytes_.find('\n', next_), bytes_.size());
    } else if (comments_ && bytes_.substr(next_).starts_with("\\\n")) {
      next_ += 2;
    } else {
      return;
    }
  }
}

std::string_view Scanner::word() {
  skip_blanks(true);
  std::size_t end = start_ = next_;
  while (end < bytes_.size() && !is_blank(bytes_[end]) && !(comments_ && bytes_[end] == '#')) ++end;
  next_ = end;
  return bytes_.substr(start_, end - start_);
}

std::string_view Scanner::peek() {
  const std::size_t start = start_;
  const std::size_t next = next_;
  const std::string_view found = word();
  start_ = start;
  next_ = next;
  return found;
}

void Scanner::expect(std::string_view keyword) {
  if (lower_case(word()) != lower_case(keyword)) throw expected(fmt::format("'{}'", keyword));
}

bool Scanner::at_line_end() {
  skip_blanks(false);
  return next_ == bytes_.size() || bytes_[next_] == '\n';
}

std::string_view Scanner::line() {
  start_ = next_;
  const std::size_t end = std::min(bytes_.find('\n', next_), bytes_.size());
  next_ = std::min(end + 1, bytes_.size());
  std::string_view text = bytes_.substr(start_, end - start_);
  if (text.ends_with('\r')) text.remove_suffix(1);
  return trimmed(text);
}

void Scanner::skip_past(std::string_view marker) {
  const std::size_t found = bytes_.find(marker, next_);
  if (found == std::string_view::npos) throw error("this section has no end");
  next_ = found + marker.size();
}

void Scanner::skip(std::size_t bytes) {
  if (bytes > bytes_.size() - next_) throw error("the file ends within this");
  next_ += bytes;
}

double Scanner::real(std::string_view what, std::optional<Scalar> stored) {
  if (!stored) {
    if (const auto value = parse_real(word())) return *value;
    throw expected(what);
  }
  if (bytes_.size() - next_ < stored->size) {
    start_ = next_ = bytes_.size();
    throw expected(what);
  }
  start_ = next_;
  next_ += stored->size;
  return stored->read(bytes_.data() + start_);
}

int Scanner::integer(std::string_view what, std::optional<Scalar> stored) {
  const double value = real(what, stored);
  if (const auto whole = whole_number(value)) return *whole;
  throw error(fmt::format("expected {}, a whole number below 2^31, but found {}", what, value));
}

int Scanner::size(std::string_view what) {
  const int value = integer(what);
  if (value < 0) throw expected(what);
  return value;
}

int Scanner::count(std::string_view what, std::optional<Scalar> stored) {
  const int value = integer(what, stored);
  if (value >= 0 && static_cast<std::size_t>(value) <= bytes_.size() - next_) return value;
  throw error(fmt::format("{} is {}, which the rest of the file cannot hold", what, value));
}

InputError Scanner::error(std::string_view message) const {
  const std::string_view before = bytes_.substr(0, start_);
  const auto line = static_cast<int>(std::count(before.begin(), before.end(), '\n'));
  const auto column = static_cast<int>(start_ - (before.rfind('\n') + 1));
  return {{file_, line + 1, column + 1}, message};
}

InputError Scanner::expected(std::string_view what) const {
  if (start_ == bytes_.size()) return error(fmt::format("expected {}, but the file ends", what));
  const std::string_view found = bytes_.substr(start_, std::min<std::size_t>(next_ - start_, 40));
  return error(fmt::format("expected {}, but found {:?}", what, found));
}

}  // namespace polyrate
