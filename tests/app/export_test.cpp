#include <QImage>
#include <QXmlStreamReader>

#include "core/io/case_file.h"
#include "tests/support/program.h"

namespace mixtube::test {

class ExportCommandTest : public QObject {
  Q_OBJECT

  static constexpr const char* title = "Über <b>&\"tube";

  static void write_titled_case(const Sandbox& box) {
    Case setup = case_with("D", {"a=0.123456789012345"});
    setup.title = title;
    box.write("case.json", to_json(setup).c_str());
  }

  static QString probe(const Sandbox& box, const QString& file) {
    return box
        .execute("ffprobe",
                 {"-v", "error", "-count_frames", "-show_entries",
                  "stream=codec_name,width,height,pix_fmt,nb_read_frames", "-of", "csv=p=0", box.path(file)})
        .out.trimmed();
  }

 private slots:
  void a_png_carries_its_case() {
    const Sandbox box;
    write_titled_case(box);
    QCOMPARE(box.mixtube("export case.json -o f.png --size 900x500 --dpi 100 --exact --fine").status, 0);
    CHECK_CONTAINS(probe(box, "f.png"), "png,900,500");
    QCOMPARE(QImage(box.path("f.png")).dotsPerMeterX(), 3937);
    QVERIFY(read_case(box.path("f.png").toStdString()) == read_case(box.path("case.json").toStdString()));
    QCOMPARE(box.mixtube("run f.png").out, box.mixtube("run case.json").out);
  }

  void any_other_png_says_that_it_has_none() {
    const Sandbox box;
    QImage plain(8, 8, QImage::Format_RGB32);
    plain.fill(Qt::red);
    plain.save(box.path("plain.png"));
    box.write("cut.png", box.read("plain.png").left(20));
    QCOMPARE(box.mixtube("run plain.png").status, 2);
    CHECK_CONTAINS(box.mixtube("run plain.png").err, "holds no case");
    CHECK_CONTAINS(box.mixtube("run cut.png").err, "damaged");
  }

  void a_pdf_has_real_text_and_no_image() {
    const Sandbox box;
    write_titled_case(box);
    QCOMPARE(box.mixtube("export case.json -o f.pdf --size 8x5in").status, 0);
    const QString text = box.execute("pdftotext", {"f.pdf", "-"}).out;
    for (const char* part : {title, "Pressure p (kPa)", "QGD"}) CHECK_CONTAINS(text, part);
    CHECK_CONTAINS(box.execute("pdfinfo", {"f.pdf"}).out, "576 x 360 pts");
    QCOMPARE(box.execute("pdfimages", {"-list", "f.pdf"}).out.count('\n'), 2);  // just the heading
  }

  void an_svg_is_well_formed_whatever_the_title() {
    const Sandbox box;
    write_titled_case(box);
    QCOMPARE(box.mixtube("export case.json -o f.svg --exact").status, 0);
    QXmlStreamReader xml(box.read("f.svg"));
    QStringList texts;
    while (!xml.atEnd()) {
      if (xml.readNext() == QXmlStreamReader::StartElement && xml.name() == u"text") {
        texts << xml.readElementText();
      }
    }
    QVERIFY2(!xml.hasError(), qPrintable(xml.errorString()));
    QVERIFY(texts.contains(title) && texts.contains("exact"));
    QVERIFY(!box.read("f.svg").contains("<image"));
  }

  void movies_play_whatever_their_names() {
    const Sandbox box;
    QDir(box.path(".")).mkdir("http:");
    QCOMPARE(box.mixtube("export D --output=-y$(x);%d.mp4 --size 641x360 --seconds 0.5 --fps 20").status, 0);
    QCOMPARE(probe(box, "-y$(x);%d.mp4"), "h264,642,360,yuv420p,10");
    QCOMPARE(box.mixtube("export D -o http:/m.gif --size 480x270 --seconds 1 --fps 10").status, 0);
    QCOMPARE(probe(box, "http:/m.gif"), "gif,480,270,bgra,10");
  }

  void without_ffmpeg_it_offers_frames() {
    Sandbox box;
    box.environment.insert("PATH", box.path("."));
    const Outcome outcome = box.mixtube("export D -o m.mp4");
    QCOMPARE(outcome.status, 1);
    CHECK_CONTAINS(outcome.err, "--frames");
    QCOMPARE(box.mixtube("export D --frames -o m --size 320x180 --seconds 0.3 --fps 10").status, 0);
    QCOMPARE(QDir(box.path("m")).entryList(QDir::Files),
             (QStringList{"frame-00001.png", "frame-00002.png", "frame-00003.png"}));
    QCOMPARE(box.mixtube("export D --frames -o m").status, 2);
  }

  void failures_leave_an_existing_file() {
    Sandbox box;
    box.write("ffmpeg", "#!/bin/sh\necho 'the encoder is unwell' >&2\nexit 1\n");
    QFile::setPermissions(box.path("ffmpeg"), QFile::ReadOwner | QFile::ExeOwner);
    box.environment.insert("PATH", box.path(".") + ':' + box.environment.value("PATH"));
    for (const char* name : {"old.mp4", "old.png"}) box.write(name, "old");
    const std::tuple<QString, int, QString> calls[] = {{"D -o old.mp4", 1, "unwell"},
                                                       {"D -o old.png --size 16385x100", 2, "16384"},
                                                       {"D -o old.png --dpi 4000", 2, "16384"},
                                                       {"D -o old.png --size big", 2, "WxH"},
                                                       {"D -o old.png --font nan", 2, "--font"},
                                                       {"D -o old.jpg", 2, "png, pdf, svg, gif, mp4 or html"},
                                                       {"D -o missing/f.png", 1, "folder is missing"},
                                                       {"B --set beta=1 -o old.png", 3, "broke down"}};
    for (const auto& [call, status, message] : calls) {
      const Outcome outcome = box.mixtube("export " + call);
      QCOMPARE(outcome.status, status);
      CHECK_CONTAINS(outcome.err, message);
    }
    const Outcome full = box.execute("sh", {"-c", "ulimit -f 4; exec \"$0\" export D -o old.png", PROGRAM});
    QCOMPARE(full.status, 1);
    CHECK_CONTAINS(full.err, "File too large");
    QVERIFY(box.read("old.png") == "old" && box.read("old.mp4") == "old");
    QCOMPARE(box.files().size(), 3);
  }
};

MIXTUBE_SUITE(export, ExportCommandTest)

}  // namespace mixtube::test

#include "export_test.moc"
