#include "core/run/checkpoint_file.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <utility>

#include "core/case/flow_key.h"
#include "core/io/case_file.h"
#include "core/io/case_json.h"
#include "core/scheme/cells.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

constexpr std::string_view checkpoint_signature = "MixTube checkpoint\n";

// An archive is called with each member in the order of the file, so that writing and reading cannot drift
// apart. A new member of Progress needs a place here, and a new format.

template <class Archive>
void visit_members(Archive& archive, Point& value) {
  archive(value.x, value.y);
}
template <class Archive>
void visit_members(Archive& archive, Range& value) {
  archive(value.low, value.high);
}
template <class Archive>
void visit_members(Archive& archive, Vec2<double>& value) {
  archive(value.n, value.t);
}
template <class Archive, int Dim>
void visit_members(Archive& archive, Conserved<double, Dim>& value) {
  archive(value.rho1, value.rho2, value.momentum, value.energy);
}
template <class Archive>
void visit_members(Archive& archive, Occurrence& value) {
  archive(value.place, value.t, value.size);
}
template <class Archive>
void visit_members(Archive& archive, PressureDrift& value) {
  archive(value.edge, value.mean, value.initial);
  if (archive.format > 1) archive(value.is_echo);
}
template <class Archive>
void visit_members(Archive& archive, DepartedContact& value) {
  archive(value.edge, value.p, value.later_wave);
}
template <class Archive>
void visit_members(Archive& archive, Eddies& value) {
  archive(value.place, value.speed, value.mach, value.stay, value.lost);
}
template <class Archive>
void visit_members(Archive& archive, GasBody& value) {
  archive(value.core, value.initial_density);
}
template <class Archive>
void visit_members(Archive& archive, BubbleWidth& value) {
  archive(value.liquid_column, value.half_full, value.core, value.narrow);
  if (archive.format > 1) return archive(value.bodies, value.coarse_collapse);
  // Format 1 has one core, and does not say of which body. The greatest of the densities that the solver
  // began with cannot make that body seem to have collapsed when it has not.
  double densest = 0;
  for (const GasBody& body : std::exchange(value.bodies, {})) {
    densest = std::max(densest, body.initial_density);
  }
  if (value.core) value.bodies.push_back({*value.core, densest});
}
template <class Archive>
void visit_members(Archive& archive, ThinObstacle& value) {
  archive(value.part, value.share, value.is_missing);
}
template <class Archive>
void visit_members(Archive& archive, Steadiness& value) {
  std::optional<std::vector<Conserved<double>>> earlier;
  if (value.earlier) earlier = *value.earlier;
  archive(value.since, earlier, value.earlier_time, value.checks);
  value.earlier = earlier ? std::make_shared<const std::vector<Conserved<double>>>(*earlier) : nullptr;
}

/// A run that has broken down writes no checkpoint, so `breakdown` is left out.
template <class Archive>
void visit_members(Archive& archive, Progress& value) {
  archive(value.steps, value.t, value.dt, value.least_y, value.least_p, value.tiny_steps,
          value.first_order_cells, value.retries, value.cut, value.through_left, value.through_right,
          value.two_phase_theta, value.inflow.amounts, value.inflow.entropy, value.force,
          value.piston_travel[0], value.piston_travel[1], value.steadiness, value.drift, value.thin_obstacle,
          value.tension, value.first_order, value.slow_eddies, value.bubble, value.narrow_gap,
          value.fully_regularized_steps, value.conduction_noise);
  if (archive.format > 1) archive(value.blocked_inflow, value.departed_contacts, value.excess_heat);
}

/// Takes optional values, lists and structures apart. `Numbers` moves one double or one integer.
template <class Numbers>
struct MemberArchive {
  Numbers numbers;
  std::int64_t format = CheckpointHeader::format;

  template <class... Members>
  void operator()(Members&... members) {
    (take(members), ...);
  }

  template <class Member>
  void take(Member& member) {
    if constexpr (std::is_floating_point_v<Member>) {
      numbers.real(member);
    } else if constexpr (std::is_integral_v<Member> || std::is_enum_v<Member>) {
      member = static_cast<Member>(numbers.integer(static_cast<std::int64_t>(member)));
    } else {
      visit_members(*this, member);
    }
  }
  template <class Member>
  void take(std::optional<Member>& member) {
    if (numbers.integer(member ? 1 : 0) == 0) return member.reset();
    take(member ? *member : member.emplace());
  }
  template <class Member>
  void take(std::vector<Member>& list) {
    list.resize(numbers.count(list.size()));
    for (Member& member : list) take(member);
  }
};

struct NumbersToFile {
  BinaryWriter& file;

  void real(const double& value) const { file.write({&value, 1}); }
  std::int64_t integer(std::int64_t value) const {
    file.write(value);
    return value;
  }
  std::size_t count(std::size_t value) const { return integer(static_cast<std::int64_t>(value)); }
};

struct NumbersFromFile {
  BinaryReader& file;

  void real(double& value) const { file.read({&value, 1}); }
  std::int64_t integer(std::int64_t /*before*/) const { return file.read_integer(); }
  std::size_t count(std::size_t /*before*/) const { return file.read_count(sizeof(double)); }
};

void write_state(BinaryWriter& file, const State& state) {
  file.write(static_cast<std::int64_t>(state.size()));
  file.write(static_cast<std::int64_t>(state.columns()));
  for (std::size_t k = 0; k < state.columns(); ++k) file.write({state.column(k), state.size()});
}

/// `state` has the solver's columns. Only moving cells may differ from it in their number.
void read_state(BinaryReader& file, State& state, bool is_of_cells) {
  const std::size_t size = file.read_count(sizeof(double));
  const auto columns = static_cast<std::size_t>(file.read_integer());
  if (columns != state.columns() || (size != state.size() && (!is_of_cells || size == 0))) {
    throw InputError("it is damaged: its state does not fit its case");
  }
  if (size != state.size()) state.reset(size);
  for (std::size_t k = 0; k < columns; ++k) file.read({state.column(k), size});
}

/// Moving cells keep their right faces in a column. The first cell's left face, which a piston moves, is the
/// number just before that column, and so is not among the state's own.
auto leftmost_face(auto& cells) {
  return std::span(cells.column(Cells::right_face) - 1, 1);
}

bool lies_within(const BubbleWidth& bubble, const Domain& domain) {
  return bubble.liquid_column < 2 &&
         std::ranges::all_of(bubble.bodies, [&](const GasBody& body) { return body.core < domain.nodes(); });
}

/// The first key in which two case files differ, as `--set` names it.
std::string first_difference(const std::string& theirs, const std::string& ours) {
  for (const nlohmann::json& change :
       nlohmann::json::diff(nlohmann::json::parse(theirs), nlohmann::json::parse(ours))) {
    std::string path = change["path"].get<std::string>().substr(1);
    std::ranges::replace(path, '/', '.');
    if (path != "format") return path;
  }
  return "format";
}

}  // namespace

std::string checkpoint_case_text(const Case& setup) {
  Case flow = with_description_of(setup, Case());
  flow.probes = setup.probes;
  for (Fluid& fluid : flow.fluids) fluid.name = "fluid";
  for (Slider& slider : flow.sliders) slider = {slider.name, slider.value};
  return to_json(flow);
}

void write_checkpoint(BinaryWriter& file, const CheckpointHeader& header, const Checkpoint& checkpoint) {
  file.write_bytes(checkpoint_signature);
  file.write(CheckpointHeader::format);
  file.write(header.case_text);
  file.write(header.instruction_set);
  file.write(static_cast<std::int64_t>(header.outputs.size()));
  for (const auto& [option, value] : header.outputs) {
    file.write(option);
    file.write(value);
  }
  Progress progress = checkpoint.progress;
  std::vector<double> boundaries = checkpoint.boundaries;
  MemberArchive<NumbersToFile>{{file}}(progress, boundaries);
  write_state(file, checkpoint.state);
  write_state(file, checkpoint.cells);
  if (checkpoint.cells.size() > 0) file.write(leftmost_face(checkpoint.cells));
}

CheckpointHeader read_checkpoint_header(BinaryReader& file, const Case& setup) {
  const auto starts_right = [&] {
    try {
      return file.read_bytes(checkpoint_signature.size()) == checkpoint_signature;
    } catch (const InputError&) {
      return false;
    }
  };
  if (!starts_right()) throw InputError("it is not a checkpoint of MixTube");
  if (!file.has_right_checksum()) {
    throw InputError("it is damaged: it has been cut short or changed since it was written");
  }
  if (const std::int64_t format = file.read_integer(); format < 1 || format > CheckpointHeader::format) {
    throw InputError(fmt::format("it has format {}, and this release reads only 1 to {}; upgrade MixTube",
                                 format, CheckpointHeader::format));
  }
  CheckpointHeader header{file.read_text(), file.read_text()};

  // It is read and written again, as a later release may write the same case in other words.
  const nlohmann::json stored = parse_json(header.case_text, header.case_text.size());
  const std::string theirs = checkpoint_case_text(case_from_json(JsonInput(stored)));
  if (const std::string ours = checkpoint_case_text(setup); theirs != ours) {
    throw InputError("it is a checkpoint of another case, which differs from this one in " +
                     first_difference(theirs, ours));
  }
  for (std::size_t count = file.read_count(2 * sizeof(std::int64_t)); count > 0; --count) {
    const std::string option = file.read_text();
    header.outputs[option] = file.read_text();
  }
  return header;
}

void restore_from(BinaryReader& file, Solver& solver) {
  Checkpoint checkpoint = solver.checkpoint();
  const std::size_t remembered = checkpoint.boundaries.size();
  const std::int64_t format = file.integer_at(checkpoint_signature.size());
  MemberArchive<NumbersFromFile>{{file}, format}(checkpoint.progress, checkpoint.boundaries);
  if (checkpoint.boundaries.size() != remembered) {
    throw InputError("it is damaged: its boundaries do not fit its case");
  }
  if (const auto& bubble = checkpoint.progress.bubble; bubble && !lies_within(*bubble, solver.domain())) {
    throw InputError("it is damaged: its bubbles do not fit its case");
  }
  read_state(file, checkpoint.state, false);
  read_state(file, checkpoint.cells, checkpoint.cells.size() > 0);
  if (checkpoint.cells.size() > 0) file.read(leftmost_face(checkpoint.cells));
  solver.restore(checkpoint);
}

}  // namespace mixtube
