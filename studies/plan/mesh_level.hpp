#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "studies/plan/estimate.hpp"
#include "studies/plan/plan.hpp"

namespace polyrate {

/// A mesh as a case is solved on it.
struct CaseMesh {
  std::shared_ptr<const Mesh> mesh;  ///< null if the solver makes its own
  std::vector<int> regions;          ///< of each cell
  double largest_diameter = 0;
};

/// One level of a mesh source over one layout, shared by all the cases that use it. A small mesh
/// is kept; a large one lives while a job holds it, so that memory follows the jobs. Thread-safe.
class MeshLevel {
 public:
  /// @pre the layout outlives this
  MeshLevel(std::string key, const Layout& layout,
            std::function<std::shared_ptr<const Mesh>()> make)
      : key_(std::move(key)), layout_(layout), make_(std::move(make)) {}

  /// Equal only for equal meshes. For a file it follows the content, not the name.
  [[nodiscard]] const std::string& key() const { return key_; }

  /// @throws InputError if the family cannot mesh the layout
  [[nodiscard]] std::shared_ptr<const Mesh> cells();

  /// @throws InputError also if a cell lies in no one region
  [[nodiscard]] std::shared_ptr<const CaseMesh> with_regions();

  /// Builds the mesh, so it is only for those of a moderate size.
  [[nodiscard]] MeshSize size();

 private:
  std::string key_;
  const Layout& layout_;
  std::function<std::shared_ptr<const Mesh>()> make_;
  std::mutex mutex_;  ///< guards the rest, but is not held while a mesh is made
  std::weak_ptr<const Mesh> cells_;
  std::weak_ptr<const CaseMesh> with_regions_;
  std::vector<std::shared_ptr<const void>> kept_;
  std::optional<MeshSize> size_;
};

/// The meshes of a run, each described once. The sources and layouts must outlive it.
class MeshLevels {
 public:
  /// @param draw is added to the seed of a random family
  /// @throws InputError if a file cannot be read
  [[nodiscard]] MeshLevel& at(const MeshSource& source, const Layout& layout, int level,
                              int draw = 0);

  /// Those made to the files that have been read, each with its file's name.
  [[nodiscard]] std::vector<Repair> repairs() const;

  /// Measured on the first level that is large enough to be typical, and scaled from there.
  [[nodiscard]] MeshSize size(const MeshSource& source, const Layout& layout, int level);

  /// The first levels, as far as they are small enough to draw.
  [[nodiscard]] std::vector<MeshPicture> pictures(const MeshSource& source, const Layout& layout,
                                                  int first_used);

 private:
  struct File {
    std::shared_ptr<const Mesh> mesh;
    std::string key;
  };

  /// @param curved false for the straight mesh that the source would give without `curved`
  MeshLevel& level_of(const MeshSource& source, const Layout& layout, int level, int draw,
                      bool curved);
  /// As it is read, or if the source is curved, as it is for this layout.
  const File& file(const MeshSource& source, const Layout& layout, int level);

  std::map<std::pair<std::filesystem::path, std::string>, File> files_;
  std::map<std::string, MeshLevel> levels_;
};

}  // namespace polyrate
