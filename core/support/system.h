#pragma once

#include <cstddef>

// What the core asks of the operating system. One file, posix.cpp, defines these, and also `to_utf8`,
// `is_stream` and the writing of an AtomicFile.

namespace mixtube {

/// The cores that this process may be scheduled on.
int allowed_cores();

/// Huge pages are far quicker to take from the system, and to give back. This is only a hint.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// From now on a hang-up, an interrupt or a request to terminate calls `tidy_up` on a thread of its own, and
/// then ends the program as it would have. A signal that is being ignored stays so.
void on_termination_signal(void (*tidy_up)());

}  // namespace mixtube
