#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/figure/polyline.h"

namespace mixtube::test {

class FigureTest : public QObject {
  Q_OBJECT

 private slots:
  void tick_labels_never_repeat() {
    Dice dice(5);
    for (int i = 0; i < 3000; ++i) {
      const double low = (i % 2 == 0 ? 1 : -1) * dice.log_uniform(1e-12, 1e12);
      const Range range = ui::display_range({low, low + std::abs(low) * dice.log_uniform(1e-17, 100)});
      ui::Ticks ticks = ui::make_ticks({"", i % 3 == 0 ? "Pa" : "", range}, 2 + i % 8);
      QVERIFY(ticks.labels.size() >= 2);
      QCOMPARE(ticks.labels.removeDuplicates(), 0);
    }
  }

  void rounding_noise_is_drawn_flat() {
    QVERIFY(ui::display_range({0.8 - 1e-15, 0.8 + 1e-15}).span() > 0.01);
    QVERIFY(ui::display_range({-1e-13, 1e-13}, 1e-8).span() > 1);
    QVERIFY(ui::display_range({1e5, 1e5 + 1}).span() < 2);
  }

  void units_take_prefixes() {
    QCOMPARE(ui::make_ticks({"", "Pa", {1e7, 2e7}}, 5).unit, "MPa");
    QCOMPARE(ui::make_ticks({"", "", {0, 3e-4}}, 5).unit, "×10⁻⁴");
  }

  void thinning_loses_no_spike() {
    const Mesh mesh{0, 1, 100'000};
    std::vector<double> values(mesh.nodes());
    values[12'345] = 9;
    values[12'346] = -9;
    const std::vector<std::size_t> kept = ui::thinned_nodes(mesh, values, {0, 1}, 400);
    QVERIFY(kept.size() <= 802 && std::ranges::is_sorted(kept));
    for (const std::size_t node : {0, 12'345, 12'346, 100'000}) QCOMPARE(std::ranges::count(kept, node), 1);
    QCOMPARE(ui::thinned_nodes({0, 1, 100}, values, {0, 1}, 400).size(), 101U);
  }

  void a_line_that_leaves_the_box_is_not_bridged() {
    const auto parts =
        ui::clipped(QPolygonF{{1, 5}, {2, 1e9}, {3, 5}, {4, std::nan("")}, {5, 5}, {6, 5}}, {0, 0, 10, 10});
    QCOMPARE(parts.size(), 3U);
    CHECK_NEAR(parts[0].back().y(), 10, 1e-6);
  }

  void users_text_has_no_markup() {
    QCOMPARE(ui::to_html(ui::user_label("a_b <i>\uE000x\x01")), "a_b &lt;i&gt; x ");
    QCOMPARE(ui::to_html(ui::symbol_label("a_Pr")), "a<sub>Pr</sub>");
  }
};

MIXTUBE_SUITE(figure, FigureTest)

}  // namespace mixtube::test

#include "figure_test.moc"
