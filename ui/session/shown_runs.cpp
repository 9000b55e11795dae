#include "ui/session/shown_runs.h"

#include "core/support/units.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/run_labels.h"

namespace mixtube::ui {
namespace {

/// A run that has broken down stays at its last good step.
double time_reached(const Frame& frame, double wanted) {
  return frame.furthest.breakdown ? std::min(wanted, frame.furthest.t) : wanted;
}

/// A preview is labelled with the mesh that is on show.
void add_labels(std::vector<ShownRun>& runs) {
  std::vector<Case> drawn;
  for (const ShownRun& run : runs) {
    const int preview_N = *run.frame ? run.frame->snapshot->preview_N : 0;
    drawn.push_back(preview_N > 0 ? with_mesh(run.setup, preview_N) : run.setup);
  }
  const QStringList labels = run_labels(drawn);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    runs[i].entry.label = labels[static_cast<qsizetype>(i)];
    if (drawn[i].scheme.N != runs[i].setup.scheme.N) runs[i].entry.remark = "preview";
  }
}

void add_remarks(ShownRun& run, const Scene& scene, const WhyLeftOut& why_left_out) {
  const Frame& frame = *run.frame;
  QStringList remarks{run.entry.remark, frame.furthest.breakdown ? "breaks down" : ""};
  QString absence = why_left_out ? why_left_out(run) : QString();
  if (absence.isEmpty() && scene.time > run.setup.t_final) {
    absence = "it ends at " + qt(format_quantity(run.setup.t_final, "s"));
  }
  run.is_left_out = !absence.isEmpty();
  run.is_at_other_time =
      frame && !run.is_left_out && time_reached(frame, scene.time) != time_reached(scene.main, scene.time);
  if (run.is_left_out) {
    remarks << "not drawn: " + absence;
    run.entry.stroke = {.dash = Dash::none};
  } else if (run.is_at_other_time) {
    remarks << "drawn at " + time_label(frame.snapshot->progress.t, scene.main.setup->t_final);
  } else if (!frame && (scene.for_export || (frame.setup && !frame.complete))) {
    // A quick run follows within a moment, and to say so on screen would only make the legend flicker.
    remarks << "still being solved";
  }
  remarks.removeAll(QString());
  run.entry.remark = remarks.join("; ");
}

}  // namespace

std::vector<ShownRun> shown_runs(const Scene& scene, bool with_fine, const WhyLeftOut& why_left_out) {
  constexpr Stroke current_stroke{Ink::current, Dash::solid, 1.8};
  constexpr Stroke fine_stroke{Ink::fine, Dash::dashed, 1.5};
  const Case& setup = *scene.main.setup;
  std::vector<ShownRun> runs{{setup, &scene.main, {{}, current_stroke, "run"}}};
  if (with_fine && scene.display.fine) {
    runs.push_back({with_mesh(setup, fine_mesh_size(setup)), &scene.fine, {{}, fine_stroke, "fine"}});
  }
  for (const PinnedRun& run : scene.pins) {
    runs.push_back({run.pin.setup, &run.frame, {{}, pin_stroke(run.pin.slot), pin_key(run.pin.slot)}});
  }
  add_labels(runs);
  for (ShownRun& run : std::span(runs).subspan(1)) add_remarks(run, scene, why_left_out);
  return runs;
}

void warn_of_runs(Figure& figure, const std::vector<ShownRun>& runs) {
  for (const ShownRun& run : runs) {
    if (!run.is_left_out && !run.is_at_other_time) continue;
    figure.warnings << qt(run.entry.key) + " is " + run.entry.full_label();
  }
}

}  // namespace mixtube::ui
