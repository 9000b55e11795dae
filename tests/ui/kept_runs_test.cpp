#include "core/io/settings.h"
#include "core/study/gauges.h"
#include "core/study/history.h"
#include "tests/support/window.h"

namespace mixtube::test {

/// Only a change to the flow solves a case again.
class KeptRunsTest : public QObject {
  Q_OBJECT

  struct Solved : Window {
    explicit Solved(const std::vector<std::string>& settings = {}) : Window("sod") {
      Case setup = case_with("helium-cylinder", {"N=38", "t_final=2e-4"});
      for (const std::string& setting : settings) apply_setting(setup, setting);
      session().document().load(ui::Origin{setup});
      if (!settle_at(1)) throw std::runtime_error("the window did not settle");
    }
    void set(const std::string& setting) {
      Case changed = setup();
      apply_setting(changed, setting);
      session().document().edit(changed, {});
    }
  };

  /// Every solving stores an initial state of its own, so this tells one from another.
  static std::shared_ptr<const Flow> identity(const Frame& frame) {
    return frame.snapshot_cache->entries().front().flow;
  }

  static Gauge first_gauge(const Frame& frame) {
    return gauges_at_hand(*frame.setup, Field::p, {frame.probe_records.get()}, frame.snapshot_cache.get())
        .value()
        .at(0);
  }

 private slots:
  void what_only_describes_the_flow_keeps_its_run() {
    Solved window;
    const auto run = identity(window.frame());
    for (const char* setting : {"title=Mine", "description=New", "fluids.0.name=gas", "probes.0.x=0.01",
                                "probes.0.name=near", "view.mirror=top", "view.fine_N=50"}) {
      window.set(setting);
      QVERIFY2(!window.session().progress(), setting);
      QVERIFY(window.settle() && identity(window.frame()) == run && *window.frame().setup == window.setup());
    }
    window.set("cfl=0.7");
    QVERIFY(window.settle() && identity(window.frame()) != run);
    window.trigger("undo");
    QVERIFY(window.settle() && identity(window.frame()) == run);
  }

  void a_pin_takes_over_the_run_and_gives_it_back() {
    Solved window;
    const auto first = identity(window.frame());
    window.click("pin_plane");
    QVERIFY(!window.session().progress());
    for (const char* setting : {"cfl=0.7", "cfl=0.6", "cfl=0.5", "cfl=0.4"}) {
      window.set(setting);
      QVERIFY(window.settle() && identity(window.session().scene().pins.at(0).frame) == first);
    }
    window.session().document().edit(window.session().pins().pins().at(0).setup, {});
    QVERIFY(window.settle() && identity(window.frame()) == first);
  }

  void no_more_runs_are_kept_than_is_promised() {
    Solved window;
    std::vector<std::weak_ptr<const Flow>> runs;
    for (const char* setting : {"cfl=0.7", "cfl=0.6", "cfl=0.5", "cfl=0.4", "cfl=0.3"}) {
      runs.emplace_back(identity(window.frame()));
      window.set(setting);
      QVERIFY(window.settle());
    }
    QTRY_COMPARE(std::ranges::count(runs, false, &std::weak_ptr<const Flow>::expired),
                 std::ptrdiff_t{ui::RunPool::most_kept});
  }

  void a_lesson_solves_each_of_its_flows_once() {
    Window window;
    window.lesson().start(parse_lesson(R"({"format": 2, "title": "t", "steps": [
      {"case": "helium-cylinder", "scheme": {"N": 20}, "time": 0, "question": "q", "answer": "a",
       "reveal": {"time": 6e-5, "options": {"field": "p"}}},
      {"case": "r22-cylinder", "scheme": {"N": 20}, "question": "q", "answer": "a", "reveal": {"play": true}},
      {"case": "helium-cylinder", "scheme": {"N": 20}, "question": "q", "answer": "a",
       "reveal": {"pins": [{"method": "hllc"}]}}]})"));
    std::set<std::shared_ptr<const Flow>> runs;
    for (int slide = 0; slide < 6; ++slide) {
      QVERIFY(window.settle_at(1));
      runs.insert(identity(window.frame()));
      window.trigger("next_slide");
    }
    QCOMPARE(runs.size(), 2U);
  }

  void the_runs_own_gauges_need_no_solving() {
    Solved window({"probes.0.x=-0.01", "probes.0.y=0.03"});
    const Gauge own = first_gauge(window.frame());
    const Gauge solved = record_gauges(window.setup(), Field::p).at(0);
    QVERIFY(!own.coarse && own.record.values() == solved.record.values() && own.arrival == solved.arrival);
    window.stage().show_view("probes");
    QVERIFY(!child<QWidget>(window, "probes_progress").isVisible());
    QVERIFY(window.settle() && window.legend().at(0) == "probe1, at -10 mm, 30 mm");
  }

  void a_new_gauge_is_coarse_at_once_and_then_refined() {
    Solved window({"probes.0.x=-0.01", "probes.0.y=0.03"});
    QVERIFY(window.open_view("probes"));
    QStringList first;
    QString refused;
    connect(&window.stage().current_view(), &ui::View::refreshed, [&] {
      if (!first.empty() || !window.legend().value(1).startsWith("probe2")) return;
      first = window.legend();
      refused = refusal([&] { window.csv(); });
    });
    window.set("probes.1.x=0.005");
    QVERIFY(window.settle());
    QVERIFY(!first.at(0).contains("coarse") && first.at(1).contains("coarse"));
    CHECK_CONTAINS(refused, "coarse");
    QVERIFY(!window.legend().at(1).contains("coarse"));
    const ui::View& view = window.stage().current_view();
    QCOMPARE(view.drawing().table(view.scene()),
             to_csv(gauge_table(record_gauges(window.setup(), Field::p))));
  }

  void a_coarse_gauge_is_near_the_refined_one() {
    for (const char* mesh : {"N=57", "N=114"}) {
      Solved window({mesh, "t_final=6e-4"});
      window.set("probes.0.x=0.05");
      QVERIFY(window.settle());
      const Gauge coarse = first_gauge(window.frame());
      const Gauge refined = record_gauges(window.setup(), Field::p).at(0);
      QVERIFY(coarse.coarse);
      CHECK_NEAR(coarse.arrival.value(), refined.arrival.value(), 6e-4 / SnapshotCache::entries_per_run);
      CHECK_RELATIVE(coarse.peak, refined.peak, 0.005);
    }
  }

  void the_diagram_of_a_plane_is_coarse_at_once_and_then_refined() {
    Solved window;
    const FieldHistory coarse = estimate_field_along(window.setup(), *window.frame().snapshot_cache, 2e-4,
                                                     std::nullopt, Field::p, false);
    const FieldHistory refined = record_field(window.setup(), Field::p, false);
    QCOMPARE(coarse.values.size(), refined.values.size());
    for (std::size_t i = 0; i < refined.grid.nodes(); ++i) {
      CHECK_RELATIVE(coarse.values.back()[i], refined.values.back()[i], 1e-6);
    }
    QStringList titles;
    connect(&child<ui::View>(window, "xt"), &ui::View::refreshed,
            [&] { titles << window.figure().panels.at(0).titles.at(0); });
    QVERIFY(window.open_view("xt"));
    QVERIFY(!titles.filter("coarse").empty() && !titles.back().contains("coarse"));
  }
};

MIXTUBE_SUITE(kept_runs, KeptRunsTest)

}  // namespace mixtube::test

#include "kept_runs_test.moc"
