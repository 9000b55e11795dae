#include "core/scheme/kernel.h"

#include <cstdlib>

#include "core/scheme/regularized/regularized.h"
#include "core/support/text.h"

namespace mixtube {

const std::vector<InstructionSet>& instruction_sets() {
  static const std::vector<InstructionSet> usable = [] {
    std::vector<InstructionSet> sets;
    const auto add = [&](std::string_view name, Target target) {
      sets.push_back({name, kernel_for<Regularized>(target), target});
    };
    if (runs_avx512()) add("avx512", Target::avx512);
    if (runs_avx2()) add("avx2", Target::avx2);
    add("baseline", Target::baseline);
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
