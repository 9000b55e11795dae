#include "ui/export/export_dialog.h"
#include <QClipboard>
#include <QGuiApplication>
#include <QTabBar>
#include <QTabWidget>
#include "ui/export/command_text.h"
#include "ui/export/figure_warnings.h"
#include "ui/export/look_forms.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/scene_source.h"

namespace mixtube::ui {

namespace {

/// A figure that was opened gives its own page.
ExportSettings initial_settings(const Origin& origin, const View& view) {
  ExportSettings settings =
      ExportSettings::load(view.key(), view.moves() ? std::nullopt : std::optional(false));
  if (origin.arrangement && origin.arrangement->layout && qt(origin.arrangement->view) == view.key()) {
    settings.take_page(*origin.arrangement->layout);
  }
  return settings;
}

QString web_page_remark(const WebPage& page) {
  const QString runs = page.runs() == 1 ? "this run" : QString("%1 runs").arg(page.runs());
  return "One file that plays " + runs + " in a browser. " +
         (page.omissions().empty() ? QString() : as_sentence(page.omissions()));
}

}  // namespace

ExportDialog::ExportDialog(Session& session, View& view, QWidget* parent)
    : QDialog(parent),
      session_(session),
      view_(view),
      view_key_(view.key()),
      form_(new ExportForm(view, initial_settings(session.document().origin(), view))),
      preview_(new QLabel),
      remark_(make_label({}, "muted", true)),
      save_(make_button("save_export", "Save…", "Asks for a file name, and exports.", "primary")),
      copy_(make_button("copy_export", "Copy", "Copies this figure to the clipboard.")),
      command_(make_button("copy_command", "Copy command", "Copies the command that makes this figure.")) {
  setObjectName("export_dialog");
  setWindowTitle("Export");
  describe_widget(preview_, "preview", "Preview", {});
  preview_->setAlignment(Qt::AlignCenter);
  preview_->setMinimumSize(420, 320);
  preview_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  remark_->setObjectName("export_remark");
  QPushButton* dismiss = make_button("close_export", "Close", {});
  for (QPushButton* button : {save_, copy_, command_, dismiss}) {
    button->setAutoDefault(false);  // Enter only confirms a number
  }

  auto* buttons = new QHBoxLayout;
  for (QPushButton* button : {dismiss, command_, copy_, save_}) buttons->addWidget(button);
  auto* tabs = new QTabWidget;
  tabs->setObjectName("export_tabs");
  tabs->tabBar()->setAccessibleName("Kind of settings");
  tabs->addTab(form_, "Page");
  tabs->addTab(make_axes_form(view, [this] { form_->use_limits(); }), "Axes");
  tabs->addTab(make_curves_form(view), "Curves");
  tabs->setFixedWidth(form_->fontMetrics().averageCharWidth() * 54);
  remark_->setMinimumHeight(3 * fontMetrics().height());
  auto* grid = new QGridLayout(this);
  grid->setSpacing(12);
  grid->addWidget(tabs, 0, 0);
  grid->addWidget(remark_, 1, 0, Qt::AlignTop);
  grid->addLayout(buttons, 2, 0);
  grid->addWidget(preview_, 0, 1, 3, 1);
  grid->setColumnStretch(1, 1);
  grid->setRowStretch(0, 1);
  resize(1180, 620);
  connect(command_, &QPushButton::clicked, this, &ExportDialog::copy_command);

  connect(form_, &ExportForm::changed, this, &ExportDialog::show_preview);
  connect(&view, &View::refreshed, this, &ExportDialog::show_preview);
  connect(save_, &QPushButton::clicked, this, &ExportDialog::save_requested);
  connect(copy_, &QPushButton::clicked, this, &ExportDialog::copy_requested);
  connect(dismiss, &QPushButton::clicked, this, &QDialog::reject);
  connect(&solver_, &BackgroundTask::failed, this, [this](const QString& reason) {
    failure_ = reason;
    show_preview();
  });
  const std::optional<Arrangement>& opened = session.document().origin().arrangement;
  if (opened && qt(opened->view) == view.key() && !opened->times.empty()) form_->show_times(opened->times);
}

ExportDialog::~ExportDialog() {
  settings().save(view_key_);
}

void ExportDialog::resizeEvent(QResizeEvent* /*event*/) {
  show_preview();
}

void ExportDialog::copy_command() {
  try {
    const Document& document = session_.document();
    QGuiApplication::clipboard()->setText(export_command(
        document.origin(), view_key_.toStdString(), Picture(view_.drawing(), scene(), settings()), settings(),
        document.file_stem() + '-' + view_key_, form_->ranges()));
    remark_->setText("Copied the command.");
  } catch (const InputError& error) {
    remark_->setText(QString("No command makes this figure: %1.").arg(error.what()));
  }
}

Scene ExportDialog::scene() const {
  Scene shown = view_.scene();
  shown.sequence = sequence_;
  return shown;
}

WebPage ExportDialog::web_page() const {
  SceneRecipe recipe = recipe_of(Picture(view_.drawing(), scene(), settings()).scene);
  recipe.display.exact = true;
  return {recipe, form_->ranges()};
}

bool ExportDialog::solve_sequence() {
  const std::vector<double> times = form_->times();
  const Scene shown = view_.scene();
  const FrameRequest request = request_for(*shown.main.setup, shown.display, shown.look);
  if (times != times_ || request != request_) {
    std::tie(times_, request_) = std::pair(times, request);
    sequence_.clear();
    failure_.clear();
    solver_.cancel();
    if (times.empty()) return true;
    solver_.start(
        [recipe = recipe_of(shown), times](const StudyOptions& options) {
          return SceneSource(recipe, {.stop = options.stop}).with_sequence(times.back(), times).sequence;
        },
        [this](const std::vector<Scene>& sequence) {
          sequence_ = sequence;
          show_preview();
        });
  }
  if (!failure_.isEmpty()) throw InputError(failure_.toStdString());
  return sequence_.size() == times.size();
}

void ExportDialog::show_preview() {
  const ExportSettings chosen = settings();
  QString problem;
  try {
    if (!solve_sequence()) {
      remark_->setText("Solving the run at these times…");
      set_style_flag(remark_, "invalid", false);
      for (QPushButton* button : {save_, copy_, command_}) button->setEnabled(false);
      return;
    }
    const Picture made(view_.drawing(), scene(), chosen);
    const Figure& figure = made.figure;
    const Page page = page_of(made.layout);
    if (chosen.height_follows) form_->show_height(made.layout.height);
    const QSizeF room = QSizeF(preview_->size()) * devicePixelRatioF();
    QPixmap picture = QPixmap::fromImage(renderer_.image(
        figure, page, std::min(room.width() / page.pixels.width(), room.height() / page.pixels.height())));
    picture.setDevicePixelRatio(devicePixelRatioF());
    preview_->setPixmap(picture);

    const QSizeF millimetres = QSizeF(page.pixels) * 25.4 / page.dpi;
    QString remark = QString("%1 × %2 pixels, %3 × %4 mm.")
                         .arg(page.pixels.width())
                         .arg(page.pixels.height())
                         .arg(millimetres.width(), 0, 'f', 0)
                         .arg(millimetres.height(), 0, 'f', 0);
    if (page.is_cramped(figure)) remark += " The font is large for this page, so labels may be cut short.";
    if (!view_.ready() || session_.progress()) remark += " Some runs are still being solved.";
    remark += ' ' + movie_remark(chosen.format, page, chosen.timing);
    remark_->setText((remark.trimmed() + ' ' + export_remarks(figure, chosen.format)).trimmed());
    if (chosen.format == Format::html) remark_->setText(web_page_remark(web_page()));
    if (is_movie(chosen.format) && chosen.format != Format::frames && ffmpeg_path().isEmpty()) {
      problem =
          "GIF and MP4 need the program ffmpeg, which is not installed. Install it, or choose numbered PNG "
          "frames.";
    }
  } catch (const InputError& error) {
    problem = QString("Cannot export: %1.").arg(error.what());
    preview_->clear();
  }
  if (!problem.isEmpty()) remark_->setText(problem);
  set_style_flag(remark_, "invalid", !problem.isEmpty());
  for (QPushButton* button : {save_, copy_, command_}) button->setEnabled(problem.isEmpty());
  if (chosen.format == Format::html) copy_->setEnabled(false);
}

}  // namespace mixtube::ui
