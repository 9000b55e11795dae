#include "ui/views/xt_view.h"

#include "core/case/flow_key.h"
#include "core/support/text.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

namespace {

Field diagram_field(const Look& look) {
  return static_cast<Field>(index_of_name("field", option_of(look, "xt", "field"), field_keys()));
}

bool shows_gradient(const Look& look) {
  return option_of(look, "xt", "schlieren") == "yes";
}

Drawing xt_drawing(const std::shared_ptr<const XtDiagram>& diagram) {
  return {[diagram](const Scene& scene) { return xt_figure(scene, diagram.get()); },
          [diagram](const Scene& /*scene*/) {
            if (diagram && diagram->history.coarse) {
              throw InputError("the diagram is still coarse; try again once it is refined");
            }
            return to_csv(diagram ? diagram->history.table() : FieldHistory().table());
          }};
}

}  // namespace

XtView::XtView(Session& session) : StudyView(session, "xt"), drawing_(xt_drawing(nullptr)) {
  add_field_list("xt_field", "Field", "field");
  add_look_switch(
      make_check_box("schlieren", "Schlieren",
                     "Shows how steep the field is, so that every front stands out."),
      [](const Look& look) { return option_of(look, "xt", "schlieren") == "yes"; },
      [](Look& look, bool on) { set_option(look, "xt", "schlieren", on ? "yes" : "no"); });
  QList<QWidget*> of_tubes;
  for (const auto& [key, text, help] :
       {std::tuple("waves", "Exact waves", "Draws the waves of the exact solution, where there is one."),
        {"paths", "Particle paths", "Draws the paths of particles that move with the flow."}}) {
    of_tubes << add_look_switch(
        make_check_box(QString("xt_") + key, text, help),
        [curve = key](const Look& look) { return !look.hidden.contains(curve); },
        [curve = key](Look& look, bool on) { look.set_hidden(curve, !on); });
  }
  connect(this, &View::refreshed, this, [of_tubes, &session] {
    for (QWidget* box : of_tubes) box->setVisible(!profile_cut(session.document().current()));
  });
  finish_controls();
  canvas().set_handler(this);
}

Drawing XtView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return xt_drawing(std::make_shared<const XtDiagram>(make_xt_diagram(record_field_along(
      recipe.setup, recipe.display.cut, diagram_field(recipe.look), shows_gradient(recipe.look), options))));
}

SceneRecipe XtView::subject() const {
  SceneRecipe recipe = subject_with({"field", "schlieren"});
  recipe.display.cut = session().display().cut;
  return recipe;
}

void XtView::discard() {
  drawing_ = xt_drawing(nullptr);
}

void XtView::study() {
  const Case& setup = session().document().current();
  const std::optional<Cut> cut = profile_cut(setup, session().display().cut);
  set_message("Drag the red line to move the time." +
              (cut ? " The cut runs " + to_plain(cut_label(*cut)) + '.' : QString()));
  if (const Frame& frame = session().scene().main;
      frame.snapshot_cache && have_same_flow(*frame.setup, setup)) {
    drawing_ = xt_drawing(std::make_shared<const XtDiagram>(make_xt_diagram(
        estimate_field_along(setup, *frame.snapshot_cache, frame.furthest.t, session().display().cut,
                             diagram_field(look()), shows_gradient(look())))));
  }
  task().start([recipe = subject()](const StudyOptions& options) { return draw(recipe, options); },
               [this](const Drawing& made) { drawing_ = made; });
}

bool XtView::is_on_time_line(const Pointer& pointer) const {
  return std::abs(pointer.placed.pixel(0, session().playback().time()).y() - pointer.pixel.y()) <= 10;
}

Qt::CursorShape XtView::hover(const Pointer& pointer) {
  return is_on_time_line(pointer) ? Qt::SizeVerCursor : Qt::CrossCursor;
}

void XtView::drag(const Pointer& pointer) {
  session().playback().pause();
  session().playback().seek(pointer.data().y());
}

}  // namespace mixtube::ui
