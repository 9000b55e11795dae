#include "ui/session/frame_feed.h"

#include <utility>

#include "ui/session/plane_feed.h"
#include "ui/session/tube_feed.h"

namespace mixtube::ui {

Frame FrameFeed::as_preview(Frame coarse, std::shared_ptr<const Case> setup, double seconds) {
  const auto snapshot = std::make_shared<Snapshot>(*coarse.snapshot);
  snapshot->provisional = true;
  snapshot->preview_N = snapshot->flow ? snapshot->flow->grid().x.N : coarse.setup->scheme.N;
  // What the coarse run stored is not the case's own.
  coarse.snapshot_cache = nullptr;
  coarse.probe_records = nullptr;
  coarse.final_pressure = nullptr;
  coarse.snapshot = snapshot;
  coarse.setup = std::move(setup);
  coarse.furthest = {};
  coarse.complete = false;
  coarse.estimated_seconds = seconds;
  return coarse;
}

std::unique_ptr<FrameFeed> make_frame_feed(const Case& setup, const SolverOptions& options,
                                           std::size_t memory, FrameFeed::Post post) {
  if (setup.is_plane) return std::make_unique<PlaneFeed>(setup, options, memory, std::move(post));
  return std::make_unique<TubeFeed>(setup, options, memory, std::move(post));
}

}  // namespace mixtube::ui
