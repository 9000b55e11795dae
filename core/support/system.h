#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>

// What the program asks of the operating system. One file, posix.cpp or windows.cpp, defines these, and also
// `to_utf8`, `is_stream` and the writing of an AtomicFile.

namespace mixtube {

/// Null if it cannot be opened, with the cause in errno. A child process does not inherit it.
std::FILE* open_to_read(const std::filesystem::path& path);

/// The cores that this process may be scheduled on.
int allowed_cores();

/// Huge pages are far quicker to take from the system, and to give back. This is only a hint.
void prefer_huge_pages(void* memory, std::size_t bytes);

/// Gives the system back what the allocator has kept of freed memory. This is only a hint.
void release_free_memory();

/// From now on a hang-up, an interrupt or a request to terminate calls `tidy_up` on a thread of its own, and
/// then ends the program as it would have. A signal that is being ignored stays so.
void on_termination_signal(void (*tidy_up)());

/// Lets other threads go first whenever the cores are all busy. Threads started from this one follow.
void lower_thread_priority();

enum class StandardStream { output, error };
bool is_terminal(StandardStream stream);

/// Numbers that change whenever a file is written or replaced. All are zero if there is no such file.
using FileStamp = std::array<std::int64_t, 4>;
FileStamp stamp_of(const std::filesystem::path& path);

/// Lets the pipe on standard input hold so many bytes. This is only a hint, and is safe between fork and
/// exec.
void enlarge_input_pipe(int bytes);

/// From now on a closed pipe or a limit on the size of files makes a write fail, and does not end the
/// program.
void survive_failed_writes();
/// Ends the program as a write to a closed pipe usually does.
void end_by_broken_pipe();

}  // namespace mixtube
