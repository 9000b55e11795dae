#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/case/bubble.h"
#include "core/case/case.h"
#include "core/case/cut.h"
#include "core/case/pairs.h"
#include "core/case/validation.h"
#include "core/exact/oblique_shock.h"
#include "core/io/figure_file.h"
#include "core/io/tables/data_set.h"
#include "core/model/fields.h"
#include "core/study/stability.h"
#include "core/support/columns.h"
#include "core/view/look.h"

namespace mixtube {

inline constexpr std::size_t plot_count = 6;
inline constexpr std::size_t most_pins = 6;
inline constexpr std::size_t most_sequence_times = 24;

/// What files, menus and exports know of a view. ui/views draws it.
struct ViewInfo {
  std::string_view key;
  std::string_view title;
  bool moves;                              ///< whether its figure changes with the time
  bool plots_fields = false;               ///< its panels are those of `Display::fields`
  std::string_view data_along = "x";       ///< of the data that is dropped on it
  bool (*has_use)(const Case&) = nullptr;  ///< if its tab shows only for some cases
  std::optional<std::string> (*why_not)(const Case&) = nullptr;  ///< if it cannot be drawn for some

  /// Whether the view has something to show of this case.
  bool suits(const Case& setup) const {
    return (has_use == nullptr || has_use(setup)) && (why_not == nullptr || !why_not(setup));
  }
};

inline constexpr ViewInfo views[] = {
    {"profiles", "Profiles", true, true},
    {"xt", "x–t diagram", true},
    {.key = "waves",
     .title = "Waves",
     .moves = true,
     .why_not =
         [](const Case& setup) {
           return setup.is_plane ? std::optional<std::string>(
                                       "the waves are those of the exact solution, which a plane lacks")
                                 : std::nullopt;
         }},
    {"sound", "Sound speed", true},
    {"balances", "Balances", true},
    {"map", "Map", false},
    {"convergence", "Convergence", false},
    {"method", "Method", false},
    {"probes", "Probes", true, false, "t", [](const Case& setup) { return !setup.probes.empty(); }},
    {"phase", "Phase diagram", true, false, "x",
     [](const Case& setup) { return can_change_phase(setup.fluids); }},
    {"plane", "Plane", true, false, "x", [](const Case& setup) { return setup.is_plane; },
     [](const Case& setup) {
       return setup.is_plane ? std::nullopt : std::optional("this view " + std::string(needs_a_plane));
     }},
    {"oblique", "Oblique shock", true, false, "x", nullptr,
     [](const Case& setup) {
       return is_supersonic_past_obstacle(setup)
                  ? std::nullopt
                  : std::optional<std::string>(
                        "this view needs a uniform supersonic stream that meets an obstacle, from an inflow "
                        "with no values of its own");
     }},
    {"bubble", "Bubble", true, false, "t", nullptr,
     [](const Case& setup) {
       return find_bubble(setup)
                  ? std::nullopt
                  : std::optional<std::string>(
                        "this view needs one sphere of gas in a liquid, at a centre or on an axis");
     }},
    {"stability", "Stability", true, false, "x",
     [](const Case& setup) { return has_stability_limit(setup.scheme.method); }},
};

inline constexpr auto view_keys = column_of(views, &ViewInfo::key);

/// Whether a figure of this view can show several times at once.
inline bool shows_sequences(std::string_view view) {
  return view == "profiles" || view == "plane";
}

/// The one that a case opens in.
inline std::string_view usual_view(const Case& setup) {
  return setup.is_plane ? "plane" : "profiles";
}

/// Throws InputError for an unknown key.
const ViewInfo& info_of_view(std::string_view key);

/// What the user has chosen to see of a case.
struct Display {
  std::array<std::optional<Field>, plot_count> fields;  ///< nothing: the plot's usual field
  bool fine = false;
  bool exact = true;
  bool difference = false;  ///< plot computed − exact
  bool wave_names = false;
  std::optional<Cut> cut;  ///< through a plane; see `cut_through`

  bool operator==(const Display&) const = default;
};

/// With a case, all that decides a picture. Exported figures carry one, and so does each step of a lesson.
struct Arrangement {
  std::string view = "profiles";
  double time = 0;
  Display display;
  std::vector<Case> pins;
  std::vector<int> pin_slots;  ///< which colour each pin has; if there are none, they take them in order
  Look look;                   ///< of `view`
  std::vector<DataSet> data;
  std::optional<Layout> layout;  ///< if it is an exported figure's
  /// A case file also keeps the looks of the views that are not on show, by their keys.
  std::map<std::string, Look, std::less<>> other_looks;
  bool plays = false;         ///< the window plays the run from its start, and does not pause at `time`
  std::vector<double> times;  ///< if it is an exported sequence, those of its frames

  /// Changes to another view, with the look that it has.
  void show_view(std::string_view key);

  int slot_of(std::size_t pin) const {
    return pin < pin_slots.size() ? pin_slots[pin] : static_cast<int>(pin);
  }

  bool operator==(const Arrangement&) const = default;
};

std::string to_json(const Arrangement& arrangement);

/// Throws InputError.
Arrangement parse_arrangement(std::string_view text, const Case& setup);

/// The arrangement in an exported PNG; nothing for any other file. Throws InputError.
std::optional<Arrangement> read_figure_arrangement(const std::filesystem::path& path, const Case& setup);
/// That of an exported figure, or the picture that a case file keeps; nothing if it keeps none.
std::optional<Arrangement> arrangement_in(const CaseSource& source, const Case& setup);

}  // namespace mixtube
