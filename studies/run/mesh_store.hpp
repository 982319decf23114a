#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// Makes the meshes of a run. Files are read once and small meshes are kept; a large one is made
/// again for each job that needs it, so that memory follows the jobs. Thread-safe.
class MeshStore {
 public:
  /// @throws InputError if a file cannot be read, or the family cannot mesh the layout
  [[nodiscard]] std::shared_ptr<const Mesh> mesh(const MeshSource& source, const Layout& layout,
                                                 int level);

  /// Equal only for equal meshes. For a file it follows the content, not the name.
  /// @pre the layout has an identity
  [[nodiscard]] std::string key(const MeshSource& source, const Layout& layout, int level);

 private:
  struct File {
    std::shared_ptr<const Mesh> mesh;
    std::string key;
  };

  const File& file(const MeshSource& source, int level);

  std::mutex mutex_;
  std::map<std::filesystem::path, File> files_;
  std::map<std::string, std::shared_ptr<const Mesh>> small_;
};

}  // namespace polyrate
