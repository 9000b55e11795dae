#include "ui/lessons/lesson_panel.h"

#include <QBoxLayout>
#include <QScrollBar>
#include <QTextBlock>

#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/figure/label.h"
#include "ui/session/paths.h"

namespace mixtube::ui {
namespace {

/// Loads nothing. It must give some image, or Qt would try the name as a file by itself.
class SealedBrowser : public QTextBrowser {
 public:
  QVariant loadResource(int /*type*/, const QUrl& /*name*/) override {
    QImage nothing(1, 1, QImage::Format_ARGB32);
    nothing.fill(Qt::transparent);
    return nothing;
  }
};

void show_markdown(QTextBrowser& browser, const QString& markdown) {
  browser.document()->setMarkdown(markdown,
                                  QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectCommonMark) |
                                      QTextDocument::MarkdownNoHTML);
  QTextCursor everything(browser.document());
  everything.select(QTextCursor::Document);
  QTextBlockFormat airy;
  airy.setLineHeight(120, QTextBlockFormat::ProportionalHeight);
  airy.setBottomMargin(browser.font().pixelSize() * 0.7);
  everything.mergeBlockFormat(airy);
}

}  // namespace

LessonPanel::LessonPanel(Session& session, QMenu& menu, std::function<bool()> may_leave)
    : session_(session),
      may_leave_(std::move(may_leave)),
      title_(make_label({}, "heading", true)),
      place_(make_label({}, "muted")),
      text_(new SealedBrowser),
      back_button_(make_button("lesson_back", "Back", "Page Up does the same.")),
      next_button_(make_button("lesson_next", "Next", "Page Down does the same.", "primary")) {
  setObjectName("lesson");
  describe_widget(text_, "lesson_text", "Text of the lesson", {});
  text_->setOpenLinks(false);
  text_->setFocusPolicy(Qt::TabFocus);
  text_->document()->setDocumentMargin(0);
  QToolButton* leave = make_flat_button("lesson_end", "✕", "End the lesson");
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(14, 10, 12, 10);
  layout->addWidget(title_, 0, 0, 1, 3);
  layout->addWidget(leave, 0, 3, Qt::AlignTop | Qt::AlignRight);
  layout->addWidget(place_, 1, 0, 1, 4);
  layout->addWidget(text_, 2, 0, 1, 4);
  layout->addWidget(back_button_, 3, 0);
  layout->addWidget(next_button_, 3, 1, 1, 3);
  layout->setColumnStretch(2, 1);

  int number = 0;
  for (const Lesson& lesson : built_in_lessons()) {
    ++number;
    add_action(menu, QString("lesson%1").arg(number),
               QString(number < 10 ? "&%1. " : "%1. ").arg(number) + qt(lesson.title), {},
               [this, &lesson] { start(lesson); });
  }
  menu.addSeparator();
  add_action(menu, "open_lesson", "&Open a lesson…", {}, [this] {
    if (const QString path = ask_open_path(window(), "Open a lesson", "Lessons (*.json)"); !path.isEmpty()) {
      open(path);
    }
  });
  next_ =
      add_action(menu, "next_slide", "Next in the lesson", Qt::Key_PageDown, [this] { go_to(slide_ + 1); });
  back_ =
      add_action(menu, "previous_slide", "Back in the lesson", Qt::Key_PageUp, [this] { go_to(slide_ - 1); });
  connect(next_button_, &QPushButton::clicked, next_, &QAction::trigger);
  connect(back_button_, &QPushButton::clicked, back_, &QAction::trigger);
  connect(leave, &QToolButton::clicked, this, &LessonPanel::end);
  connect(&session.document(), &Document::changed, this, [this] {
    if (isHidden()) back_->setEnabled(false);
  });
  end();
}

void LessonPanel::start(const Lesson& lesson) {
  end();
  lesson_ = lesson;
  slides_.clear();
  for (std::size_t step = 0; step < lesson_.steps.size(); ++step) {
    slides_.push_back({step, false});
    if (lesson_.steps[step].has_answer) slides_.push_back({step, true});
  }
  title_->setText(user_label(lesson.title).left(200));
  go_to(0);
}

void LessonPanel::open(const QString& path) {
  try {
    start(read_lesson(native_path(path)));
  } catch (const InputError& error) {
    emit failed(error.what());
  }
}

void LessonPanel::go_to(std::size_t slide) {
  if (slide >= slides_.size()) {
    end();
    slide_ = slide;
    return back_->setEnabled(true);  // one press too many can be taken back, until the case is changed
  }
  const LessonStep& step = lesson_.steps[slides_[slide].step];
  const bool answered = slides_[slide].answered;
  if (!present(slide_at(slide))) return;
  std::vector<Slide> coming;
  for (std::size_t later = slide + 1; later < std::min(slide + 5, slides_.size()); ++later) {
    coming.push_back(slide_at(later));
  }
  session_.solve_ahead(coming);
  slide_ = slide;
  show();
  emit open_changed(true);
  place_->setText(QString("Step %1 of %2").arg(slides_[slide].step + 1).arg(lesson_.steps.size()));
  show_markdown(*text_, qt(step.question) + (answered ? "\n\n---\n\n" + qt(step.answer) : ""));
  text_->moveCursor(answered ? QTextCursor::End : QTextCursor::Start);
  next_button_->setText(step.has_answer && !answered  ? "Show the answer"
                        : slide + 1 == slides_.size() ? "Finish"
                                                      : "Next");
  next_button_->setAccessibleName(next_button_->text());
  next_->setEnabled(true);
  back_->setEnabled(slide > 0);
  back_button_->setEnabled(slide > 0);
}

const Slide& LessonPanel::slide_at(std::size_t slide) const {
  const LessonStep& step = lesson_.steps[slides_[slide].step];
  return slides_[slide].answered ? step.answered : step.asked;
}

bool LessonPanel::present(const Slide& slide) {
  // A case that has no file, and that the lesson itself holds, is not lost by leaving it.
  const Document& document = session_.document();
  const auto holds_case = [&](const LessonStep& step) { return step.asked.setup == document.current(); };
  const bool is_kept = document.origin().path.isEmpty() && document.held_back().isEmpty() &&
                       std::ranges::any_of(lesson_.steps, holds_case);
  if (!is_kept && !may_leave_()) return false;
  session_.show_slide(slide);
  return true;
}

void LessonPanel::end() {
  session_.solve_ahead({});
  hide();
  for (QAction* action : {next_, back_}) action->setEnabled(false);
  emit open_changed(false);
}

}  // namespace mixtube::ui
