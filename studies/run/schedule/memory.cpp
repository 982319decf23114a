#include "studies/run/schedule/memory.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <fstream>

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/direct/blas_scope.hpp"
#include "core/parallel/control_group.hpp"

namespace polyrate {
namespace {

double free_memory() {
  std::ifstream info("/proc/meminfo");
  for (std::string word; info >> word;) {
    double kilobytes = 0;
    if (word == "MemAvailable:" && info >> kilobytes) return 1024 * kilobytes;
  }
  return static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
}

/// What `ulimit -v` and `ulimit -d` leave. They count all that is mapped, whether used or not.
double address_space_left() {
  double mapped = 0;
  double data = 0;
  double other = 0;
  std::ifstream("/proc/self/statm") >> mapped >> other >> other >> other >> other >> data;
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  double least = HUGE_VAL;
  for (const auto& [resource, pages] : {std::pair{RLIMIT_AS, mapped}, {RLIMIT_DATA, data}}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      least = std::min(least, static_cast<double>(limit.rlim_cur) - pages * page);
    }
  }
  return least;
}

}  // namespace

double available_memory(int processes) {
  const double shared = std::min(free_memory(), group_allowance().bytes);
  return std::max(0.9 * std::min(shared / processes, address_space_left() - blas_bytes_to_come()),
                  1.0);
}

void require_room_for_threads() {
  constexpr double least_bytes = 48e6;
  if (const double left = address_space_left(); left < least_bytes) {
    throw InputError(fmt::format(
        "'ulimit -v' or 'ulimit -d' leaves {} of memory, too little to start. Raise it.",
        memory_text(left)));
  }
}

std::string obstacle_to_growing(double held, double bytes, double budget) {
  if (bytes > budget) {
    return fmt::format("it needs about {}, and --memory allows {}", memory_text(bytes),
                       memory_text(budget));
  }
  const double room = held + available_memory();
  if (bytes <= room) return "";
  return fmt::format("it needs about {}, and {} is free", memory_text(bytes), memory_text(room));
}

std::string memory_text(double bytes) {
  if (bytes < 1e9) return fmt::format("{:.0f} MB", std::max(bytes / 1e6, 1.0));
  if (bytes < 1e12) return fmt::format("{:.1f} GB", bytes / 1e9);
  return fmt::format("{:.3g} TB", bytes / 1e12);
}

std::optional<double> parse_memory(std::string_view text) {
  double number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (failure != std::errc() || !(number > 0) || !std::isfinite(number)) return std::nullopt;
  std::string unit;
  for (const unsigned char letter : text.substr(end - text.data())) {
    if (letter != ' ') unit += static_cast<char>(std::tolower(letter));
  }
  const std::size_t power = unit.empty() ? std::string::npos : std::string("kmgt").find(unit[0]);
  if (power == std::string::npos) return std::nullopt;
  unit.erase(0, 1);
  if (!unit.empty() && unit != "b" && unit != "ib") return std::nullopt;
  return number * std::pow(unit == "ib" ? 1024.0 : 1000.0, static_cast<double>(power + 1));
}

}  // namespace polyrate
