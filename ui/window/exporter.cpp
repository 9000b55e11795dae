#include "ui/window/exporter.h"

#include <QClipboard>
#include <QGuiApplication>

#include "core/support/files.h"
#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/controls/question.h"
#include "ui/export/export_dialog.h"
#include "ui/export/figure_warnings.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/session/captions.h"
#include "ui/session/paths.h"
#include "ui/views/plane_figure.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {

namespace {

/// The fields that a figure's maps show, in the domain and in its mirror image.
std::vector<Field> coloured_fields(const Figure& figure) {
  std::vector<Field> fields;
  for (const Axis* axis : is_to_scale(figure) ? axes_of(figure) : std::vector<const Axis*>()) {
    const std::span<const FieldInfo> known = all_fields();
    const auto found = std::ranges::find(known, axis->key, &FieldInfo::key);
    if (found != known.end()) fields.push_back(found->field);
  }
  return fields;
}

}  // namespace

Exporter::Exporter(Session& session, Stage& stage, QMenu& menu)
    : Banner("exporting", "notice"), session_(session), stage_(stage), progress_(new QProgressBar) {
  describe_widget(progress_, "export_progress", "Progress of the export", {});
  progress_->setTextVisible(false);
  progress_->setFixedWidth(160);
  layout()->addWidget(progress_);
  cancel_ =
      add_button("export_cancel", "Cancel", "Stops the export, and leaves any existing file as it was.");
  fade_.setSingleShot(true);
  connect(&fade_, &QTimer::timeout, this, [this] { set_text({}); });
  connect(cancel_, &QPushButton::clicked, this, [this] { end(path_, "it was cancelled"); });
  connect(&writer_, &BackgroundTask::failed, this, [this](const QString& reason) { end(path_, reason); });

  connect(&writer_, &BackgroundTask::changed, this, [this] {
    if (writer_.progress() > 0) progress_->setValue(qRound(100 * writer_.progress()));
  });

  figure_actions_ << add_action(menu, "export", "&Export a figure, a movie or a page…", Qt::CTRL | Qt::Key_E,
                                [this] { open_dialog(); });
  QAction* paper = add_action(menu, "export_paper", "Export the figure as in the &paper…", {}, [this] {
    const QString path = ask_path(window(), {"pdf", "png", "svg"}, "Figures (*.pdf *.png *.svg)");
    if (!path.isEmpty()) export_paper_figure_to(path);
  });
  add_action(menu, "export_data", "Export the &data…", Qt::CTRL | Qt::SHIFT | Qt::Key_E, [this] {
    const bool has_map = info_of_view("plane").suits(session_.document().current());
    if (has_map) session_.playback().pause();
    const QString path =
        has_map ? ask_path(window(), {"csv", "vti"}, "Tables, or images for ParaView (*.csv *.vti)")
                : ask_path(window(), {"csv"}, "Tables (*.csv)");
    if (!path.isEmpty()) export_data_to(path);
  });
  figure_actions_ << add_action(
      menu, "copy_figure", "&Copy the figure", Qt::CTRL | Qt::SHIFT | Qt::Key_C, [this] {
        ExportSettings settings = ExportSettings::load(stage_.current_view().key(), false);
        settings.format = Format::png;
        settings.panels = ExportSettings::as_on_show;
        copy(settings);
      });
  const auto follow_case = [paper, &session] {
    paper->setEnabled(session.document().origin().is_from_paper());
  };
  connect(&session.document(), &Document::changed, paper, follow_case);
  follow_case();
}

void Exporter::open_dialog() {
  if (!session_.scene().main) return;
  session_.playback().pause();
  auto* dialog = new ExportDialog(session_, stage_.current_view(), this);
  dialog->setAttribute(Qt::WA_DeleteOnClose);
  connect(dialog, &ExportDialog::copy_requested, this, [this, dialog] {
    copy(dialog->settings(), dialog->scene().sequence);
    dialog->accept();
  });
  connect(dialog, &ExportDialog::save_requested, this, [this, dialog] {
    ExportSettings settings = dialog->settings();
    const QString suffix = settings.format == Format::frames ? "" : qt(name_in(format_keys, settings.format));
    QStringList suffixes{suffix};
    for (const std::string_view other : format_suffixes) suffixes << qt(other);
    const QString path = ask_path(
        dialog, suffixes, suffix.isEmpty() ? "A new folder (*)" : suffix.toUpper() + " (*." + suffix + ')');
    if (path.isEmpty()) return;
    if (suffixes.mid(1).contains(QFileInfo(path).suffix(), Qt::CaseInsensitive)) {
      settings.format = format_of(path);
    }
    if (settings.format == Format::html) {
      export_web_page_to(path, [dialog] { return dialog->web_page(); });
    } else {
      export_to(path, settings, is_movie(settings.format) ? std::vector<Scene>() : dialog->scene().sequence);
    }
    dialog->accept();
  });
  dialog->addAction(window()->findChild<QAction*>("manual"));
  dialog->open();
}

QString Exporter::ask_path(QWidget* parent, const QStringList& suffixes, const QString& filter) {
  if (!session_.scene().main) return {};
  return ask_save_path(parent, "Export", session_.document().file_stem() + '-' + stage_.current_view().key(),
                       suffixes, filter);
}

Scene Exporter::scene_with(std::vector<Scene> sequence) const {
  Scene scene = stage_.current_view().scene();
  scene.sequence = std::move(sequence);
  return scene;
}

void Exporter::export_to(const QString& path, const ExportSettings& settings, std::vector<Scene> sequence) {
  begin(path, [&] {
    const View& view = stage_.current_view();
    const std::string key = view.key().toStdString();
    const Picture picture(view.drawing(), scene_with(std::move(sequence)), settings);
    const Page page = page_of(picture.layout);
    remark_ = export_remarks(picture.figure, settings.format);
    if (!is_movie(settings.format)) {
      return write(path, Renderer().file(picture.figure, page, settings.format,
                                         provenance_of(picture.scene, key, picture.layout)));
    }
    if (!view.moves()) throw InputError("this view does not change with time, and so makes no movie");
    remark_ = (remark_ + ' ' + movie_remark(settings.format, page, settings.timing)).trimmed();
    movie_ = std::make_unique<MovieExport>(MovieExport::Order{recipe_of(picture.scene), view.drawing().figure,
                                                              key, picture.layout, settings.timing,
                                                              settings.format, path});
    connect(movie_.get(), &MovieExport::progressed, progress_, [this](double fraction) {
      progress_->setRange(0, 100);
      progress_->setValue(qRound(100 * fraction));
    });
    connect(movie_.get(), &MovieExport::remarked, this,
            [this](const QString& remark) { remark_ += ' ' + remark; });
    // Queued, because `end` destroys the sender.
    connect(
        movie_.get(), &MovieExport::ended, this, [this, path](const QString& failure) { end(path, failure); },
        Qt::QueuedConnection);
  });
}

void Exporter::export_web_page_to(const QString& path, const std::function<WebPage()>& plan) {
  begin(path, [&] {
    if (stage_.current_view().key() != qt(usual_view(session_.document().current()))) {
      throw InputError("a web page shows a tube's profiles or a plane's map, and not this view");
    }
    const WebPage page = plan();
    if (!page.omissions().empty()) remark_ = as_sentence(page.omissions());
    progress_->setRange(0, 100);
    progress_->setValue(0);
    writer_.start(
        [page, stem = QFileInfo(path).completeBaseName()](const StudyOptions& options) {
          return page.make(stem, options);
        },
        [this, path, runs = page.runs()](const WebPage::Result& result) {
          if (result.broken_runs > 0) {
            remark_ +=
                QString(" %1 of %2 runs broke down, and the page says so.").arg(result.broken_runs).arg(runs);
          }
          write(path, [html = result.html] { return QByteArray::fromStdString(html); });
        });
  });
}

void Exporter::export_data_to(const QString& path) {
  begin(path, [&] {
    const View& view = stage_.current_view();
    require_solved(view.scene());
    const bool as_image = QFileInfo(path).suffix().toLower() == "vti";
    Scene shown = view.scene();
    shown.table_fields = coloured_fields(view.canvas().whole());
    write(path, [drawing = view.drawing(), scene = std::move(shown), as_image] {
      return QByteArray::fromStdString(as_image ? plane_image(scene) : csv_of(drawing, scene));
    });
  });
}

void Exporter::export_paper_figure_to(const QString& path) {
  begin(path, [&] {
    const Format format = format_of(path);
    if (!is_still(format)) throw InputError("the paper's figure can be PDF, PNG or SVG");
    writer_.start(
        [recipe = paper_recipe(session_.document().origin().setup)](const StudyOptions& options) {
          return SceneSource(recipe, {.stop = options.stop}).at(recipe.setup.t_final);
        },
        [this, path, format](const Scene& scene) {
          const Layout layout = two_columns.layout();
          write(path, Renderer().file(composed(profile_figure(scene), {}, layout), page_of(layout), format,
                                      provenance_of(scene, "profiles", layout)));
        });
  });
}

bool Exporter::may_abandon() {
  return !busy() ||
         ask(window(), "Export under way", "“" + QFileInfo(path_).fileName() + "” is still being exported.",
             {"&Quit without it"});
}

void Exporter::copy(const ExportSettings& settings, std::vector<Scene> sequence) {
  if (!session_.scene().main) return;
  try {
    const Picture picture(stage_.current_view().drawing(), scene_with(std::move(sequence)), settings);
    QGuiApplication::clipboard()->setImage(Renderer().image(picture.figure, page_of(picture.layout)));
    if (!busy()) announce("Copied the figure.", export_remarks(picture.figure, Format::png));
  } catch (const std::exception& error) {
    stage_.show_error(QString("The figure was not copied: %1.").arg(error.what()));
  }
}

void Exporter::begin(const QString& path, const std::function<void()>& work) {
  if (busy()) {
    return stage_.show_error("Another export is under way. Wait for it, or cancel it, and try again.");
  }
  path_ = path;
  remark_.clear();
  fade_.stop();
  stage_.show_error({});
  progress_->setRange(0, 0);
  progress_->show();
  cancel_->show();
  set_text("Exporting " + path);
  try {
    work();
  } catch (const std::exception& error) {
    end(path, error.what());
  }
}

void Exporter::write(const QString& path, const std::function<QByteArray()>& bytes) {
  writer_.start(
      [path, bytes](const StudyOptions& options) {
        AtomicFile file(native_path(path));
        file.write(bytes().toStdString());
        throw_if_stopped(options.stop);
        file.commit();
        return true;
      },
      [this, path](bool /*written*/) { end(path, {}); });
}

void Exporter::end(const QString& path, const QString& failure) {
  writer_.cancel();
  movie_.reset();
  if (failure.isEmpty()) return announce("Saved " + path, remark_);
  set_text({});
  stage_.show_error("Nothing was exported: " + failure + '.');
}

void Exporter::announce(const QString& news, const QString& remark) {
  progress_->hide();
  cancel_->hide();
  set_text((news + "  " + remark).trimmed());
  fade_.start(remark.isEmpty() ? 4000 : 15'000);
}

}  // namespace mixtube::ui
