#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string_view>

#include "core/gate/gate.hpp"
#include "core/gate/sequence.hpp"
#include "core/io/input_file.hpp"
#include "studies/data/read.hpp"
#include "studies/solvers/command/named_numbers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace polyrate;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  try {
    (void)parse_named_numbers(decode_text(bytes, "fuzz"), "fuzz");
  } catch (const InputError&) {
  }
  try {
    DataOptions options{.columns = {.dimension = 2, .values = size % 2 == 1}, .orders = {"2"}};
    if (size % 5 == 0) options.columns.ratio = 2;
    const std::vector<DataFile> files(size % 7 == 0 ? 2 : 1, {"fuzz", decode_text(bytes, "fuzz")});
    for (StudyResult& study : read_data(files, options, "fuzz")) {
      judge(study);
      for (const Series& series : study.series) {
        for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
          const bool unsound = defect_of(sequence_of(study.info, series, c)).has_value();
          if (unsound && series.verdict != Verdict::fail) std::abort();
        }
      }
    }
  } catch (const InputError&) {
  }
  return 0;
}
