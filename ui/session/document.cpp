#include "ui/session/document.h"

#include <QFileInfo>

#include "core/case/derived_values.h"
#include "core/case/flow_key.h"
#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/edit/surroundings.h"
#include "core/io/case_file.h"
#include "core/view/saved_picture.h"
#include "ui/figure/label.h"
#include "ui/session/paths.h"

namespace mixtube::ui {

/// A case is a small value, so a step of history simply holds the one before and the one after.
class Document::Change : public QUndoCommand {
 public:
  Change(Document& document, Version after, const QString& description, Gesture gesture)
      : QUndoCommand(description),
        document_(document),
        before_(document.state_),
        after_(std::move(after)),
        gesture_(gesture) {}

  void redo() override { document_.become(after_); }
  void undo() override { document_.become(before_); }
  int id() const override { return gesture_; }
  bool mergeWith(const QUndoCommand* next) override {
    after_ = static_cast<const Change*>(next)->after_;
    setObsolete(after_.setup == before_.setup);
    return true;
  }

 private:
  Document& document_;
  Version before_, after_;
  Gesture gesture_;
};

std::string Origin::map_mark() const {
  std::string mark = adds_to_paper()   ? "the paper's, with our upwind"
                     : is_from_paper() ? "the paper's"
                                       : "original";
  char joint = ':';
  for (const Parameter& each : parameters()) {
    if (each.kind == Parameter::Kind::real) {
      mark.append(1, std::exchange(joint, ',')).append(each.key).append('=' + each.text(setup.scheme));
    }
  }
  return mark;
}

Document::Gesture Document::new_gesture() {
  static Gesture last = 0;
  return ++last;
}

Document::Document(const Origin& origin) : state_{origin.setup, std::make_shared<Origin>(origin)} {
  history_.setUndoLimit(1000);
}

std::optional<InputError> Document::edit(Case setup, const QString& description, Gesture gesture) {
  try {
    update_derived_values(setup);
    follow_surroundings(current(), setup);
    update_derived_values(setup);  // A shape may have a Mach number.
    if (setup == current()) return std::nullopt;
    validate(setup);
  } catch (const InputError& error) {
    return error;
  }
  history_.push(new Change(*this, {setup, state_.origin}, description, gesture));
  return std::nullopt;
}

std::optional<InputError> Document::edit_scheme(const Scheme& scheme, const QString& description,
                                                Gesture gesture) {
  Case setup = current();
  setup.scheme = scheme;
  return edit(setup, description, gesture);
}

void Document::load(const Origin& origin) {
  history_.push(new Change(*this, {origin.setup, std::make_shared<Origin>(origin)}, "open a case", -1));
}

void Document::load(const Preset& preset) {
  load({preset.setup, qt(preset.name)});
}

bool Document::is_preset_with_other_scheme() const {
  Case as_loaded = current();
  as_loaded.scheme = origin().setup.scheme;
  return (!origin().preset.isEmpty() || origin().lesson_setup) && as_loaded == origin().setup;
}

void Document::set_held_back(const QString& reason) {
  if (std::exchange(held_back_, reason) != reason) emit standing_changed();
}

void Document::mark_saved(const QString& path, const std::string& text) {
  // In place, as the steps of history share it.
  *state_.origin = {
      .setup = current(), .path = path, .arrangement = read_saved_picture(text, current()), .text = text};
  emit saved();
}

void Document::mark_file_gone(bool gone) {
  if (std::exchange(state_.origin->file_is_gone, gone) != gone) emit standing_changed();
}

void Document::follow_file(const Origin& reread) {
  const Origin before = std::exchange(*state_.origin, reread);
  if (before.setup != reread.setup) edit(reread.setup, "reload the file");
  if (picture_in_case(before.text) != picture_in_case(reread.text)) emit picture_reloaded();
  emit saved();
}

QString Document::file_stem() const {
  if (!origin().path.isEmpty()) return QFileInfo(origin().path).completeBaseName();
  return origin().preset.isEmpty() ? "case" : origin().preset;
}

void Document::become(const Version& version) {
  const bool replaced = version.origin != state_.origin;
  const bool same_flow = have_same_flow(version.setup, state_.setup);
  state_ = version;
  if (replaced || !same_flow) emit flow_changed();
  emit changed(replaced);
}

Origin origin_of(const std::string& name_or_path, bool with_picture) {
  if (const Preset* preset = find_preset(name_or_path)) return {preset->setup, qt(preset->name)};
  require_case_file(name_or_path);
  return naming_errors(name_or_path, [&] {
    const CaseSource source = read_case_source(name_or_path);
    Origin origin{parse_case(source.text)};
    if (with_picture) origin.arrangement = arrangement_in(source, origin.setup);
    origin.is_figure = source.is_figure;
    if (!source.is_figure &&
        std::filesystem::is_regular_file(name_or_path)) {  // never save over a figure, or to a pipe
      origin.path = qt_path(std::filesystem::absolute(name_or_path));
      origin.text = source.text;
    }
    return origin;
  });
}

}  // namespace mixtube::ui
