#include "studies/run/cache/packing.hpp"

#include <cstring>
#include <stdexcept>
#include <type_traits>

#include "studies/run/cache/fingerprint.hpp"

namespace polyrate {
namespace {

constexpr std::string_view signature = "polyrate cases 1\n";

/// Copies values to or from bytes, so that one description of a type serves both ways.
class Archive {
 public:
  Archive() = default;
  explicit Archive(std::string_view bytes) : reading_(true), rest_(bytes) {}

  [[nodiscard]] const std::string& written() const { return written_; }

  template <class... Values>
  void operator()(Values&... values) {
    (transfer(values), ...);
  }

 private:
  void copy(void* data, std::size_t size) {
    if (size == 0) return;
    if (!reading_) {
      written_.append(static_cast<const char*>(data), size);
      return;
    }
    if (size > rest_.size()) throw std::length_error("the bytes end early");
    std::memcpy(data, rest_.data(), size);
    rest_.remove_prefix(size);
  }

  std::size_t count(std::size_t size) {
    copy(&size, sizeof size);
    if (reading_ && size > rest_.size()) throw std::length_error("a count exceeds the bytes");
    return size;
  }

  /// A plain value, or a string or vector of them.
  template <class Value>
  void transfer(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      copy(&value, sizeof value);
    } else {
      static_assert(std::is_trivially_copyable_v<typename Value::value_type>);
      value.resize(count(value.size()));
      copy(value.data(), value.size() * sizeof(typename Value::value_type));
    }
  }

  template <class Value>
  void transfer(std::optional<Value>& value) {
    char present = value ? 1 : 0;
    transfer(present);
    if (present != 0) transfer(reading_ ? value.emplace() : *value);
  }

  template <class Key, class Value>
  void transfer(std::map<Key, Value>& map) {
    auto next = map.begin();
    for (std::size_t left = count(map.size()); left > 0; --left) {
      Key key = reading_ ? Key() : (next++)->first;
      transfer(key);
      transfer(map[key]);
    }
  }

  // Binding every member makes a new one a compile error here, not a silent loss.
  void transfer(SolutionPicture& picture) {
    auto& [box, width, height, solution, error] = picture;
    (*this)(box, width, height, solution, error);
  }

  void transfer(CaseResult& result) {
    auto& [level, k, q, by_r, h, cells, dofs, columns, failure, seconds, cached, picture] = result;
    (*this)(level, k, q, by_r, h, cells, dofs, columns, failure, seconds, cached, picture);
  }

  bool reading_ = false;
  std::string_view rest_;
  std::string written_;
};

std::string header_for(std::string_view body) {
  return std::string(signature) + Fingerprint().add(build_fingerprint()).add(body).hex();
}

}  // namespace

std::string pack(TaskResults results) {
  Archive archive;
  archive(results);
  return header_for(archive.written()) + archive.written();
}

std::optional<TaskResults> unpack(std::string_view bytes) {
  const std::size_t header_size = header_for("").size();
  if (bytes.size() < header_size) return std::nullopt;
  const std::string_view body = bytes.substr(header_size);
  if (!bytes.starts_with(header_for(body))) return std::nullopt;
  try {
    TaskResults results;
    Archive archive(body);
    archive(results);
    return results;
  } catch (const std::length_error&) {
    return std::nullopt;
  }
}

}  // namespace polyrate
