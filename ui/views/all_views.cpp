#include "ui/views/all_views.h"

#include "core/support/text.h"
#include "ui/views/balances_view.h"
#include "ui/views/bubble_view.h"
#include "ui/views/convergence_view.h"
#include "ui/views/map_view.h"
#include "ui/views/method_view.h"
#include "ui/views/oblique_view.h"
#include "ui/views/phase_view.h"
#include "ui/views/plane_view.h"
#include "ui/views/probes_view.h"
#include "ui/views/profiles_view.h"
#include "ui/views/sound_view.h"
#include "ui/views/stability_view.h"
#include "ui/views/waves_view.h"
#include "ui/views/xt_view.h"

namespace mixtube::ui {
namespace {

template <class... Kinds>
struct ViewKinds {
  static_assert(sizeof...(Kinds) == std::size(views));
  static constexpr std::array<Draw*, sizeof...(Kinds)> draw{Kinds::draw...};
  static std::vector<View*> make(Session& session) { return {new Kinds(session)...}; }
};

/// In the order of `views`.
using AllViews =
    ViewKinds<ProfilesView, XtView, WavesView, SoundView, BalancesView, MapView, ConvergenceView, MethodView,
              ProbesView, PhaseView, PlaneView, ObliqueView, BubbleView, StabilityView>;

}  // namespace

std::vector<View*> make_views(Session& session) {
  return AllViews::make(session);
}

Drawing draw_view(std::string_view key, const SceneRecipe& recipe, const StudyOptions& options) {
  return AllViews::draw[index_of_name("view", key, view_keys)](recipe, options);
}

}  // namespace mixtube::ui
