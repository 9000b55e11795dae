#pragma once

#include <QObject>
#include <QTimer>

#include "core/lesson/lesson.h"
#include "ui/session/document.h"
#include "ui/session/pin_board.h"
#include "ui/session/playback.h"
#include "ui/session/run_pool.h"
#include "ui/session/scene.h"
#include "ui/session/stability_watch.h"

namespace mixtube::ui {

/// Keeps the scene a function of the document's case and the playback's time.
class Session : public QObject {
  Q_OBJECT

 public:
  explicit Session(const Origin& origin);

  Document& document() { return document_; }
  const Document& document() const { return document_; }
  Playback& playback() { return playback_; }
  PinBoard& pins() { return pins_; }
  const StabilityWatch& stability() const { return stability_; }
  const Display& display() const { return display_; }
  void set_display(const Display& display);
  /// Each view has its own. Another case keeps only its options.
  Look look(std::string_view view) const;
  void set_look(std::string_view view, const Look& look);

  const std::vector<DataSet>& data() const { return data_; }
  void set_data(std::vector<DataSet> data);

  /// Goes to the arrangement's time, with its display, pins and looks, and asks for its view.
  void arrange(const Arrangement& arrangement);
  /// Opens a lesson's case with its arrangement in one move, so that a run which it shares with the slide
  /// before goes on.
  void show_slide(const Slide& slide);
  /// Solves the runs of these slides in the background, once those on show are done.
  void solve_ahead(std::span<const Slide> slides);

  /// The shape that is selected, on the map and in the editor; see `Case::part`.
  std::optional<std::size_t> selected_shape() const;
  /// A region's number selects no shape.
  void select(std::optional<std::size_t> part);

  /// The window says by this which view is on show.
  void set_view(std::string key) { view_ = std::move(key); }
  /// All that decides the picture besides the case, as a case file keeps it.
  Arrangement picture() const;

  /// Its frames carry their own cases: until an edit's first frame arrives, this is the picture before it.
  const Scene& scene() const { return scene_; }
  /// Whether the scene shows the current case at the current time, with every run solved to its end.
  bool settled() const;
  /// The part that is solved, while any run is being solved.
  std::optional<double> progress() const;

  /// Pauses, and moves by one step of the solver.
  void step(bool forward);

 signals:
  void scene_changed();
  void display_changed();
  void look_changed();
  void data_changed();
  void view_requested(const QString& key);
  /// The user has drawn or picked a shape; see `Case::part`.
  void part_chosen(std::size_t part);
  /// The user wants to give the values of a boundary.
  void side_chosen(mixtube::Edge edge);
  void selection_changed();
  void failed(const QString& reason);

 private:
  void follow_case(bool replaced);
  void show_origins_picture();
  void follow_time();
  void follow_origin();
  FrameRequest request() const { return request_for(document_.current(), display_, look("plane")); }
  bool is_fast_playback() const { return playback_.playing() && playback_.speed() >= 0.5; }
  std::optional<Case> fine_case() const;
  std::vector<PinnedRun> pinned_runs(double t) const;
  void limit_playback(const Frame& frame);
  void receive();
  void compose();

  Document document_;
  StabilityWatch stability_{document_};
  Playback playback_;
  Display display_;
  std::map<std::string, Look, std::less<>> looks_;
  std::vector<DataSet> data_;
  std::string view_{view_keys.front()};
  std::shared_ptr<const Case> setup_;    ///< the document's, for frames to share
  std::optional<std::size_t> selected_;  ///< among the shapes alone
  RunPool runs_;
  PinBoard pins_;
  Delivery latest_;
  bool awaiting_first_frame_ = true;
  bool rearranging_ = false;  ///< several things are changing at once, and the runs wait for the last
  int queued_steps_ = 0;      ///< asked for while the frame to step from was on its way; negative is back
  Scene scene_;
  QTimer compose_soon_;
};

}  // namespace mixtube::ui
