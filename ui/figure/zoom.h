#pragma once

#include <QString>
#include <map>

#include "ui/figure/figure.h"

namespace mixtube::ui {

/// The parts of a figure's axes that the user has chosen to see. Panels that share x share its zoom.
class Zoom {
 public:
  /// Narrows an axis by `factor` about the point `fixed` of the way along it, then moves it by `shift` of
  /// its length. `shown` is the panel as it is drawn, and `whole` as it is with no zoom.
  void change(const Panel& shown, const Panel& whole, Qt::Orientation direction, double factor, double fixed,
              double shift);
  void set_y(const Panel& panel, const Range& range) { ranges_[key_of(panel, Qt::Vertical)] = range; }
  bool has(const Panel& panel, Qt::Orientation direction) const {
    return ranges_.contains(key_of(panel, direction));
  }
  void clear() { ranges_.clear(); }

  Figure applied_to(Figure figure) const;

 private:
  static QString key_of(const Panel& panel, Qt::Orientation direction);

  std::map<QString, Range> ranges_;
};

}  // namespace mixtube::ui
