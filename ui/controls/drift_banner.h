#pragma once

#include "ui/controls/banner.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// Says when the pressure at an open side has drifted, and offers the ambient boundary that holds it.
class DriftBanner : public Banner {
 public:
  explicit DriftBanner(Session& session);

 private:
  Edge edge_ = Edge::left;  ///< that the text names
  bool dismissed_ = false;
};

}  // namespace mixtube::ui
