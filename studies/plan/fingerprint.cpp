#include "studies/plan/fingerprint.hpp"

#include <cstring>
#include <filesystem>

#include <fmt/format.h>
#include <link.h>
#include <xxhash.h>

extern "C" char* openblas_get_corename();

namespace polyrate {
namespace {

/// The identifier that the linker derived from a loaded object's content; empty if it has none.
std::string_view build_id(const dl_phdr_info& object) {
  const auto padded = [](std::size_t size) { return (size + 3) / 4 * 4; };
  for (const auto& segment : std::span(object.dlpi_phdr, object.dlpi_phnum)) {
    if (segment.p_type != PT_NOTE) continue;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers
    const auto* notes = reinterpret_cast<const char*>(object.dlpi_addr + segment.p_vaddr);
    for (std::size_t at = 0; at + sizeof(ElfW(Nhdr)) <= segment.p_memsz;) {
      ElfW(Nhdr) note;
      std::memcpy(&note, notes + at, sizeof note);
      at += sizeof note + padded(note.n_namesz);
      if (note.n_type == NT_GNU_BUILD_ID) return {notes + at, note.n_descsz};
      at += padded(note.n_descsz);
    }
  }
  return {};
}

/// Adds the program itself, and each library that takes part in the arithmetic. Others, such as
/// those that MPI loads, must not count: a serial run shares its cache with a parallel one.
int add_object(dl_phdr_info* object, std::size_t /*size*/, void* fingerprint) {
  const std::string name = std::filesystem::path(object->dlpi_name).filename();
  bool counts = name.empty();
  for (const char* library : {"libpolyrate", "_polyrate", "libcholmod", "libopenblas", "libblas",
                              "liblapack", "libm.", "libmvec"}) {
    counts = counts || name.starts_with(library);
  }
  if (!counts) return 0;
  auto& sum = *static_cast<Fingerprint*>(fingerprint);
  if (const std::string_view id = build_id(*object); !id.empty()) {
    sum.add(id);
  } else {
    std::error_code unknown;
    const char* path = name.empty() ? "/proc/self/exe" : object->dlpi_name;
    sum.add(std::filesystem::last_write_time(path, unknown).time_since_epoch().count());
  }
  return 0;
}

}  // namespace

Fingerprint& Fingerprint::add(std::string_view text) {
  add(text.size());
  bytes_.append(text);
  return *this;
}

std::string Fingerprint::hex() const {
  const XXH128_hash_t hash = XXH3_128bits(bytes_.data(), bytes_.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

const std::string& build_fingerprint() {
  static const std::string hex = [] {
    Fingerprint fingerprint;
    dl_iterate_phdr(add_object, &fingerprint);
    return fingerprint.add(openblas_get_corename()).hex();
  }();
  return hex;
}

}  // namespace polyrate
