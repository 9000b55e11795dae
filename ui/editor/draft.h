#pragma once

#include <QObject>
#include <functional>
#include <optional>

#include "ui/session/document.h"

namespace mixtube::ui {

/// The case as the editor has it. Unlike the document's it may be invalid for a while, as when the tube is
/// shortened before a border is moved; the document gets it whenever it is valid.
class Draft : public QObject {
  Q_OBJECT

 public:
  using Change = std::function<void(Case&)>;

  explicit Draft(Document& document);

  const Case& setup() const { return setup_; }
  /// Why it is not valid.
  const std::optional<InputError>& problem() const { return problem_; }
  void change(const QString& description, const Change& change, Document::Gesture gesture = -1);

  /// Whether a number has more digits than anyone would type, and has not been typed here.
  bool is_derived(double number) const;
  void note_typed(double number) { typed_.push_back(number); }

 signals:
  void changed();
  /// Only the scheme did, which the editor does not edit.
  void scheme_changed();
  /// The document changed by some other way, and the draft is now a copy of it.
  void replaced();
  /// That cost it edits which it was holding back.
  void overruled();

 private:
  void follow_document(bool replaced);
  void revert();

  Document& document_;
  Case setup_;
  Case base_;  ///< the document's case, as last seen
  std::optional<InputError> problem_;
  bool submitting_ = false;
  std::vector<double> typed_;
};

}  // namespace mixtube::ui
