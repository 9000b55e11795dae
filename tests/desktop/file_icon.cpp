// Stands in for a file manager: a small square in the screen's top left corner, from which a file is dragged.
// usage: file_icon FILE

#include <QApplication>
#include <QDrag>
#include <QMimeData>
#include <QUrl>
#include <QWidget>

namespace {

class FileIcon : public QWidget {
 protected:
  void mousePressEvent(QMouseEvent* /*event*/) override {
    auto* files = new QMimeData;
    files->setUrls({QUrl::fromLocalFile(QApplication::arguments().value(1))});
    auto* drag = new QDrag(this);
    drag->setMimeData(files);
    drag->exec(Qt::CopyAction);
  }

  void paintEvent(QPaintEvent* /*event*/) override {
    std::puts("shown");
    std::fflush(stdout);
  }
};

}  // namespace

int main(int argc, char** argv) {
  const QApplication application(argc, argv);
  FileIcon icon;
  icon.setWindowFlag(Qt::BypassWindowManagerHint);
  icon.setGeometry(0, 0, 16, 16);
  icon.show();
  return QApplication::exec();
}
