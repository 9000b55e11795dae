#pragma once

#include "ui/controls/banner.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// Says what failed and what to try, for as long as the run on show breaks down.
class BreakdownBanner : public Banner {
 public:
  explicit BreakdownBanner(Session& session);
};

}  // namespace mixtube::ui
