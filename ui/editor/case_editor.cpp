#include "ui/editor/case_editor.h"

#include <QRegularExpression>
#include <QTimer>
#include <QVBoxLayout>

#include "core/edit/edits.h"
#include "core/support/units.h"
#include "ui/editor/fluid_section.h"
#include "ui/editor/phase_section.h"
#include "ui/editor/physics_section.h"
#include "ui/editor/region_section.h"
#include "ui/editor/temperature_section.h"
#include "ui/editor/tube_section.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

class TitleSection : public EditorSection {
 public:
  explicit TitleSection(Draft& draft) : EditorSection(draft) {
    add_field("case_title", "Title", "Title",
              DraftField::for_text([](Case& setup) -> std::string& { return setup.title; }));
    add_field("case_description", "About", "Description",
              DraftField::for_text([](Case& setup) -> std::string& { return setup.description; }));
  }
};

/// Offers a shorter run once the waves leave the tube. It stands last, so that no row moves when it appears.
class TimeOffer : public EditorSection {
 public:
  explicit TimeOffer(Draft& draft) : EditorSection(draft) {
    setObjectName("waves_gone");
    QLabel* news = make_label({}, "warning", true);
    QPushButton* take = make_edit_button("take_suggested_time", "Run for the suggested time",
                                         "Ends the run while the waves are still in the tube.",
                                         [](Case& setup) { setup.t_final = suggested_t_final(setup); });
    add_row(nullptr, in_a_row({news, take}, 0));
    const auto show_draft = [=, this, &draft] {
      const std::optional<double> time = draft.problem() ? std::nullopt : time_waves_leave(draft.setup());
      setVisible(time.has_value());
      if (!time) return;
      news->setText("Waves leave the tube after about " + qt(format_quantity(*time, "s", 2)) + '.');
      take->setText("Run for " + qt(format_quantity(suggested_t_final(draft.setup()), "s")));
    };
    connect(&draft, &Draft::changed, this, show_draft);
    QTimer::singleShot(0, this, show_draft);  // once it has a parent, or it would be a window
    hide();
  }
};

/// The editor counts from 1, where a file's keys count from 0.
QString in_editors_words(const InputError& error) {
  static const QRegularExpression listed(R"(^(region|shape|fluid|probe|slider)s\[(\d+)\]\.?)");
  const QRegularExpressionMatch match = listed.match(error.what());
  if (!match.hasMatch()) return error.what();
  return QString("In %1 %2, ").arg(match.captured(1)).arg(match.captured(2).toInt() + 1) +
         QString(error.what()).mid(match.capturedEnd());
}

}  // namespace

CaseEditor::CaseEditor(Session& session) : draft_(session.document()) {
  QLabel* problem = make_label({}, "error", true);
  problem->setObjectName("case_problem");
  problem->hide();
  QPushButton* to_start = make_button(
      "edit_on_plots", "Drag on the plots",
      "Goes to t = 0, where borders and levels can be dragged on the plots, and shapes on a plane.");

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(12, 8, 12, 6);
  layout->setSpacing(4);
  layout->addWidget(new TitleSection(draft_));
  layout->addSpacing(6);
  auto* parts = new RegionSection(draft_, [&session](std::size_t part) { session.select(part); });
  for (const std::size_t index : {0, 1}) {
    layout->addWidget(new FluidSection(draft_, index, [parts] { return parts->index(); }));
  }
  layout->addWidget(new TemperatureSection(draft_));
  layout->addWidget(new PhaseSection(draft_, session));
  layout->addSpacing(6);
  auto* sides = new TubeSection(draft_);
  layout->addWidget(sides);
  connect(&session, &Session::side_chosen, sides, &TubeSection::show_values_of);
  layout->addSpacing(10);
  layout->addWidget(parts);
  connect(&session, &Session::part_chosen, parts, &RegionSection::choose);
  layout->addWidget(to_start);
  layout->addWidget(new PhysicsSection(draft_));
  layout->addWidget(problem);
  layout->addWidget(new TimeOffer(draft_));
  layout->addStretch();

  connect(to_start, &QPushButton::clicked, this, [&session] {
    session.playback().pause();
    session.playback().seek(0);
    emit session.view_requested(qt(usual_view(session.document().current())));
  });
  connect(&draft_, &Draft::changed, this, [this, problem, &document = session.document()] {
    const QList<DraftField*> fields = findChildren<DraftField*>();
    // The draft may have all that the document has, and a problem only with a button that could not act.
    const bool waits = draft_.problem() && draft_.setup() != document.current();
    QString reason = waits ? in_editors_words(*draft_.problem()) : QString();
    for (const DraftField* field : fields) {
      if (reason.isEmpty()) reason = field->unreadable();
    }
    document.set_held_back(reason);

    const auto shows_it = [](const DraftField* field) { return field->isVisible() && field->owns_problem(); };
    QStringList lines;
    if (draft_.problem() && std::ranges::none_of(fields, shows_it)) {
      lines << in_editors_words(*draft_.problem());
    }
    if (waits) lines << "Further edits wait until this is mended.";
    problem->setText(lines.join('\n'));
    problem->setVisible(!lines.empty());
  });
  connect(&draft_, &Draft::overruled, this, [problem] {
    problem->setText("The case was changed from elsewhere, in place of the edits that were waiting here.");
    problem->show();
  });
}

/// The sections refer to the draft, which as a member would otherwise go first.
CaseEditor::~CaseEditor() {
  qDeleteAll(findChildren<QWidget*>(Qt::FindDirectChildrenOnly));
}

}  // namespace mixtube::ui
