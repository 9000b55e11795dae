#pragma once

#include <string>

#include "core/run/breakdown.h"
#include "core/study/stability.h"

namespace mixtube {

/// "Limit 0.196, set by the diffusion"
std::string brief_text(const Scheme& scheme, const StabilityLimit& limit);

/// A few sentences: the limit, its cause, and how far to trust it.
std::string describe(const Scheme& scheme, const StabilityLimit& limit);

/// `explain` and `advice`, with the limit where the scheme is past it.
std::string explain_with_limit(const Case& setup, const Breakdown& breakdown,
                               const std::optional<StabilityLimit>& limit);
std::string advice_with_limit(const Case& setup, const std::optional<StabilityLimit>& limit);

/// A clause, if the scheme is past the limit.
std::optional<std::string> instability_warning(const Scheme& scheme,
                                               const std::optional<StabilityLimit>& limit);

}  // namespace mixtube
