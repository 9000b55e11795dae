#include <QDir>
#include <QRegularExpression>

#include "core/io/presets.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"

namespace mixtube::test {

class ManualTest : public QObject {
  Q_OBJECT

  static QStringList anchors_in(const QString& path) {
    static const QRegularExpression heading("^#+ (.*)$", QRegularExpression::MultilineOption);
    static const QRegularExpression dropped("[^\\p{L}\\d _-]");
    QStringList anchors;
    for (const auto& match : heading.globalMatch(QString(contents_of(path)))) {
      anchors << match.captured(1).toLower().remove(dropped).replace(' ', '-');
    }
    return anchors;
  }

 private slots:
  void the_gallery_shows_every_preset() {
    const QString gallery = contents_of(SOURCE_DIR "/docs/gallery.md");
    for (const Preset& preset : presets()) {
      CHECK_CONTAINS(gallery, QString::fromStdString("## " + preset.setup.title + '\n'));
      CHECK_CONTAINS(gallery, QString::fromStdString("(images/gallery/" + preset.name + ".png)"));
    }
  }

  void every_link_and_source_path_leads_somewhere() {
    static const QRegularExpression link(R"(\]\((?!http)([^)#]*)#?([^)]*)\))");
    static const QRegularExpression source("`((?:app|compat|core|ui|tests|resources)/[a-z0-9_/.-]*)`");
    QFileInfoList pages = QDir(SOURCE_DIR "/docs").entryInfoList({"*.md"});
    pages << QFileInfo(SOURCE_DIR "/README.md");
    int links = 0;
    for (const QFileInfo& page : pages) {
      const QString text = contents_of(page.filePath());
      for (const auto& match : link.globalMatch(text)) {
        const QString target =
            match.captured(1).isEmpty() ? page.filePath() : page.dir().filePath(match.captured(1));
        const bool found = QFile::exists(target) &&
                           (match.captured(2).isEmpty() || anchors_in(target).contains(match.captured(2)));
        QVERIFY2(found, qPrintable(page.fileName() + ": " + match.captured()));
        ++links;
      }
      for (const auto& match : source.globalMatch(text)) {
        QVERIFY2(QFile::exists(SOURCE_DIR "/" + match.captured(1)),
                 qPrintable(page.fileName() + ": " + match.captured()));
      }
    }
    QVERIFY(links > 30);
  }
};

MIXTUBE_SUITE(manual, ManualTest)

}  // namespace mixtube::test

#include "manual_test.moc"
