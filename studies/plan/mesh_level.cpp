#include "studies/plan/mesh_level.hpp"

#include <cmath>
#include <set>

#include "core/mesh/curved/drawing.hpp"
#include "core/mesh/curved/problem_curves.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/refinement/refine.hpp"
#include "studies/plan/fingerprint.hpp"

namespace polyrate {
namespace {

constexpr int small_cell_count = 5000;

std::string content_key(const CellList& cells) {
  // Binding every member makes a new one a compile error here, not a stale cache.
  const auto& [vertices, offsets, corners, groups, group_names, more_groups, unused_arrays,
               tagged_faces, face_group_names, precision, repairs, faces, face_offsets, curves] =
      cells;
  Fingerprint key;
  key.add_all<Point>(vertices).add_all<int>(offsets).add_all<int>(corners).add_all<int>(groups);
  key.add_all<int>(faces.items).add_all<int>(faces.ends).add_all<int>(face_offsets);
  key.add(precision).add(tagged_faces.size()).add(curves.size());
  for (const TaggedFace& face : tagged_faces) key.add(face.group).add_all<int>(face.vertices);
  for (const auto& [ends, bulge] : curves)
    key.add(ends.first).add(ends.second).add_all<Point>(bulge);
  for (const auto* names : {&group_names, &face_group_names}) {
    key.add(names->size());
    for (const auto& [group, name] : *names) key.add(group).add(name);
  }
  for (const auto& [group, members] : more_groups) key.add(group).add_all<int>(members);
  return key.hex();
}

/// What a family promises on a level, before any cell is built.
MeshCounts promised(const MeshSource& source, const Layout& layout, int level) {
  return rough_counts(*source.family, source.options, layout.dimension,
                      std::ldexp(*source.options.base, level - 1));
}

}  // namespace

std::shared_ptr<const Mesh> MeshLevel::cells() {
  std::unique_lock lock(mutex_);
  if (auto known = cells_.lock()) return known;
  lock.unlock();
  auto made = make_();
  lock.lock();
  cells_ = made;
  if (made->cell_count() <= small_cell_count) kept_.push_back(made);
  return made;
}

std::shared_ptr<const CaseMesh> MeshLevel::with_regions() {
  if (!make_) return std::make_shared<const CaseMesh>();
  std::unique_lock lock(mutex_);
  if (auto known = with_regions_.lock()) return known;
  lock.unlock();
  const auto mesh = cells();
  auto made = std::make_shared<const CaseMesh>(
      CaseMesh{mesh, assign_regions(*mesh, layout_), mesh->largest_diameter()});
  lock.lock();
  with_regions_ = made;
  if (mesh->cell_count() <= small_cell_count) kept_.push_back(made);
  return made;
}

MeshSize MeshLevel::size() {
  std::unique_lock lock(mutex_);
  if (size_) return *size_;
  lock.unlock();
  const MeshSize measured = size_of(*cells());
  lock.lock();
  return size_.emplace(measured);
}

const MeshLevels::File& MeshLevels::file(const MeshSource& source, const Layout& layout,
                                         int level) {
  const std::pair name{source.files.at(source.refine ? 0 : level - 1),
                       source.settings + (source.reading.curved ? layout.identity : "")};
  if (const auto found = files_.find(name); found != files_.end()) return found->second;
  auto mesh = std::make_shared<const Mesh>(read_mesh(name.first, source.reading));
  if (source.reading.curved) mesh = std::make_shared<const Mesh>(curved_for(*mesh, layout));
  return files_[name] = {mesh, content_key(mesh->cells())};
}

MeshLevel& MeshLevels::at(const MeshSource& source, const Layout& layout, int level, int draw) {
  return level_of(source, layout, level, draw, source.options.curved);
}

MeshLevel& MeshLevels::level_of(const MeshSource& source, const Layout& layout, int level, int draw,
                                bool curved) {
  const File* read = !source.files.empty() ? &file(source, layout, level) : nullptr;
  const int step = source.is_list() ? 1 : level;
  Fingerprint sum;
  sum.add(source.settings).add(read != nullptr ? read->key : "").add(layout.identity).add(step);
  if (curved) sum.add(std::string("curved"));
  const std::string key = sum.add(source.options.seed + draw).hex();
  if (const auto found = levels_.find(key); found != levels_.end()) return found->second;

  std::function<std::shared_ptr<const Mesh>()> make;
  if (source.family != nullptr) {
    make = [&source, &layout, level, draw, curved] {
      FamilyOptions options = source.options;
      options.seed += draw;
      options.curved = curved;
      return std::make_shared<const Mesh>(make_mesh(*source.family, options, layout, level));
    };
  } else if (read != nullptr && step == 1) {
    make = [read] { return read->mesh; };
  } else if (read != nullptr) {
    make = [coarser = &at(source, layout, level - 1)] {
      return std::make_shared<const Mesh>(refine(*coarser->cells()));
    };
  }
  return levels_.try_emplace(key, key, layout, std::move(make)).first->second;
}

std::vector<Repair> MeshLevels::repairs() const {
  std::vector<Repair> all;
  std::set<std::string> seen;
  for (const auto& [name, file] : files_) {
    for (const auto& [text, warning] : file.mesh->cells().repairs) {
      const std::string placed = located({file.mesh->name()}, text);
      if (seen.insert(placed).second) all.push_back({placed, warning});
    }
  }
  return all;
}

MeshSize MeshLevels::size(const MeshSource& source, const Layout& layout, int level) {
  constexpr double typical_cells = 120;
  constexpr double most_sampled_cells = 2e5;
  if (source.is_list()) return at(source, layout, level).size();
  if (source.family != nullptr && promised(source, layout, 1).cells > most_sampled_cells) {
    const auto [cells, faces] = promised(source, layout, level);
    return guessed_size(cells, faces, source.family->random, layout.dimension);
  }
  // The first refinement of a file changes the kind of its cells.
  int sample = source.refine ? std::min(level, 2) : 1;
  // A coarse level may be unable to follow the curves, and has about as many cells without them.
  const auto sampled = [&] { return level_of(source, layout, sample, 0, false).size(); };
  while (sample < level && sampled().cells < typical_cells) ++sample;
  return refined(sampled(), level - sample);
}

std::vector<MeshPicture> MeshLevels::pictures(const MeshSource& source, const Layout& layout,
                                              int first_used) {
  constexpr int most_pictures = 3;
  constexpr double most_cells = 2000;
  std::vector<MeshPicture> pictures;
  // A coarser level may not follow the curves, and to find that out takes longer than a small
  // study.
  const int first = source.options.curved ? first_used : 1;
  for (int level = first; level < first + most_pictures && !source.is_none(); ++level) {
    if (source.is_list() && level > std::ssize(source.files)) break;
    if (source.family != nullptr && promised(source, layout, level).cells > most_cells) break;
    try {
      MeshLevel& own = at(source, layout, level);
      const auto mesh = own.cells();
      if (mesh->cell_count() > most_cells) break;
      MeshPicture picture{mesh->name(), level, with_polylines(mesh->cells())};
      picture.cells.groups = own.with_regions()->regions;
      picture.cells.group_names.clear();
      pictures.push_back(std::move(picture));
    } catch (const InputError&) {
      // A level that the study does not use need not fit; one that it uses has been reported.
      continue;
    }
  }
  return pictures;
}

}  // namespace polyrate
