#include "core/parallel/control_group.hpp"

#include <algorithm>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <vector>

namespace polyrate {
namespace {

namespace fs = std::filesystem;

/// One hierarchy: the unified one, or one of version 1 with its controllers.
struct GroupMount {
  fs::path top;  ///< the group that the mount point shows
  fs::path point;
  std::string controllers;  ///< between commas; empty for the unified hierarchy
};

/// mountinfo writes a space as \040.
std::string unescaped(std::string text) {
  for (std::size_t at = 0; (at = text.find('\\', at)) != std::string::npos; ++at) {
    const std::string digits = text.substr(at + 1, 3);
    if (digits.size() < 3 || digits.find_first_not_of("01234567") != std::string::npos) continue;
    text.replace(at, 4, 1, static_cast<char>(std::stoi(digits, nullptr, 8)));
  }
  return text;
}

std::vector<GroupMount> group_mounts(const fs::path& root) {
  std::vector<GroupMount> mounts;
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    std::istringstream words(line);
    std::string word, top, point, type, options;
    words >> word >> word >> word >> top >> point;
    while (words >> word && word != "-") continue;
    words >> type >> word >> options;
    if (type != "cgroup" && type != "cgroup2") continue;
    mounts.push_back({unescaped(top), root / fs::path(unescaped(point)).relative_path(),
                      type == "cgroup" ? ',' + options + ',' : ""});
  }
  return mounts;
}

/// The number that a file starts with; none for "max" and -1, which mean no limit.
std::optional<double> amount_in(const fs::path& file) {
  double amount = -1;
  return std::ifstream(file) >> amount && amount >= 0 ? std::optional(amount) : std::nullopt;
}

double bytes_left(const fs::path& group, bool unified) {
  const auto amount = [&](const char* name, double fallback) {
    return amount_in(group / name).value_or(fallback);
  };
  const double limit =
      unified ? std::min(amount("memory.max", HUGE_VAL), amount("memory.high", HUGE_VAL))
              : amount("memory.limit_in_bytes", HUGE_VAL);
  if (limit > 1e18) return HUGE_VAL;
  double used = amount(unified ? "memory.current" : "memory.usage_in_bytes", 0);
  // Cached files count as used, but give way.
  const std::string whole = unified ? "" : "total_";
  std::ifstream counts(group / "memory.stat");
  double bytes = 0;
  for (std::string name; counts >> name >> bytes;) {
    if (name == whole + "active_file" || name == whole + "inactive_file") used -= bytes;
  }
  return limit - std::clamp(used, 0.0, limit);
}

double core_quota(const fs::path& group, bool unified) {
  double quota = 0;
  double period = 0;
  if (unified) {
    std::ifstream(group / "cpu.max") >> quota >> period;
  } else {
    quota = amount_in(group / "cpu.cfs_quota_us").value_or(0);
    period = amount_in(group / "cpu.cfs_period_us").value_or(0);
  }
  return quota > 0 && period > 0 ? quota / period : HUGE_VAL;
}

void narrow(GroupAllowance& allowance, const GroupMount& mount, const fs::path& own) {
  const fs::path below = own.lexically_relative(mount.top);
  if (below.empty() || *below.begin() == "..") return;
  const bool unified = mount.controllers.empty();
  fs::path group = mount.point;
  for (const fs::path& step : fs::path(".") / below) {
    group /= step;
    allowance.bytes = std::min(allowance.bytes, bytes_left(group, unified));
    allowance.cores = std::min(allowance.cores, core_quota(group, unified));
  }
}

}  // namespace

GroupAllowance group_allowance(const fs::path& root) {
  GroupAllowance allowance;
  const std::vector<GroupMount> mounts = group_mounts(root);
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is ID:CONTROLLERS:PATH, and the path may hold colons of its own.
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    const std::string first = ',' + controllers.substr(0, controllers.find(',')) + ',';
    for (const GroupMount& mount : mounts) {
      const bool same = controllers.empty() ? mount.controllers.empty()
                                            : mount.controllers.find(first) != std::string::npos;
      if (same) narrow(allowance, mount, path);
    }
  }
  return allowance;
}

}  // namespace polyrate
