#include "ui/views/convergence_view.h"

#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/run_labels.h"
#include "ui/views/convergence_figure.h"

namespace mixtube::ui {
namespace {

Table readable_table(const Convergence& study) {
  Table table{{"N"}};
  for (const Field field : primary_fields) {
    table.header.push_back(
        with_unit(to_plain(symbol_label(info(field).symbol)), qt(info(field).unit)).toStdString());
    table.header.emplace_back("order");
  }
  for (const Convergence::Row& row : study.rows) {
    std::vector<Cell>& cells = table.rows.emplace_back(1, std::to_string(row.N));
    for (std::size_t k = 0; k < primary_fields.size(); ++k) {
      cells.emplace_back(format_number(row.measures.errors[k], 3));
      cells.emplace_back(row.orders[k] ? QString::number(*row.orders[k], 'f', 2).toStdString() : "–");
    }
  }
  return table;
}

/// A tube's usual meshes would take a plane hours.
std::string meshes_in(const Case& setup, const Look& look) {
  std::string meshes = option_of(look, "convergence", "meshes");
  if (!setup.domain().has(Edge::top) || meshes != option_of({}, "convergence", "meshes")) return meshes;
  return domain_of(setup).y.span() > 2 * domain_of(setup).x.span() ? "8, 16, 32" : "30, 60, 120";
}

ConvergencePlan plan_in(const Case& setup, const Look& look) {
  return plan_convergence(setup, meshes_in(setup, look), option_of(look, "convergence", "reference"));
}

/// Pins that differ only in their mesh have one series. One that breaks down does not stop the others.
std::vector<StudiedRun> study_runs(const SceneRecipe& recipe, const StudyOptions& options) {
  std::vector<StudiedRun> runs{{with_mesh(recipe.setup, limits::least_N)}};
  for (const Pin& pin : recipe.pins) {
    StudiedRun run{with_mesh(pin.setup, limits::least_N), pin.slot};
    const auto is_same = [&](const StudiedRun& other) {
      return run_labels({other.setup, run.setup}, false)[1].endsWith("(pinned)");
    };
    if (std::ranges::none_of(runs, is_same)) runs.push_back(std::move(run));
  }
  const double share = 1.0 / static_cast<double>(runs.size());
  double done = 0;
  for (StudiedRun& run : runs) {
    try {
      run.study =
          study_convergence(run.setup, plan_in(run.setup, recipe.look), options.stage(done, done + share));
    } catch (const StudyBreakdown&) {
      if (!run.slot) throw;
    }
    done += share;
  }
  return runs;
}

Drawing convergence_drawing(const std::vector<StudiedRun>& runs) {
  return {[runs](const Scene& scene) { return convergence_figure(runs, scene); },
          [table = runs.empty() ? Convergence().table() : runs[0].study.table()](const Scene& /*scene*/) {
            return to_csv(table);
          }};
}

}  // namespace

ConvergenceView::ConvergenceView(Session& session)
    : StudyView(session, "convergence"),
      table_(new TableWidget("Errors and orders")),
      drawing_(convergence_drawing({})) {
  add_option_text("meshes", "Meshes", "The values of N, with commas between them.", 200);
  add_option_text("reference", "Reference",
                  "\"exact\", or the N of a finer mesh. If empty: the exact solution where it applies, and "
                  "otherwise eight times the finest mesh, or twice in a plane.",
                  80)
      ->setPlaceholderText("automatic");
  QStringList fields{"automatic", "ρ, p and u"};
  for (const Field field : primary_fields) fields << to_plain(symbol_label(info(field).symbol));
  add_option_list("convergence_field", "Of", "field", fields);
  finish_controls();
  layout()->addWidget(table_);
  table_->hide();
  connect(this, &View::refreshed, this,
          [this] { table_->setVisible(table_->rowCount() > 0 && !look().hidden.contains("table")); });
}

QLineEdit* ConvergenceView::add_option_text(const char* key, const QString& label, const QString& help,
                                            int width) {
  auto* edit = new QLineEdit;
  describe_widget(edit, key, label, help);
  edit->setMaximumWidth(width);
  add_control(edit);
  controls().setStretchFactor(edit, width / 40);
  connect(edit, &QLineEdit::editingFinished, this, [this, edit, key] {
    if (edit->isModified()) choose(key, edit->text().toStdString());
  });
  const auto show_option = [this, edit, key] {
    edit->setText(qt(key == std::string_view("meshes") ? meshes_in(session().document().current(), look())
                                                       : option(key)));
  };
  follow_look(show_option);
  connect(&session().document(), &Document::changed, edit, show_option);
  return edit;
}

Drawing ConvergenceView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return convergence_drawing(study_runs(recipe, options));
}

SceneRecipe ConvergenceView::subject() const {
  SceneRecipe recipe = subject_with({"meshes", "reference"});
  recipe.setup = with_mesh(recipe.setup, limits::least_N);
  std::ranges::copy_if(session().pins().pins(), std::back_inserter(recipe.pins), &Pin::visible);
  return recipe;
}

void ConvergenceView::discard() {
  drawing_ = convergence_drawing({});
  table_->clearContents();
}

void ConvergenceView::study() {
  plan_in(subject().setup, look());
  task().start([recipe = subject()](const StudyOptions& options) { return study_runs(recipe, options); },
               [this](const std::vector<StudiedRun>& runs) {
                 drawing_ = convergence_drawing(runs);
                 table_->show_table(readable_table(runs[0].study));
                 set_message("Against " + qt(runs[0].study.reference) + '.');
               });
}

}  // namespace mixtube::ui
