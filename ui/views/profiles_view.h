#pragma once

#include "ui/views/view.h"

namespace mixtube::ui {

/// The opening view: six profiles, and switches for what is drawn with them.
class ProfilesView : public View {
  Q_OBJECT

 public:
  explicit ProfilesView(Session& session);

  FigureMaker figure_maker() const override;

 private:
  QCheckBox* add_switch(const QString& name, const QString& text, const QString& help, bool Display::*member);
};

}  // namespace mixtube::ui
