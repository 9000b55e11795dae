#pragma once

#ifdef __x86_64__
#include <pmmintrin.h>
#endif

namespace mixtube {

/// While it lives, this thread treats numbers below 2.2e-308 as zero. The tail of a wave decays into that
/// range, where a processor can be a hundred times slower.
class FlushDenormals {
 public:
#ifdef __x86_64__
  FlushDenormals() {
    _mm_setcsr(before_ | _MM_FLUSH_ZERO_ON | _MM_DENORMALS_ZERO_ON);
  }
  ~FlushDenormals() {
    _mm_setcsr(before_);
  }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  unsigned before_ = _mm_getcsr();
#endif
};

}  // namespace mixtube
