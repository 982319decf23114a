#include <cstdint>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/quality.hpp"
#include "core/mesh/refinement/refine.hpp"

// An input is the first file of a mesh, then each file that it names, after a line "--file NAME".
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyrate;
  constexpr std::string_view mark = "\n--file ";
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const auto open = [&](const std::string& path) -> std::optional<std::string> {
    const std::string head = std::string(mark) + path + '\n';
    const std::size_t start = input.find(head);
    if (start == std::string_view::npos) return std::nullopt;
    const std::string_view rest = input.substr(start + head.size());
    return std::string(rest.substr(0, rest.find(mark)));
  };
  for (const char* name :
       {"a.msh", "a.mesh", "a.vtu", "a.vtk", "a.xdmf", "a.node", "a.typ2", "a.off", "a.obj"}) {
    for (const ReadOptions& options : {ReadOptions{}, {.join = false}, {.curved = true}}) {
      try {
        const Mesh mesh = parse_mesh(input.substr(0, input.find(mark)), name, options, open);
        static_cast<void>(quality_of(refine(mesh)));
      } catch (const InputError&) {
        continue;
      }
    }
  }
  return 0;
}
