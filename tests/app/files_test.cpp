#include <QImage>
#include <QStandardPaths>
#include <csignal>

#include "core/io/case_file.h"
#include "tests/support/program.h"

namespace mixtube::test {

class CommandFilesTest : public QObject {
  Q_OBJECT

  static constexpr const char* tiny = " --size 320x180 --seconds 0.2 --fps 10";

  /// Puts a script in front of the real ffmpeg, which it knows as $real.
  static void wrap_ffmpeg(Sandbox& box, const QByteArray& script) {
    box.write("ffmpeg",
              "#!/bin/bash\nreal=" + QStandardPaths::findExecutable("ffmpeg").toUtf8() + '\n' + script);
    QFile::setPermissions(box.path("ffmpeg"), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    box.environment.insert("PATH", box.path(".") + ':' + qEnvironmentVariable("PATH"));
  }

 private slots:
  void only_tune_may_write_over_its_case() {
    const Sandbox box;
    const QByteArray file = "// mine\n" + QByteArray(to_json(case_with("D")).c_str());
    box.write("c.json", file);
    QCOMPARE(box.shell("ln -s c.json link; mixtube export c.json -o f.png --size 320x180").status, 0);
    for (const char* call : {"run c.json -o c.json", "run c.json --summary ./c.json", "exact link -o c.json",
                             "converge c.json --meshes 50 -o link", "sweep c.json --vary a=1:2:2 -o c.json",
                             "export f.png -o f.png", "tune f.png -o f.png"}) {
      const Outcome outcome = box.mixtube(call);
      QCOMPARE(outcome.status, 2);
      CHECK_CONTAINS(outcome.err, "would be lost");
    }
    QCOMPARE(box.read("c.json"), file);
    QCOMPARE(box.mixtube("tune c.json -o c.json").status, 0);
    QVERIFY(box.read("c.json").startsWith("// mine\n") && box.read("c.json") != file);
  }

  void results_that_share_a_stream_all_arrive() {
    const Sandbox box;
    const QByteArray profile = box.mixtube("run C").out;
    QCOMPARE(box.mixtube("run C -o -").out, profile);
    for (const QString summary : {"/dev/stdout", "-", "f", "/dev/fd/1"}) {
      QCOMPARE(box.shell("mixtube run C --summary " + summary + " > f").status, 0);
      QVERIFY2(box.read("f").startsWith("{\n  \"status\"") && box.read("f").endsWith("}\n" + profile),
               qPrintable(summary));
    }
    QCOMPARE(box.files(), QStringList{"f"});
    QVERIFY(box.mixtube("export D -o - --size 320x180").out.startsWith("\x89PNG"));
    QVERIFY(box.mixtube(QString("export D -o - --type gif") + tiny).out.startsWith("GIF89a"));
  }

  void a_closed_pipe_or_a_signal_leaves_nothing() {
    const Sandbox box;
    const Outcome piped =
        box.shell("mixtube run B --set N=5000 --set t_final=1e-5 --summary s | true; exit ${PIPESTATUS[0]}");
    QCOMPARE(piped.status, 128 + SIGPIPE);
    QCOMPARE(piped.err, "");
    for (const QString call : {"run B --set N=5000 --set t_final=1e-5 --summary s > pipe",
                               "export D --frames -o m --seconds 600"}) {
      const Outcome hung_up = box.shell(
          "mkfifo pipe; exec 3<>pipe; \"$0\" " + call +
          " & for try in {1..3000}; do ls .*.part && break; sleep 0.02; done; kill -HUP $!; wait $!");
      QCOMPARE(hung_up.status, 128 + SIGHUP);
      QCOMPARE(box.shell("rm pipe; ls -A").out, "");
    }
  }

  void a_dangling_link_is_followed() {
    const Sandbox box;
    QCOMPARE(
        box.shell("mkdir d; ln -s d/second first; ln -s ../real.csv d/second; mixtube run D -o first").status,
        0);
    QVERIFY(QFileInfo(box.path("first")).isSymLink() && box.read("real.csv").startsWith("x,rho"));
    CHECK_CONTAINS(box.shell("ln -s loop loop; mixtube run D -o loop").err, "symbolic links");
  }

  void frames_go_into_the_current_folder() {
    const Sandbox box;
    box.write("notes.txt", "mine");
    QCOMPARE(box.mixtube(QString("export D --frames -o .") + tiny).status, 0);
    QCOMPARE(box.shell("ls -A").out, "frame-00001.png\nframe-00002.png\nnotes.txt\n");
  }

  void names_need_not_be_utf8() {
    const Sandbox box;
    const Outcome outcome =
        box.shell(QString("set -e; n=$'caf\\xe9'; mkdir $n; cd $n; mixtube export D -o $n.png --size "
                          "320x180; mixtube run $n.png -o $n.csv;"
                          "mixtube export $n.png -o $n.mp4 %1; mixtube export D --frames -o $n %1; test -s "
                          "$n.csv -a -s $n.mp4 -a -s $n/frame-00002.png;"
                          "cd ..; rm -r $n")
                      .arg(tiny));
    QVERIFY2(outcome.status == 0, qPrintable(outcome.err));
  }

  void a_figure_keeps_its_case_through_a_pipe_and_imagemagick() {
    const Sandbox box;
    Case setup = case_with("D");
    setup.title = "Über θ 💥";
    box.write("c.json", to_json(setup).c_str());
    QCOMPARE(box.shell("mixtube export c.json -o f.png --size 640x360 && convert f.png -resize 50% small.png")
                 .status,
             0);
    QVERIFY(read_case(box.path("small.png").toStdString()) == setup);
    QCOMPARE(box.shell("cat small.png | mixtube run /dev/stdin").out, box.mixtube("run D").out);
  }

  void numbers_are_decimal() {
    const Sandbox box;
    QCOMPARE(box.mixtube("export D -o f.png --size 4x3in --dpi 0100 --threads 08").status, 0);
    QCOMPARE(QImage(box.path("f.png")).size(), QSize(400, 300));
    for (const char* option : {"--dpi 0x64", "--dpi 100.5", "--fps 1,5", "--threads 0x2"}) {
      CHECK_CONTAINS(box.mixtube(QString("export D -o f.png ") + option).err, "must be a whole number");
    }
  }

  void a_fast_gif_keeps_its_length() {
    const Sandbox box;
    CHECK_CONTAINS(box.mixtube("export D -o m.gif --size 160x90 --seconds 0.5 --fps 60").err, "50 frames");
    QCOMPARE(box.execute("identify", {"-format", "%T", "m.gif"}).out, QByteArray(25, '2'));  // hundredths
  }

  void a_movie_stands_or_falls_by_its_bytes() {
    Sandbox box;
    for (const QString name : {"m.mp4", "m.gif"}) {
      wrap_ffmpeg(box, "echo 'a harmless remark' >&2; exec $real \"$@\"");
      const Outcome chatty = box.mixtube("export D -o " + name + tiny);
      QCOMPARE(chatty.status, 0);
      CHECK_CONTAINS(chatty.err, "a harmless remark");
      const QByteArray whole = box.read(name);
      wrap_ffmpeg(box, "$real \"$@\"; truncate -s -20 \"${@: -1}\"");
      CHECK_CONTAINS(box.mixtube("export C -o " + name + tiny).err, "cut off");
      QCOMPARE(box.read(name), whole);
    }
  }

  void the_desktop_tells_a_case_from_other_json() {
    Sandbox box;
    box.write("case.json", to_json(case_with("D")).c_str());
    box.write("other.json", "{\"domain\": 1}");
    box.environment.insert("XDG_DATA_DIRS", box.path("."));
    const QString types =
        box.shell("mkdir -p mime/packages; cp /usr/share/mime/packages/freedesktop.org.xml '" SOURCE_DIR
                  "/resources/mixtube-mime.xml' mime/packages; update-mime-database mime;"
                  "gio info -a standard::content-type case.json other.json | awk '/content-type/ {print $2}'")
            .out;
    QCOMPARE(types, "application/x-mixtube-case+json\napplication/json\n");
    CHECK_CONTAINS(contents_of(SOURCE_DIR "/resources/mixtube.desktop"),
                   "MimeType=" + types.section('\n', 0, 0));
  }
};

MIXTUBE_SUITE(files, CommandFilesTest)

}  // namespace mixtube::test

#include "files_test.moc"
