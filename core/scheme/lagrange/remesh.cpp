#include "core/scheme/lagrange/remesh.h"

#include <vector>

#include "core/scheme/lagrange/lagrange.h"
#include "core/scheme/lagrange/split.h"

namespace mixtube {
namespace {

// Once any cell is out of bounds, those near the bounds are mended with it, so that many steps pass before
// the next time.
constexpr double merged_below = 2 * Lagrange::thinnest;
constexpr double split_above = 0.9 * Lagrange::widest;

/// The cell at a permeable face limits the time step as a fixed one does, so it is kept wider than this, over
/// h.
constexpr double thinnest_at_end = 0.6;
/// If it cannot join its neighbour because that is another fluid, it counts as gone at this width.
constexpr double gone_at_end = 0.125;

/// How far the cells are made to reach beyond an open end. They may drift to twice that.
double overhang(const Mesh& mesh) {
  return (8 + mesh.N / 64.0) * mesh.h();
}

/// Merges a cell with the next, or splits it.
struct Edit {
  std::size_t cell;
  bool merges;
};

bool same_composition(const Conserved<double>& a, const Conserved<double>& b) {
  return std::abs(a.rho1 * b.rho2 - a.rho2 * b.rho1) <= 1e-9 * (a.rho1 * b.rho2 + a.rho2 * b.rho1);
}

bool holds_other_fluid(const Cells& cells, bool left) {
  const std::size_t i = left ? 0 : cells.size() - 2;
  return cells.begins_at_contact(i + 1) && !same_composition(cells.content(i), cells.content(i + 1));
}

bool end_cell_must_go(const RemeshRules& rules, const Cells& cells, bool left) {
  if (!rules.is_permeable[left ? 0 : 1] || cells.size() <= 4) return false;
  return cells.width_of(left ? 0 : cells.size() - 1) <
         (holds_other_fluid(cells, left) ? gone_at_end : thinnest_at_end) * rules.mesh.h();
}

/// A thin or a jammed cell joins its thinner neighbour: across a contact only if there is no other, and never
/// another fluid, unless that is its own other phase.
std::vector<Edit> plan_edits(const Cells& cells, const State& state, const IndexRange& range, double h,
                             const Mixture& mixture) {
  const auto alike = [&](std::size_t i) {
    return mixture.changes_phase || same_composition(state[i], state[i + 1]);
  };
  std::vector<Edit> edits;
  std::size_t untouched = range.first;
  for (std::size_t i = range.first; i < range.end; ++i) {
    const double width = cells.width_of(i);
    const Conserved<double> state_of_cell = cells.per_volume(i);
    const bool is_jammed =
        mixture.free_volume(state_of_cell.rho1, state_of_cell.rho2) < 2 * Lagrange::least_free_volume;
    if (!is_jammed && width > split_above * h &&
        state[i].rho1 + state[i].rho2 > emptiest * cells.volume_of(i)) {
      edits.push_back({i, false});
      untouched = i + 1;
    }
    if ((!is_jammed && width >= merged_below * h) || range.size() <= 4 + edits.size()) continue;
    const bool open_left = i > range.first && !cells.begins_at_contact(i);
    const bool open_right = i + 1 < range.end && !cells.begins_at_contact(i + 1);
    const bool alone = !open_left && !open_right;
    const bool to_left = i > untouched && (open_left || (alone && alike(i - 1)));
    const bool to_right = open_right || (alone && i + 1 < range.end && alike(i));
    if (!to_left && !to_right) continue;
    if (to_left && (!to_right || cells.width_of(i - 1) <= cells.width_of(i + 1))) --i;
    edits.push_back({i, true});
    untouched = ++i + 1;
  }
  return edits;
}

class CellWriter {
 public:
  CellWriter(const State& from, State& to) : from_(from), to_(to) {}

  void copy(std::size_t first, std::size_t end) {
    for (std::size_t k = 0; k < from_.columns(); ++k) {
      std::copy(from_.column(k) + first, from_.column(k) + end, to_.column(k) + next_);
    }
    next_ += end - first;
  }

  void add(const Conserved<double>& content, double theta_ratio, double width, double right_face,
           bool contact) {
    to_.set(next_, content);
    to_.set_theta_ratio(next_, theta_ratio);
    to_.column(Cells::width)[next_] = width;
    to_.column(Cells::right_face)[next_] = right_face;
    to_.column(Cells::border)[next_++] = contact ? 1 : 0;
  }

 private:
  const State& from_;
  State& to_;
  std::size_t next_ = 0;
};

/// The cells to add at an end that the others pass by `beyond`.
struct Extension {
  Extension(const Mesh& mesh, bool left, double beyond) : width(mesh.h()) {
    if (!owns_its_node(left ? mesh.left_end : mesh.right_end) && beyond < 0) {
      count = static_cast<std::size_t>(std::ceil((overhang(mesh) - beyond) / width));
    }
  }

  double width;
  std::size_t count = 0;
};

/// θ_1/θ_2 of a cell and the next together, where each fluid takes the mean of its own temperatures.
double merged_ratio(const Mixture& mixture, const Cells& cells, std::size_t i) {
  if (!mixture.separate_temperatures) return 1;
  std::array<double, 2> masses{}, heat{};
  for (const std::size_t cell : {i, i + 1}) {
    const std::array own{cells.content(cell).rho1, cells.content(cell).rho2};
    const std::array theta = own_temperatures(mixture, cells.node(mixture, cell));
    for (std::size_t k = 0; k < 2; ++k) {
      masses[k] += own[k];
      heat[k] += own[k] * theta[k];
    }
  }
  return heat[0] > 0 && heat[1] > 0 ? (heat[0] / masses[0]) / (heat[1] / masses[1]) : 1;
}

/// Mass that a new cell's centre puts lower than it was has fallen, and gains that energy.
Conserved<double> moved_by(Conserved<double> content, double distance, double gravity) {
  content.energy += gravity * distance * (content.rho1 + content.rho2);
  return content;
}

}  // namespace

bool ends_need_remesh(const RemeshRules& rules, const State& cells) {
  const Mesh& mesh = rules.mesh;
  const Cells view(mesh, cells);
  if (end_cell_must_go(rules, view, true) || end_cell_must_go(rules, view, false)) return true;
  const auto is_off = [&](bool left, double beyond) {
    return !owns_its_node(left ? mesh.left_end : mesh.right_end) &&
           (beyond < 0 || beyond > 2 * overhang(mesh));
  };
  return is_off(true, mesh.left - view.face(0)) || is_off(false, view.face(view.size()) - mesh.right);
}

std::optional<Supplied> remesh(const RemeshRules& rules, const State& cells, const FaceVelocity& face_u,
                               State& result) {
  const Mesh& mesh = rules.mesh;
  const Cells view(mesh, cells);
  Supplied supplied;
  IndexRange kept{0, view.size()};
  while (!owns_its_node(mesh.left_end) && kept.size() > 2 &&
         view.face(kept.first + 1) < mesh.left - overhang(mesh)) {
    supplied.left = supplied.left - cells[kept.first++];
  }
  while (!owns_its_node(mesh.right_end) && kept.size() > 2 &&
         view.face(kept.end - 1) > mesh.right + overhang(mesh)) {
    supplied.right = supplied.right - cells[--kept.end];
  }
  const Extension before(mesh, true, mesh.left - view.face(0));
  const Extension after(mesh, false, view.face(view.size()) - mesh.right);
  const bool joins_first = end_cell_must_go(rules, view, true);
  const bool joins_last = end_cell_must_go(rules, view, false) && kept.size() > 5;
  std::vector<Edit> edits =
      plan_edits(view, cells, {kept.first + (joins_first ? 2 : 0), kept.end - (joins_last ? 2 : 0)}, mesh.h(),
                 rules.mixture);
  if (joins_first) edits.insert(edits.begin(), {0, true});
  if (joins_last) edits.push_back({view.size() - 2, true});
  // The last of another fluid leaves the tube, and its neighbour's fluid takes its place.
  const auto content_of = [&](std::size_t i) {
    const bool left = i == 0;
    if (!(left ? joins_first : joins_last && i + 1 == view.size()) || !holds_other_fluid(view, left)) {
      return cells[i];
    }
    const Conserved<double> content = view.volume_of(i) * view.per_volume(left ? 1 : i - 1);
    Conserved<double>& sum = left ? supplied.left : supplied.right;
    sum = sum + content - cells[i];
    return content;
  };
  if (edits.empty() && before.count + after.count == 0 && kept.size() == view.size()) return std::nullopt;

  const auto merges = static_cast<std::size_t>(std::ranges::count(edits, true, &Edit::merges));
  result.reset(before.count + kept.size() + after.count + edits.size() - 2 * merges);
  result.column(Cells::right_face)[-1] =
      view.face(kept.first) - static_cast<double>(before.count) * before.width;
  CellWriter writer(cells, result);
  const auto add_outside = [&](bool left, double width, double right_face) {
    const Conserved<double> content = width * mesh.area_between(right_face - width, right_face) *
                                      view.per_volume(left ? 0 : view.size() - 1);
    writer.add(content, view.theta_ratio(left ? 0 : view.size() - 1), width, right_face, false);
    Conserved<double>& sum = left ? supplied.left : supplied.right;
    sum = sum + content;
  };
  for (std::size_t i = before.count; i-- > 0;) {
    add_outside(true, before.width, view.face(0) - static_cast<double>(i) * before.width);
  }
  std::size_t done = kept.first;
  for (const auto& [i, merged] : edits) {
    writer.copy(done, i);
    done = i + (merged ? 2 : 1);
    const double width = view.width_of(i);
    if (merged) {
      const double next = view.width_of(i + 1);
      writer.add(moved_by(content_of(i), next / 2, rules.gravity) +
                     moved_by(content_of(i + 1), -width / 2, rules.gravity),
                 merged_ratio(rules.mixture, view, i), width + next, view.face(i + 2),
                 view.begins_at_contact(i));
    } else {
      const LeftPart left = split_cell(rules.mixture, view, i, {face_u(i), face_u(i + 1)});
      const double rest = (1 - left.width) * width;
      writer.add(moved_by(left.content, -rest / 2, rules.gravity), view.theta_ratio(i), left.width * width,
                 view.extent(i).at(left.width), view.begins_at_contact(i));
      writer.add(moved_by(cells[i] - left.content, (width - rest) / 2, rules.gravity), view.theta_ratio(i),
                 rest, view.face(i + 1), false);
    }
  }
  writer.copy(done, kept.end);
  for (std::size_t i = 1; i <= after.count; ++i) {
    add_outside(false, after.width, view.face(view.size()) + static_cast<double>(i) * after.width);
  }
  return supplied;
}

}  // namespace mixtube
