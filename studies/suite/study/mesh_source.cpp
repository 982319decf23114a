#include "studies/suite/study/mesh_source.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>

#include <fmt/format.h>

#include "core/schema/keys.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/section.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

void read_family(const Section& keys, MeshSource& mesh) {
  keys.require("family", [&](auto& value) { mesh.family = &find_family(scalar_of(value)); });
  FamilyOptions& options = mesh.options;
  keys.read("base", [&](auto& value) { options.base = count_of(value, 1, largest_base); });
  keys.read("seed", [&](auto& value) {
    options.seed = count_of(value, 0, std::numeric_limits<int>::max());
  });
  keys.read("lloyd", [&](auto& value) { options.lloyd = count_of(value, 0, most_lloyd_steps); });
  keys.read("amount", [&](auto& value) { options.amount = number_of(value); });
  keys.read("toward", [&](auto& value) { options.toward = point_of(value); });
  keys.read("grading", [&](auto& value) { options.grading = number_of(value); });
  keys.read("prisms", [&](auto& value) { options.prisms = flag_of(value); });
  keys.read("cells", [&](auto& value) { options.cells = template_of(value); });
  keys.read("curved", [&](auto& value) { options.curved = flag_of(value); });
  keys.read("seeds", [&](auto& value) { mesh.seeds = count_of(value, 1, most_seeds); });
  if (mesh.family == nullptr) return;

  std::vector<std::string> own = mesh.family->options;
  if (std::find(own.begin(), own.end(), "seed") != own.end()) own.emplace_back("seeds");
  std::string choices = "base";
  for (const std::string& key : own) choices += ", " + key;
  for (const std::string& key : schema_keys("family")) {
    if (key == "family" || key == "base") continue;
    if (std::find(own.begin(), own.end(), key) != own.end()) continue;
    keys.forbid(key,
                fmt::format("is no option of the family '{}', which takes: {}{}", mesh.family->name,
                            choices, key == "curved" ? ". Use the family 'cut', or a file." : ""));
  }
}

void read_files(const YamlNode& node, const SuiteFiles& files, MeshSource& mesh,
                Mistakes& mistakes) {
  if (node.items.size() > largest_file_count) {
    throw InputError(node.where,
                     fmt::format("the list passes the limit of {} files", largest_file_count));
  }
  for (const YamlNode* item : items_of(node)) {
    mistakes.attempt(item->where, [&] {
      std::filesystem::path path = files.path_of(*item);
      if (std::find(mesh.files.begin(), mesh.files.end(), path) != mesh.files.end()) {
        throw InputError(fmt::format("'{}' is listed twice", item->text));
      }
      mesh.files.push_back(std::move(path));
    });
  }
}

void read_mesh_map(const YamlNode& node, const SuiteFiles& files, MeshSource& mesh,
                   Mistakes& mistakes) {
  const Section keys(node, schema_keys("study/mesh"), mistakes);
  const std::array sources{keys.has("family"), keys.has("file"), keys.has("files")};
  if (std::count(sources.begin(), sources.end(), true) != 1) {
    throw InputError(node.where, "a mesh needs exactly one of 'family', 'file' and 'files'");
  }
  if (keys.has("family")) {
    for (const char* key : {"join", "group_array"})
      keys.forbid(key, "applies to files, not to a family");
    return read_family(keys, mesh);
  }

  for (const std::string& key : schema_keys("family")) {
    if (key != "curved") keys.forbid(key, "applies to a family, not to files");
  }
  keys.read("files", [&](auto& value) { read_files(value, files, mesh, mistakes); });
  keys.read("file", [&](auto& value) { mesh.files = {files.path_of(value)}; });
  mesh.refine = keys.has("file");
  keys.read("curved", [&](auto& value) { mesh.reading.curved = flag_of(value); });
  keys.read("join", [&](auto& value) { mesh.reading.join = flag_of(value); });
  keys.read("group_array", [&](auto& value) {
    for (const YamlNode* name : items_of(value))
      mesh.reading.group_arrays.push_back(scalar_of(*name));
  });
}

}  // namespace

std::vector<std::vector<Point>> template_of(const YamlNode& node) {
  std::vector<std::vector<Point>> cells;
  for (const YamlNode* cell : items_of(node)) {
    if (cell->kind != YamlNode::Kind::list || cell->items.size() < 3) {
      throw InputError(cell->where,
                       "a cell is a list of three or more corners, as in [[0, 0], [1, 0], [1, 1]]");
    }
    std::vector<Point>& corners = cells.emplace_back();
    for (const YamlNode& corner : cell->items) corners.push_back(point_of(corner));
  }
  return cells;
}

MeshSource read_mesh_source(const YamlNode& node, const SuiteFiles& files, Mistakes& mistakes) {
  MeshSource mesh{.where = node.where};
  if (node.kind == YamlNode::Kind::map) {
    read_mesh_map(node, files, mesh, mistakes);
  } else if (node.kind == YamlNode::Kind::list) {
    read_files(node, files, mesh, mistakes);
    if (mesh.files.empty() && node.items[0].text.find_first_of("./") == std::string::npos) {
      mistakes.add(node.where, "a bare list holds files. For families, write {family: [...]}.");
    }
  } else if (scalar_of(node).find_first_of("./") != std::string::npos) {
    mesh.files = {files.path_of(node)};
    mesh.refine = true;
  } else {
    mesh.family = &find_family(node.text);
  }
  return mesh;
}

std::string name_of(const MeshSource& mesh) {
  if (mesh.family != nullptr) return mesh.family->name;
  std::string name = mesh.files.front().filename().string();
  if (mesh.files.size() > 1) name += " to " + mesh.files.back().filename().string();
  return name;
}

int last_level(const MeshSource& mesh) {
  return !mesh.is_list() ? largest_level : static_cast<int>(mesh.files.size());
}

void fit_base(MeshSource& mesh, const YamlNode& node, const std::vector<const Layout*>& layouts,
              ProblemScope& scope) {
  const std::string text = to_json(node);
  const auto base_for = [&](const Layout* layout) {
    return scope.base_for(*mesh.family, mesh.options, text, *layout);
  };
  std::int64_t common = 1;
  std::int64_t least = largest_base;
  for (const Layout* layout : layouts) {
    const int base = base_for(layout);
    common = std::lcm(common, base);
    least = std::min<std::int64_t>(least, base);
    if (common > largest_base) {
      throw InputError(mesh.where,
                       "no one base fits the interfaces for all of these parameter values. Split "
                       "the study, or use the family 'cut'.");
    }
  }
  mesh.options.base = static_cast<int>(common);
  if (common == least) return;
  // A multiple of a base that fits need not fit a family whose cells straddle the grid lines.
  for (const Layout* layout : layouts) base_for(layout);
}

}  // namespace polyrate
