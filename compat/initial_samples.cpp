#include "core/case/sampling.h"

namespace mixtube {

void sample_plane(const Case& setup, const std::function<void(const PartSample&)>& visit) {
  sample_initial_state(setup, visit);
}

}  // namespace mixtube
