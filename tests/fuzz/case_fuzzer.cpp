// Any bytes must give an InputError, or a case that round-trips and can be stepped.

#include <cstdint>
#include <cstdlib>

#include "core/io/case_file.h"
#include "core/run/run.h"
#include "core/support/errors.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  using namespace mixtube;
  Case setup;
  try {
    setup = parse_case({reinterpret_cast<const char*>(bytes), size});
  } catch (const InputError&) {
    return 0;
  }
  if (parse_case(to_json(setup)) != setup) std::abort();
  try {
    run(with_mesh(setup, std::min(setup.scheme.N, 32)), {.step_budget = 3});
  } catch (const InputError&) {  // a formula can fail on the other mesh
  }
  return 0;
}
