#pragma once

#include <span>
#include <string>
#include <string_view>
#include <type_traits>

namespace polyrate {

/// Collects what decides a result, and gives a hash of it.
class Fingerprint {
 public:
  template <class Value>
  requires std::is_arithmetic_v<Value> || std::is_enum_v<Value> Fingerprint& add(Value value) {
    bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
    return *this;
  }

  /// Lengths are added too, so that different lists never run together into the same bytes.
  Fingerprint& add(std::string_view text);

  /// @pre Item has no padding
  template <class Item>
  Fingerprint& add_all(std::span<const Item> items) {
    return add({reinterpret_cast<const char*>(items.data()), items.size_bytes()});
  }

  /// 32 hexadecimal digits.
  [[nodiscard]] std::string hex() const;

 private:
  std::string bytes_;
};

/// Differs between any two builds of the program or of the libraries that it computes with.
[[nodiscard]] const std::string& build_fingerprint();

}  // namespace polyrate
