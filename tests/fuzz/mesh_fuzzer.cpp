#include <cstdint>

#include "core/diagnostics/errors.hpp"
#include "core/mesh/formats/read.hpp"
#include "core/mesh/quality.hpp"
#include "core/mesh/refine.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyrate;
  for (const char* name : {"a.msh", "a.vtu", "a.vtk", "a.typ2", "a.off", "a.obj"}) {
    try {
      const Mesh mesh = parse_mesh({reinterpret_cast<const char*>(data), size}, name);
      static_cast<void>(quality_of(refine(mesh)));
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
