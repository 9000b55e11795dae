#pragma once

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

namespace mixtube::ui {

/// Lets the window's thread go first whenever the cores are all busy. Threads started from this one follow.
inline void lower_thread_priority() {
#ifdef __linux__
  setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, getpid()) + 8);
#endif
}

}  // namespace mixtube::ui
