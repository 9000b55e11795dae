#include "core/scheme/plane/repeated_rows.h"

#include <algorithm>
#include <cstring>

namespace mixtube {
namespace {

/// A node's step depends on the nodes up to this far away.
constexpr std::ptrdiff_t stencil_reach = 2;
/// A sweep costs about three rows to start, so a smaller rectangle is not worth a sweep of its own.
constexpr std::ptrdiff_t least_side = 8;

/// Cuts rectangles of equal rows from the four sides of a tile, and sweeps what remains in full.
class TileSplitter {
 public:
  TileSplitter(TileKernel kernel, const PlaneSweep& job, const Tile& tile)
      : kernel_(kernel), job_(job), rest_(tile) {}

  Survey run() {
    if (height(rest_) >= least_side) {
      for (const bool at_left : {true, false}) take_columns(at_left);
    }
    for (const bool at_bottom : {true, false}) take_rows(at_bottom);
    sweep(rest_);
    return survey_;
  }

 private:
  static std::ptrdiff_t height(const Tile& tile) { return tile.end_row - tile.first_row; }
  std::ptrdiff_t width() const { return job_.x.last + 1; }

  /// Whether two rows have the same bits in all the nodes that the columns of `part` depend on.
  bool same_bits(const double* one, const double* other, const Tile& part) const {
    const std::ptrdiff_t first = part.first - stencil_reach;
    const std::ptrdiff_t end = part.first + part.count + stencil_reach;
    const auto same = [&](std::ptrdiff_t from, std::ptrdiff_t count) {
      return std::memcmp(one + from, other + from, count * sizeof(double)) == 0;
    };
    const auto same_at = [&](std::ptrdiff_t i) {
      return same(static_cast<std::ptrdiff_t>(job_.x.ghost_cell(i).node), 1);
    };
    const std::ptrdiff_t inside = std::max<std::ptrdiff_t>(first, 0);
    return same(inside, std::min(end, width()) - inside) && same_at(first) && same_at(first + 1) &&
           same_at(end - 2) && same_at(end - 1);
  }

  bool is_cut_alike(std::ptrdiff_t j, std::ptrdiff_t model, const Tile& part) const {
    const CutColumns& cut = job_.cut;
    return std::ranges::all_of(
        std::array{cut.open_x, cut.open_y, cut.over_volume, cut.normal_x, cut.normal_y},
        [&](const double* column) {
          const double* first = column + part.first - stencil_reach;
          return std::memcmp(first + j * cut.row_length, first + model * cut.row_length,
                             (part.count + 2 * stencil_reach) * sizeof(double)) == 0;
        });
  }

  /// Whether row `j`, which may be a row of ghost cells, has the state of row `model`.
  bool repeats(std::ptrdiff_t j, std::ptrdiff_t model, const Tile& part) const {
    const auto [source, mirrored] = job_.y.ghost_cell(j);
    for (std::size_t k = 0; k < job_.state.size; ++k) {
      if (!same_bits(job_.state[k] + source * width(), job_.state[k] + model * width(), part)) return false;
    }
    if (const double* ratios = job_.theta_ratio;
        ratios != nullptr && !same_bits(ratios + source * width(), ratios + model * width(), part)) {
      return false;
    }
    if (job_.has_cut_cells && !is_cut_alike(j, model, part)) return false;
    // A flow along y changes sign in a wall's mirror, and spreads along a radius.
    const bool must_rest = mirrored || (j == model && job_.is_radial);
    const double* momentum_y = job_.state.momentum.t + source * width();
    for (std::ptrdiff_t i = -stencil_reach; must_rest && i < part.count + stencil_reach; ++i) {
      if (momentum_y[job_.x.ghost_cell(part.first + i).node] != 0) return false;
    }
    return true;
  }

  void take_columns(bool at_left) {
    Tile part = rest_;
    for (std::ptrdiff_t j = part.first_row - stencil_reach;
         part.count > 0 && j < part.end_row + stencil_reach;) {
      if (repeats(j, part.first_row, part)) {
        ++j;
      } else {
        // The strip is narrowed and this row is tried again; the rows that matched still match.
        part.count = std::max<std::ptrdiff_t>(part.count / least_side - 1, 0) * least_side;
        part.first = at_left ? rest_.first : rest_.first + rest_.count - part.count;
      }
    }
    sweep_one_row(part);
    rest_.count -= part.count;
    if (at_left) rest_.first += part.count;
  }

  void take_rows(bool at_bottom) {
    if (rest_.count == 0 || height(rest_) == 0) return;
    const std::ptrdiff_t edge = at_bottom ? rest_.first_row : rest_.end_row - 1;
    const std::ptrdiff_t inwards = at_bottom ? 1 : -1;
    const std::ptrdiff_t most = height(rest_);
    std::ptrdiff_t equal = -stencil_reach;
    while (equal < most + stencil_reach && repeats(edge + inwards * equal, edge, rest_)) ++equal;
    const std::ptrdiff_t rows = equal - stencil_reach;
    if (rows < least_side) return;
    Tile part = rest_;
    if (at_bottom) {
      part.end_row = rest_.first_row = edge + rows;
    } else {
      part.first_row = rest_.end_row = edge + 1 - rows;
    }
    sweep_one_row(part);
  }

  void sweep(const Tile& part) {
    if (part.count == 0 || height(part) == 0) return;
    Survey found;
    kernel_(job_, part, found);
    survey_.include(found);
  }

  void sweep_one_row(Tile part) {
    if (part.count == 0) return;
    // The nodes of an inflow boundary keep their state, whatever the rows inside do.
    if (part.first_row == 0 && job_.y.advanced.first > 0) {
      sweep({part.first, part.count, 0, 1});
      part.first_row = 1;
    }
    if (part.end_row > static_cast<std::ptrdiff_t>(job_.y.advanced.end)) {
      sweep({part.first, part.count, job_.y.last, job_.y.last + 1});
      part.end_row = job_.y.last;
    }
    const std::ptrdiff_t model = part.first_row + height(part) / 2;
    Survey found;
    kernel_(job_, {part.first, part.count, model, model + 1}, found);
    const auto copy_model = [&](double* column) {
      for (std::ptrdiff_t j = part.first_row; j < part.end_row; ++j) {
        if (j != model) {
          std::copy_n(column + part.first + model * width(), part.count, column + part.first + j * width());
        }
      }
    };
    for (std::size_t k = 0; k < job_.new_state.size; ++k) copy_model(job_.new_state[k]);
    if (job_.new_theta_ratio != nullptr) copy_model(job_.new_theta_ratio);
    // A full sweep would report a failure in the lowest copy, and count the fallbacks of each row that it
    // updates.
    if (!found.admissible()) found.failed_node -= (model - part.first_row) * width();
    if (found.first_order_cells > 0) found.first_order_node -= (model - part.first_row) * width();
    found.first_order_cells *= height(part);
    survey_.include(found);
  }

  TileKernel kernel_;
  const PlaneSweep& job_;
  Tile rest_;
  Survey survey_;
};

}  // namespace

bool rows_step_alike(const PlaneSweep& job) {
  return job.heat == nullptr && job.y.h_g == 0 &&
         (!job.is_radial || (job.flux == Flux::hllc && !job.diffuses));
}

Survey sweep_repeated_rows_once(TileKernel kernel, const PlaneSweep& job, const Tile& tile) {
  return TileSplitter(kernel, job, tile).run();
}

}  // namespace mixtube
