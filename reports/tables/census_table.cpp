#include "reports/tables/census_table.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

namespace polyrate {

Table census_table(std::span<const MeshCensus> meshes) {
  constexpr std::array kinds{"region", "Dirichlet", "Neumann", "Robin", "interface", "jump"};
  const auto word = [&](const char* plane, const char* solid) {
    const auto solids = std::count_if(meshes.begin(), meshes.end(),
                                      [](const MeshCensus& mesh) { return mesh.dimension == 3; });
    if (solids == 0) return words(plane);
    return words(solids == std::ssize(meshes) ? solid : fmt::format("{}/{}", plane, solid));
  };
  Table table{.groups = {{{}, {words("part"), words("name")}},
                         {{}, {words("cells"), word("area", "volume")}},
                         {{}, {word("edges", "faces"), word("length", "area")}}}};
  for (const MeshCensus& mesh : meshes) {
    Table::Block& block = table.blocks.emplace_back(Table::Block{words(mesh.title)});
    for (const MeshPart& part : mesh.parts) {
      Table::Row& row = block.rows.emplace_back(6);
      row[0].text = words(kinds.at(static_cast<std::size_t>(part.kind)));
      row[1].text = words(part.name.empty() ? "(the rest)" : part.name);
      const std::size_t count = part.kind == MeshPart::Kind::region ? 2 : 4;
      row[count].text = words(std::to_string(part.count));
      row[count + 1].text = words(fmt::format("{:.6g}", part.measure));
    }
  }
  return table;
}

}  // namespace polyrate
