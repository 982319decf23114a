#include "studies/run/cache/serialization.hpp"

#include "reports/json.hpp"
#include "studies/plan/fingerprint.hpp"

namespace polyrate {
namespace {

std::string checksum(std::string_view body) {
  return Fingerprint().add(build_fingerprint()).add(body).hex();
}

}  // namespace

std::string serialize(const CaseResults& results) {
  const std::string body = to_cbor(results);
  return checksum(body) + body;
}

std::optional<CaseResults> deserialize(std::string_view bytes) {
  const std::string_view body = bytes.substr(std::min(bytes.size(), checksum("").size()));
  if (!bytes.starts_with(checksum(body))) return std::nullopt;
  return cases_from_cbor(body);
}

}  // namespace polyrate
