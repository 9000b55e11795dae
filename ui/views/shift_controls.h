#pragma once

#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>

#include "ui/session/session.h"
#include "ui/views/probes_figure.h"

namespace mixtube::ui {

/// Shifts measured records in time: one of them, or all together. It is hidden while the field on show has
/// none.
class ShiftControls : public QWidget {
  Q_OBJECT

 public:
  /// `recording` gives the gauges that a fit holds the records against.
  ShiftControls(Session& session, std::function<std::shared_ptr<const Recording>()> recording);

  /// Of the chosen record, or the one that all share.
  double shift() const;
  void set_shift(double shift);
  /// Chooses the record that is about to be dragged, unless all move together.
  void grab(std::size_t record);
  void show_shift();

 signals:
  void refused(const QString& reason);

 private:
  Field field() const;
  /// Nothing if all move together.
  std::optional<std::size_t> chosen() const;
  void list_records();
  void fit_chosen();
  void fit_each();

  Session& session_;
  std::function<std::shared_ptr<const Recording>()> recording_;
  QComboBox* record_;
  QLineEdit* edit_;
  QPushButton* fit_each_;
  QStringList names_;  ///< of the records in the list
};

}  // namespace mixtube::ui
