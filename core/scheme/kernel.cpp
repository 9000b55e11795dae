#include "core/scheme/kernel.h"

#include <cstdlib>

#include "core/support/text.h"

namespace mixtube {

const std::vector<InstructionSet>& instruction_sets() {
  static const std::vector<InstructionSet> usable = [] {
    std::vector<InstructionSet> sets;
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f")) sets.push_back({"avx512", sweep_avx512});
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) sets.push_back({"avx2", sweep_avx2});
#endif
    sets.push_back({"baseline", sweep_baseline});
    return sets;
  }();
  return usable;
}

const InstructionSet& instruction_set(std::string_view name) {
  if (const char* chosen = std::getenv("MIXTUBE_SIMD"); name.empty() && chosen != nullptr) name = chosen;
  if (name.empty()) return instruction_sets().front();
  std::vector<std::string_view> names;
  for (const InstructionSet& set : instruction_sets()) names.push_back(set.name);
  return instruction_sets()[index_of_name("instruction set for this processor", name, names, "MIXTUBE_SIMD")];
}

}  // namespace mixtube
