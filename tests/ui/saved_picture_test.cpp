#include "core/view/saved_picture.h"
#include "core/io/case_file.h"
#include "tests/support/program.h"
#include "tests/support/window.h"
#include "ui/export/command_text.h"
#include "ui/export/render.h"

namespace mixtube::test {

/// A case file keeps the picture.
class SavedPictureTest : public QObject {
  Q_OBJECT

  static constexpr const char* small_plane = R"({
  "format": 2, // mine
  "fluids": ["air", "helium"],
  "domain": {"left": 0, "right": 1, "bottom": 0, "top": 0.5},
  "regions": [{"until": 0.5, "p": 2e5, "theta": 300, "alpha1": 1}, {"p": 1e5, "theta": 300, "alpha1": 0}],
  "t_final": 1e-4,
  "scheme": {"N": 12}
})";

  static std::string with_view(const std::string& keys) {
    std::string text = small_plane;
    return text.insert(text.rfind('}'), ", \"view\": {" + keys + '}');
  }

  static void arrange_much(Window& window) {
    window.choose("plane_field", "p");
    window.click("plane_arrows");
    Look look = window.session().look("plane");
    look.set_axis("x", {0.2, 0.7});
    window.session().set_look("plane", look);
    window.session().set_display({.fine = true, .cut = Cut{{0.1, 0.1}, {0.9, 0.4}}});
    window.session().pins().add(with_mesh(window.setup(), 8), 2);
    window.session().set_data({{"points", "x", {{Field::p, share({0.1, 0.2}), share({1e5, 2e5})}}}});
    window.stage().show_view("profiles");
  }

 private slots:
  void init() { QDir(ui::data_folder()).removeRecursively(); }

  void every_view_comes_back_and_the_run_is_the_same() {
    const Sandbox box;
    box.write("c.json", small_plane);
    Arrangement before;
    QImage profiles;
    {
      Window window(box.path("c.json").toStdString());
      arrange_much(window);
      QVERIFY(window.settle_at(0.5) && !window.isWindowModified());
      window.trigger("save");
      before = window.session().picture();
      profiles = window.canvas().grab().toImage();
    }
    const QByteArray text = box.read("c.json");
    for (const char* part :
         {"\"format\": 3, // mine", "[\"air\", \"helium\"]", "\"temperatures\": \"shared\"",
          "\"top\": \"open\"", "\"method\": \"matched\""}) {
      CHECK_CONTAINS(text, part);
    }
    Window window("B");
    window.files().open(box.path("c.json"));
    QVERIFY(window.settle() && window.setup() == parse_case(small_plane));
    QCOMPARE(picture_to_save(window.session().picture(), window.setup()).json,
             picture_to_save(before, window.setup()).json);
    QCOMPARE(option_of(window.session().look("plane"), "plane", "field"), "p");
    QCOMPARE(window.canvas().grab().toImage(), profiles);
    window.trigger("save");
    QCOMPARE(box.read("c.json"), text);
  }

  void the_usual_picture_leaves_the_format_as_it_is() {
    const Sandbox box;
    box.write("c.json", small_plane);
    Window window(box.path("c.json").toStdString());
    QVERIFY(window.settle_at(1));
    window.trigger("save");
    QCOMPARE(box.read("c.json"), small_plane);
    window.click("plane_arrows");
    window.trigger("save");
    QCOMPARE(box.read("c.json").count("\"format\": 3"), 1);
    window.click("plane_arrows");
    window.trigger("save");
    QCOMPARE(box.read("c.json").count("\"format\": 2"), 1);
    QVERIFY(picture_in_case(box.read("c.json").toStdString()).empty());
  }

  void a_picture_with_no_time_plays_and_is_followed_on_disk() {
    const Sandbox box;
    box.write("c.json", with_view(R"("options": {"field": "p"})").c_str());
    Window window(box.path("c.json").toStdString());
    QVERIFY(window.session().playback().playing());
    box.write("c.json", with_view(R"("view": "xt", "time": 5)").c_str());
    QTRY_COMPARE(window.stage().current_view().key(), "xt");
    QVERIFY(window.session().playback().time() == 1e-4 && window.session().look("plane") == Look());
  }

  void a_bad_picture_is_refused_by_its_key() {
    for (const auto& [keys, cause] : {std::pair(R"("option": {})", "view"),
                                      {R"("options": {"field": "q"})", "view.options.field"},
                                      {R"("other_views": {"map": {"axis": 1}})", "view.other_views.map"},
                                      {R"("other_views": {"plane": {}})", "the view on show"},
                                      {R"("time": -1)", "view.time"}}) {
      const std::string text = with_view(keys);
      CHECK_CONTAINS(refusal([&] { read_saved_picture(text, parse_case(text)); }), cause);
    }
  }

  void other_changes_to_the_file_leave_the_picture() {
    const std::string text = with_view(R"("options": {"field": "p"} /* why */)");
    const std::string rewritten = rewrite_case(text, with_mesh(parse_case(text), 20)).value();
    QCOMPARE(picture_in_case(rewritten), picture_in_case(text));
    CHECK_CONTAINS(rewritten.c_str(), "/* why */");
  }

  void a_material_keeps_its_constants_as_the_format_rises() {
    const std::string text = R"({"format": 1, /* mine */ "fluids": ["water vapour"], "t_final": 1e-4,
      "domain": {"left": 0, "right": 1}, "regions": [{"p": 1e5, "theta": 400}]})";
    const std::string rewritten =
        rewrite_case_with_picture(text, parse_case(text), R"({"view": "xt"})").value();
    QVERIFY(parse_case(rewritten) == parse_case(text));
    CHECK_CONTAINS(rewritten.c_str(), "/* mine */");
  }

  void data_that_does_not_fit_is_named() {
    const Sandbox box;
    Window window("D");
    std::vector<double> places(Series::most_drawn);
    for (std::size_t i = 0; i < places.size(); ++i) places[i] = std::sqrt(static_cast<double>(i)) / 100;
    const DataSet set{"points", "x", {DataSet::most_series, {Field::p, share(places), share(places)}}};
    window.session().set_data({set, set});
    QVERIFY(window.open_view("waves") && window.files().save_to(box.path("c.json")));
    CHECK_CONTAINS(window.banner("errors").text(), "saved without the overlaid data");
    QCOMPARE(ui::origin_of(box.path("c.json").toStdString()).arrangement.value().view, "waves");
  }

  void a_long_record_is_kept_over_the_whole_run_from_any_view() {
    Window window("D");
    const double t_final = window.setup().t_final;
    std::vector<double> times(3 * Series::most_drawn);
    for (std::size_t i = 0; i < times.size(); ++i) {
      times[i] = t_final * (static_cast<double>(i) / static_cast<double>(times.size()) - 2);
    }
    window.session().set_data({{"record", "t", {{Field::p, share(times), share(times)}}}});
    Look look{.options = {{"shift", QString::number(2 * t_final, 'g', 17).toStdString()}}};
    look.set_axis("t", {0, t_final / 10});
    window.session().set_look("probes", look);
    for (const char* view : {"profiles", "probes"}) {
      window.stage().show_view(view);
      const Samples kept = window.session().picture().data.at(0).series.at(0).x;
      QVERIFY(kept->size() > 1000 && kept->back() - kept->front() > 0.99 * t_final);
    }
  }

  void a_crash_keeps_it_too() {
    QByteArray copy;
    {
      Window window("D");
      window.session().document().edit(case_with("D", {"t_final=1e-4"}), {});
      window.stage().show_view("xt");
      const auto copies = [] { return QDir(ui::data_folder()).entryInfoList({"unsaved-*.json"}); };
      QTRY_VERIFY(!copies().empty());
      copy = contents_of(copies().front().filePath());
    }
    save_to(ui::data_folder() + "/unsaved-1.json", copy);
    Window window;
    window.click("recover");
    QVERIFY(window.setup().t_final == 1e-4 && window.stage().current_view().key() == "xt");
  }

  void the_command_line_draws_it_unless_told_not_to() {
    const Sandbox box;
    box.write("plain.json", small_plane);
    box.write("c.json",
              with_view(R"("view": "xt", "other_views": {"plane": {"options": {"field": "p"}}})").c_str());
    const auto drawn = [&](const QString& arguments) {
      return box.mixtube("export " + arguments + " --type svg -o -").out;
    };
    QVERIFY(drawn("c.json").contains("Time") && drawn("c.json") == drawn("plain.json --view xt"));
    QVERIFY(drawn("c.json --view plane") == drawn("plain.json --option field=p"));
    QVERIFY(drawn("c.json --no-saved-view") == drawn("plain.json"));
    QCOMPARE(box.mixtube("export c.json -o f.png").err, "");
    box.write("c.json", with_view(R"("view": "nonsense")").c_str());
    QVERIFY(drawn("c.json").isEmpty() && drawn("c.json --no-saved-view") == drawn("plain.json"));
    box.write("c.json", with_view(R"("view": "waves")").c_str());
    CHECK_CONTAINS(box.mixtube("export c.json -o f.png").err,
                   "the view that was saved with the case is not used");
    box.write("broken.json",
              box.read("c.json").replace("\"N\": 12", "\"N\": 12, \"beta\": 9").replace("1e-4", "1"));
    QCOMPARE(box.mixtube("export broken.json -o f.png").status, 3);
  }

  void a_copied_command_does_not_add_to_the_saved_picture() {
    const Sandbox box;
    box.write("c.json", small_plane);
    Window window(box.path("c.json").toStdString());
    arrange_much(window);
    window.session().set_data({});
    window.trigger("save");
    QVERIFY(window.settle_at(1));
    const ui::View& view = window.stage().current_view();
    const ui::ExportSettings settings{.size = {{800, 500}}, .dpi = 96, .font_points = 9};
    const ui::Picture picture(view.drawing(), view.scene(), settings);
    const Outcome outcome = box.shell(
        ui::export_command(window.session().document().origin(), "profiles", picture, settings, "f"));
    QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
    QVERIFY(QImage(box.path("f.png")).convertToFormat(QImage::Format_RGB32) ==
            ui::Renderer().image(picture.figure, ui::page_of(picture.layout)));
  }

  void the_released_format_opens_whole() {
    const ui::Origin origin = ui::origin_of(data_path("formats/case-3.json").toStdString());
    const Arrangement picture = origin.arrangement.value();
    const Look& map = picture.other_looks.at("plane");
    QVERIFY(origin.setup.scheme.N == 100 && origin.setup.right_end == End::open);
    QVERIFY(picture.view == "profiles" && picture.time == 7.928e-5 && !picture.plays && picture.display.cut);
    QVERIFY(picture.pins.at(0).scheme.method == Method::hllc && picture.slot_of(0) == 0);
    QVERIFY(option_of(map, "plane", "field") == "p" && map.axis("x").is_limited());

    const Arrangement figure =
        ui::origin_of(data_path("formats/figure-3.png").toStdString()).arrangement.value();
    QVERIFY(figure.view == "probes" && figure.data.at(0).series.at(0).shift == 1e-3);
  }
};

MIXTUBE_SUITE(saved_picture, SavedPictureTest)

}  // namespace mixtube::test

#include "saved_picture_test.moc"
