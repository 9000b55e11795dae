#include "core/support/cores.h"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "core/support/system.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// Version 2 has "QUOTA PERIOD" in one file, and version 1 a file for each. No limit is "max", or −1.
std::optional<double> quota_of_group(const std::filesystem::path& folder) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  return quota > 0 && period > 0 ? std::optional(quota / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpu_quota(const std::filesystem::path& root) {
  std::optional<double> least;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {  // "ID:CONTROLLERS:PATH"
    const std::vector<std::string_view> parts = split(line, ':');
    if (parts.size() < 3 || !(parts[1].empty() || std::ranges::count(split(parts[1], ','), "cpu") > 0)) {
      continue;
    }
    const std::filesystem::path group = line.substr(parts[0].size() + parts[1].size() + 2);
    // Any group above this one may set the limit, and a container sees its own group as the top one.
    for (std::filesystem::path above = group.relative_path();; above = above.parent_path()) {
      if (const auto quota = quota_of_group(root / "sys/fs/cgroup" / parts[1] / above)) {
        least = std::min(*quota, least.value_or(*quota));
      }
      if (above.empty()) break;
    }
  }
  return least;
}

int usable_cores() {
  static const std::optional<double> quota = cpu_quota();
  const int cores = allowed_cores();
  return quota ? static_cast<int>(std::clamp<double>(std::round(*quota), 1, cores)) : cores;
}

}  // namespace mixtube
