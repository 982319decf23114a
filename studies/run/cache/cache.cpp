#include "studies/run/cache/cache.hpp"

#include "core/io/input_file.hpp"
#include "core/io/output_file.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/run/cache/serialization.hpp"

namespace polyrate {
namespace {

std::string key_of(const Case& c) {
  return Fingerprint().add(build_fingerprint()).add(result_key(c)).hex();
}

}  // namespace

std::optional<CaseResult> Cache::load(const Case& c) const {
  constexpr std::size_t most_bytes = 1U << 24U;
  const std::string key = key_of(c);
  std::error_code absent;
  if (!std::filesystem::is_regular_file(folder_ / key, absent)) return std::nullopt;
  std::string bytes;
  try {
    bytes = read_bytes(folder_ / key, most_bytes);
  } catch (const InputError&) {
    return std::nullopt;
  }
  // An entry starts with its key, in case it has been copied over another.
  if (!bytes.starts_with(key)) return std::nullopt;
  auto entry = deserialize(std::string_view(bytes).substr(key.size()));
  if (!entry || entry->empty()) return std::nullopt;
  CaseResult& result = entry->begin()->second;
  if (!c.ends_series) {
    result.picture.reset();
  } else if (!result.picture && !c.study.command) {
    return std::nullopt;
  }
  result.level = c.level;  // the same file may stand elsewhere in another list
  result.cached = true;
  return std::move(result);
}

void Cache::store(const Case& c, const CaseResult& result) const {
  const std::string key = key_of(c);
  write_file(folder_ / key, key + serialize({{0, result}}));
}

}  // namespace polyrate
