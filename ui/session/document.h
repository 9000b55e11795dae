#pragma once

#include <QObject>
#include <QString>
#include <QUndoStack>
#include <memory>
#include <optional>

#include "core/case/case.h"
#include "core/io/presets.h"
#include "core/support/errors.h"
#include "core/view/arrangement.h"

namespace mixtube::ui {

/// Where a case came from, and what it was then.
struct Origin {
  Case setup;
  QString preset;                          ///< its name, if it is one
  QString path;                            ///< the case file, if there is one
  std::optional<Arrangement> arrangement;  ///< if it came from a figure, or its file keeps a picture
  bool unsaved = false;                    ///< it was recovered, and is nowhere else
  std::optional<Case> lesson_setup;        ///< what a lesson made of it, which is not the user's work
  std::string text;                        ///< of the case file, as it was read or saved
  bool file_is_gone = false;
  bool is_figure = false;

  bool is_from_paper() const {
    const Preset* found = find_preset(preset.toStdString());
    return found != nullptr && found->is_from_paper();
  }

  /// Its parameters as the map marks them: "the paper's:a=2,beta=0.1,…".
  std::string map_mark() const;
  /// The paper has no safeguard, so in one of its tests that is ours.
  bool adds_to_paper() const { return is_from_paper() && setup.scheme.upwind != 0; }
};

/// The case on show, which is always valid, with its history of edits.
class Document : public QObject {
  Q_OBJECT

 public:
  /// Edits that give the same gesture, such as one drag, are undone together.
  using Gesture = int;
  static Gesture new_gesture();

  explicit Document(const Origin& origin);

  const Case& current() const { return state_.setup; }
  const Origin& origin() const { return *state_.origin; }
  QUndoStack& history() { return history_; }
  /// To suggest names for files by.
  QString file_stem() const;

  bool is_modified() const { return origin().unsaved || origin().file_is_gone || is_edited(); }
  bool is_edited() const {
    return !held_back_.isEmpty() || (current() != origin().setup && current() != origin().lesson_setup);
  }

  /// Why the editor shows something that the case does not have; empty if it does not.
  const QString& held_back() const { return held_back_; }
  void set_held_back(const QString& reason);
  /// A lesson's case counts as a preset.
  bool is_preset_with_other_scheme() const;
  /// The case as it is now becomes the origin.
  void mark_saved(const QString& path, const std::string& text);
  void mark_file_gone(bool gone);

  /// The case file has changed on disk. The origin follows it, and so does the case, by an edit that can be
  /// undone, unless only the file's comments or layout differ.
  void follow_file(const Origin& reread);

  /// Changes the case, with its derived values brought up to date, or says why the new one is not valid.
  std::optional<InputError> edit(Case setup, const QString& description, Gesture gesture = -1);
  std::optional<InputError> edit_scheme(const Scheme& scheme, const QString& description,
                                        Gesture gesture = -1);
  /// Opens another case. This too can be undone.
  void load(const Origin& origin);
  void load(const Preset& preset);

 signals:
  /// `replaced` is true when another case was opened, and false after an edit.
  void changed(bool replaced);
  /// Comes just before `changed`, unless that was an edit which leaves the flow as it is.
  void flow_changed();
  /// The picture that the case file keeps has changed on disk.
  void picture_reloaded();
  /// The session says by this that a picture of the current case is ready.
  void shown();
  void saved();
  /// Whether it is modified may have changed, though the case has not.
  void standing_changed();
  /// Asks the editor to drop what it holds back.
  void revert_requested();

 private:
  struct Version {
    Case setup;
    std::shared_ptr<Origin> origin;
  };
  class Change;

  void become(const Version& version);

  Version state_;
  QString held_back_;
  QUndoStack history_;
};

/// The preset of that name, or else the file at that path. Throws InputError.
Origin origin_of(const std::string& name_or_path, bool with_picture = true);

}  // namespace mixtube::ui
