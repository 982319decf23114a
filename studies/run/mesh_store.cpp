#include "studies/run/mesh_store.hpp"

#include "core/mesh/formats/read.hpp"
#include "core/mesh/refine.hpp"
#include "studies/run/cache/fingerprint.hpp"

namespace polyrate {
namespace {

constexpr int small_cell_count = 5000;

std::string content_key(const CellList& cells) {
  Fingerprint key;
  key.add_all<Point>(cells.vertices).add_all<int>(cells.offsets).add_all<int>(cells.corners);
  key.add_all<int>(cells.groups);
  for (const auto& [group, name] : cells.group_names) key.add(group).add(name);
  return key.hex();
}

void add_options(Fingerprint& key, const FamilyOptions& options) {
  // Binding every member makes a new option a compile error here, not a stale cache.
  const auto& [base, seed, lloyd, amount, toward, grading, cells] = options;
  key.add(base.value_or(0)).add(seed).add(lloyd.value_or(-1));
  for (const auto& number : {amount, grading}) key.add(number.has_value()).add(number.value_or(0));
  key.add(toward.has_value()).add(toward.value_or(Point{}).x).add(toward.value_or(Point{}).y);
  for (const std::vector<Point>& cell : cells) key.add_all<Point>(cell);
}

}  // namespace

const MeshStore::File& MeshStore::file(const MeshSource& source, int level) {
  const std::filesystem::path& path = source.files.at(source.refine ? 0 : level - 1);
  const std::lock_guard lock(mutex_);
  if (const auto found = files_.find(path); found != files_.end()) return found->second;
  auto mesh = std::make_shared<const Mesh>(read_mesh(path));
  return files_[path] = {mesh, content_key(mesh->cells())};
}

std::string MeshStore::key(const MeshSource& source, const Layout& layout, int level) {
  Fingerprint key;
  if (source.family == nullptr) {
    return key.add(file(source, level).key).add(source.refine ? level : 1).hex();
  }
  key.add(source.family->name).add(layout.identity).add(level);
  add_options(key, source.options);
  return key.hex();
}

std::shared_ptr<const Mesh> MeshStore::mesh(const MeshSource& source, const Layout& layout,
                                            int level) {
  if (source.family == nullptr && (!source.refine || level == 1)) return file(source, level).mesh;
  const std::string own_key = key(source, layout, level);
  {
    const std::lock_guard lock(mutex_);
    if (const auto found = small_.find(own_key); found != small_.end()) return found->second;
  }
  auto made = std::make_shared<const Mesh>(
      source.family != nullptr ? make_mesh(*source.family, source.options, layout, level)
                               : refine(*mesh(source, layout, level - 1)));
  if (made->cell_count() <= small_cell_count) {
    const std::lock_guard lock(mutex_);
    small_.emplace(own_key, made);
  }
  return made;
}

}  // namespace polyrate
