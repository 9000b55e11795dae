#pragma once

#include <cstddef>
#include <functional>

namespace mixtube {

/// Calls `task(0)` to `task(count − 1)` on up to `threads` threads, beginning them in that order. The first
/// exception is thrown again here.
void share_out(std::size_t count, std::size_t threads, const std::function<void(std::size_t)>& task);

}  // namespace mixtube
