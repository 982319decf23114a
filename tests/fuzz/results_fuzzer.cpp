#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "reports/formats.hpp"
#include "reports/json.hpp"
#include "reports/terminal.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const polyrate::RunResults results =
        polyrate::parse_results({reinterpret_cast<const char*>(data), size}, "results.json");
    static_cast<void>(polyrate::terminal_report(results, {}));
    static_cast<void>(polyrate::render_reports(results));
  } catch (const polyrate::InputError&) {
    return 0;
  }
  return 0;
}
