#include "ui/window/manual.h"

#include <QCoreApplication>
#include <QDesktopServices>
#include <QDir>
#include <QGridLayout>
#include <QPushButton>
#include <QRegularExpression>
#include <QScrollBar>

#include "ui/controls/widgets.h"
#include "ui/window/manual_layout.h"

namespace mixtube::ui {
namespace {

QString text_of_file(const QString& path) {
  QFile file(path);
  return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

}  // namespace

QString manual_folder() {
  for (const char* place : {MIXTUBE_MANUAL_FROM_PROGRAM, "..", "../..", "../../.."}) {
    const QDir folder(QDir::cleanPath(QCoreApplication::applicationDirPath() + '/' + place));
    if (folder.exists("README.md") && folder.exists("docs/planes.md")) return folder.path();
  }
  return {};
}

ManualWindow::ManualWindow(const QString& folder, QWidget* parent)
    : QDialog(parent),
      folder_(folder),
      search_(new QLineEdit),
      pages_(new QListWidget),
      text_(new QTextBrowser),
      back_(make_button("manual_back", "Back", "Goes back to where the last link was.")) {
  setObjectName("manual_window");
  setWindowTitle("Manual");
  describe_widget(search_, "manual_search", "Search the manual",
                  "Lists the pages that hold this text. Enter finds the next place.");
  describe_widget(pages_, "manual_pages", "Pages", {});
  describe_widget(text_, "manual_text", "Text of the page", {});
  search_->setPlaceholderText("Search");
  text_->setOpenLinks(false);
  back_->setAutoDefault(false);
  back_->setEnabled(false);
  for (QWidget* left : std::initializer_list<QWidget*>{search_, pages_, back_}) {
    left->setFixedWidth(parent->fontMetrics().height() * 14);
  }
  auto* layout = new QGridLayout(this);
  layout->addWidget(search_, 0, 0);
  layout->addWidget(pages_, 1, 0);
  layout->addWidget(back_, 2, 0);
  layout->addWidget(text_, 0, 1, 3, 1);
  resize(QSize(1120, 900).boundedTo(parent->size() - QSize(40, 50)));
  list_pages();

  connect(text_, &QTextBrowser::anchorClicked, this, &ManualWindow::follow_link);
  connect(pages_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* page) {
    if (page == nullptr) return;
    load(page->data(Qt::UserRole).toString(), {});
    find_next();
  });
  connect(search_, &QLineEdit::textChanged, this, &ManualWindow::search);
  connect(search_, &QLineEdit::returnPressed, this, &ManualWindow::find_next);
  connect(back_, &QPushButton::clicked, this, [this] {
    const auto [path, place] = history_.back();
    history_.pop_back();
    back_->setEnabled(!history_.empty());
    load(path, {});
    text_->verticalScrollBar()->setValue(place);
  });
}

/// The README's last table lists the pages.
void ManualWindow::list_pages() {
  static const QRegularExpression row(R"(^\| \[([^\]]+)\]\((docs/[a-z-]+\.md)\) \|)",
                                      QRegularExpression::MultilineOption);
  const auto add = [this](const QString& title, const QString& path) {
    (new QListWidgetItem(title, pages_))->setData(Qt::UserRole, folder_ + '/' + path);
  };
  add("MixTube", "README.md");
  for (const QRegularExpressionMatch& match : row.globalMatch(text_of_file(folder_ + "/README.md"))) {
    add(match.captured(1), match.captured(2));
  }
}

void ManualWindow::show_page(const QString& page) {
  show();
  raise();
  activateWindow();
  search_->clear();
  load(folder_ + "/docs/" + page.section('#', 0, 0), page.section('#', 1));
  text_->setFocus();
}

void ManualWindow::follow_link(const QUrl& link) {
  if (!link.isRelative()) {
    QDesktopServices::openUrl(link);
    return;
  }
  const QString path =
      link.path().isEmpty() ? path_ : QDir::cleanPath(QFileInfo(path_).path() + '/' + link.path());
  if (!path.startsWith(folder_ + '/') || !QFile::exists(path)) return;
  history_.emplace_back(path_, text_->verticalScrollBar()->value());
  back_->setEnabled(true);
  load(path, link.fragment(QUrl::FullyDecoded));
}

void ManualWindow::load(const QString& path, const QString& anchor) {
  path_ = path;
  lay_out_page(*text_, text_of_file(path), QFileInfo(path).path());
  const QSignalBlocker quiet(pages_);
  for (int row = 0; row < pages_->count(); ++row) {
    if (pages_->item(row)->data(Qt::UserRole) == path) pages_->setCurrentRow(row);
  }
  scroll_to_heading(*text_, anchor);
}

void ManualWindow::search() {
  QListWidgetItem* first = nullptr;
  for (int row = 0; row < pages_->count(); ++row) {
    QListWidgetItem* page = pages_->item(row);
    page->setHidden(!text_of_file(page->data(Qt::UserRole).toString())
                         .simplified()
                         .contains(search_->text(), Qt::CaseInsensitive));
    if (first == nullptr && !page->isHidden()) first = page;
  }
  if (first != nullptr && (pages_->currentItem() == nullptr || pages_->currentItem()->isHidden())) {
    return pages_->setCurrentItem(first);
  }
  if (search_->text().isEmpty()) return;
  text_->moveCursor(QTextCursor::Start);
  find_next();
}

void ManualWindow::find_next() {
  if (search_->text().isEmpty() || text_->find(search_->text())) return;
  text_->moveCursor(QTextCursor::Start);
  text_->find(search_->text());
}

}  // namespace mixtube::ui
