#include "studies/run/cache/cache.hpp"

#include "core/io/input_file.hpp"
#include "core/io/output_file.hpp"
#include "studies/run/cache/fingerprint.hpp"
#include "studies/run/cache/packing.hpp"
#include "studies/run/reference.hpp"

namespace polyrate {

bool Cache::can_hold(const Task& task) {
  return !task.study.command && !task.study.problem->source.empty();
}

std::string Cache::key_of(const Task& task) const {
  Fingerprint key;
  key.add(build_fingerprint()).add(solve_key(task, task.plan, meshes_)).add(task.study.mean_size);
  key.add(task.series.reference ? reference_key(task, meshes_) : "");
  for (std::size_t i = 0; i < task.study.quantities.size(); ++i) {
    // Binding every member makes a new one a compile error here, not a stale result.
    const auto& [kind, where, norm, point, side, region] = task.study.quantities[i];
    key.add(task.study.info.columns[i].kind).add(kind).add(norm).add(region.value_or(-1));
    key.add_all<Point>(std::array{point, side.value_or(Point{})});
  }
  return key.hex();
}

std::optional<CaseResult> Cache::load(const Task& task) const {
  constexpr std::size_t most_bytes = 1U << 24U;
  const std::string key = key_of(task);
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
  auto entry = unpack(std::string_view(bytes).substr(key.size()));
  if (!entry || entry->empty()) return std::nullopt;
  CaseResult& result = entry->begin()->second;
  if (!task.ends_series()) {
    result.picture.reset();
  } else if (!result.picture) {
    return std::nullopt;
  }
  result.level = task.plan.level;  // the same file may stand elsewhere in another list
  result.cached = true;
  return std::move(result);
}

void Cache::store(const Task& task, const CaseResult& result) const {
  const std::string key = key_of(task);
  write_file(folder_ / key, key + pack({{0, result}}));
}

}  // namespace polyrate
