#include <QLabel>

#include "tests/support/window.h"

namespace mixtube::test {

class FluidSectionTest : public QObject {
  Q_OBJECT

 private slots:
  void a_fluid_is_described_at_the_chosen_regions_state() {
    Window window("co2-pipe");
    window.sidebar().show_page("Case");
    QVERIFY(window.settle_at(0));
    const auto& values = child<QLabel>(window, "fluid2_values");
    const auto& fit = child<QLabel>(window, "fluid2_fit");
    window.type("region_p", "11.27 MPa");
    window.type("region_thermal", "281.89");
    QCOMPARE(values.text(), "905.6 kg/m³, 441.1 m/s at 11.3 MPa, 282 K");
    QCOMPARE(fit.text(), "Fitted for boiling near 283 K");
    CHECK_CONTAINS(child<QLabel>(window, "fluid2_errors").text(), "c 26 % low");
    const int height = values.parentWidget()->height();

    window.type("region_thermal", "-5 K");
    QCoreApplication::processEvents();
    QVERIFY(values.text().isEmpty() && values.parentWidget()->height() == height);
    window.type("region_thermal", "281.89");
    window.choose("region", child<QComboBox>(window, "region").itemText(1));
    CHECK_CONTAINS(values.text(), "at 2.5 MPa, 280 K");

    window.choose("fluid2", "none");
    QVERIFY(!values.isVisible() && !fit.isVisible());
  }
};

MIXTUBE_SUITE(fluid_section, FluidSectionTest)

}  // namespace mixtube::test

#include "fluid_section_test.moc"
