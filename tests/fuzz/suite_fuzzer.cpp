#include <cstdint>
#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "studies/suite/load.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    (void)polyrate::parse_suite({reinterpret_cast<const char*>(data), size}, "fuzz.yaml",
                                "no-such-folder");
  } catch (const polyrate::InputError&) {
  }
  return 0;
}
