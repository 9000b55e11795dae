#include "ui/editor/temperature_section.h"

#include "core/case/temperatures.h"

namespace mixtube::ui {

TemperatureSection::TemperatureSection(Draft& draft) : EditorSection(draft) {
  // In the order of Temperatures.
  QComboBox* choice = make_combo_box("temperatures", "Temperatures of the two fluids",
                                     {"one for both fluids", "one for each fluid", ""});
  choice->setToolTip(
      tooltip("One for both is the paper's four-equation model. One for each is the five-equation model, "
              "which is right for a bubble, a drop or a surface, and needs HLLC, MUSCL or Lagrange: choosing "
              "it changes any other method to MUSCL. "
              "Automatic takes it where a liquid meets a gas."));
  add_row("Temperature", choice);
  connect(choice, &QComboBox::activated, this, [&draft](int index) {
    draft.change("change the temperatures", [index](Case& setup) {
      const auto chosen = static_cast<Temperatures>(index);
      if (chosen == Temperatures::separate) use_separate_temperatures(setup);
      setup.temperatures = chosen;
    });
  });
  const auto show_draft = [this, choice, &draft] {
    const Case& setup = draft.setup();
    set_row_visible(choice, setup.fluids.size() == 2 &&
                                (!setup.phase_change || setup.temperatures == Temperatures::separate));
    const bool is_automatic = setup.temperatures == Temperatures::automatic && !draft.problem();
    choice->setItemText(static_cast<int>(Temperatures::automatic), !is_automatic ? "automatic"
                                                                   : setup.has_separate_temperatures()
                                                                       ? "automatic: one for each"
                                                                       : "automatic: one for both");
    choice->setCurrentIndex(static_cast<int>(setup.temperatures));
  };
  connect(&draft, &Draft::changed, this, show_draft);
  connect(&draft, &Draft::scheme_changed, this, show_draft);
  show_draft();
}

}  // namespace mixtube::ui
