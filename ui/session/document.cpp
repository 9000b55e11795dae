#include "ui/session/document.h"

#include <QFileInfo>

#include "core/case/validation.h"
#include "ui/figure/label.h"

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

Document::Gesture Document::new_gesture() {
  static Gesture last = 0;
  return ++last;
}

Document::Document(const Origin& origin) : state_{origin.setup, std::make_shared<Origin>(origin)} {
  history_.setUndoLimit(1000);
}

std::optional<InputError> Document::edit(const Case& setup, const QString& description, Gesture gesture) {
  if (setup == current()) return std::nullopt;
  try {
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

void Document::mark_saved(const QString& path) {
  *state_.origin = {.setup = current(), .path = path};  // in place, as the steps of history share it
  emit saved();
}

QString Document::file_stem() const {
  if (!origin().path.isEmpty()) return QFileInfo(origin().path).completeBaseName();
  return origin().preset.isEmpty() ? "case" : origin().preset;
}

void Document::become(const Version& version) {
  const bool replaced = version.origin != state_.origin;
  state_ = version;
  emit changed(replaced);
}

Origin origin_of(const std::string& name_or_path) {
  if (const Preset* preset = find_preset(name_or_path)) return {preset->setup, qt(preset->name)};
  Origin origin{load_case(name_or_path)};
  origin.arrangement =
      naming_errors(name_or_path, [&] { return read_figure_arrangement(name_or_path, origin.setup); });
  if (!origin.arrangement) {
    origin.path = QFileInfo(qt(name_or_path)).absoluteFilePath();  // never save over a figure
  }
  return origin;
}

}  // namespace mixtube::ui
