#pragma once

// All that the program knows of x86. On another processor, each of these does the plain thing.

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

namespace mixtube {

#ifdef __x86_64__

/// Whether the kernels are also compiled for AVX2 and AVX-512.
#ifdef _WIN32
inline constexpr bool has_avx_kernels = false;
#else
inline constexpr bool has_avx_kernels = true;
#endif

inline bool runs_avx2() {
  return has_avx_kernels && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}
inline bool runs_avx512() {
  return has_avx_kernels && __builtin_cpu_supports("avx512f");
}

/// Tells the processor that this thread is waiting in a loop.
inline void pause_in_spin_loop() {
  _mm_pause();
}

/// While it lives, this thread treats numbers below 2.2e-308 as zero. The tail of a wave decays into that
/// range, where a processor can be a hundred times slower.
class FlushDenormals {
 public:
  FlushDenormals() { _mm_setcsr(before_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON); }
  ~FlushDenormals() { _mm_setcsr(before_); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  unsigned before_ = _mm_getcsr();
};

#else

inline constexpr bool has_avx_kernels = false;
inline bool runs_avx2() {
  return false;
}
inline bool runs_avx512() {
  return false;
}
inline void pause_in_spin_loop() {}
class FlushDenormals {};

#endif

}  // namespace mixtube
