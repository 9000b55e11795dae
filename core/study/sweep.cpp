#include "core/study/sweep.h"

#include <fmt/core.h>

#include <bit>
#include <mutex>
#include <nlohmann/json.hpp>
#include <numeric>

#include "core/case/validation.h"
#include "core/io/case_file.h"
#include "core/io/settings.h"
#include "core/run/probes.h"
#include "core/study/stability.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Calls `visit(axis, index along it)` for a run's place in the grid.
template <class Visit>
void for_each_coordinate(const std::vector<SweepAxis>& axes, std::size_t run, Visit visit) {
  for (std::size_t k = axes.size(); k-- > 0; run /= axes[k].count) visit(axes[k], run % axes[k].count);
}

/// First the runs whose indices are all multiples of the largest power of two.
std::vector<std::size_t> coarse_to_fine(const std::vector<SweepAxis>& axes, std::size_t runs) {
  std::vector<std::size_t> order(runs);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t run) {
    std::size_t bits = 0;
    for_each_coordinate(axes, run, [&](const SweepAxis& /*axis*/, std::size_t index) { bits |= index; });
    return std::countr_zero(bits);
  });
  return order;
}

std::vector<SweepAxis> path_axes(std::vector<SweepAxis> axes) {
  std::erase_if(axes, [](const SweepAxis& axis) { return axis.parameter != nullptr; });
  return axes;
}

Scheme scheme_of_run(Scheme scheme, const std::vector<SweepAxis>& axes, std::size_t run) {
  for_each_coordinate(axes, run, [&](const SweepAxis& axis, std::size_t index) {
    if (axis.parameter != nullptr) axis.parameter->set(scheme, axis.value(index));
  });
  return scheme;
}

/// With the values of the paths alone. Throws InputError, which names them, unless it is valid.
Case case_of_run(Case setup, const std::vector<SweepAxis>& axes, std::size_t run) {
  std::string values;
  for_each_coordinate(axes, run, [&](const SweepAxis& axis, std::size_t index) {
    if (axis.parameter != nullptr) return;
    const std::string setting = axis.path + '=' + format_exact(axis.value(index));
    apply_setting(setup, setting);
    values = setting + (values.empty() ? "" : ", ") + values;
  });
  if (!values.empty()) naming_errors("with " + values, [&] { validate(setup); });
  return setup;
}

/// Each setting of the paths is another problem, with a reference of its own. Runs of one problem share it.
class Examiners {
 public:
  Examiners(const Case& setup, const std::vector<SweepAxis>& axes, bool measures, const StudyOptions& options)
      : setup_(setup),
        axes_(axes),
        options_(options),
        problems_(run_count(path_axes(axes))),
        largest_N_(setup.scheme.N),
        measures_(measures) {
    for (const SweepAxis& axis : axes) {
      if (axis.key() == "N") largest_N_ = static_cast<int>(axis.range.high);
    }
    if (problems_.size() == 1) of_run(0);  // with all the threads
    options_ = {1, options.stop};
  }

  std::shared_ptr<const Examiner> of_run(std::size_t run) {
    std::size_t number = 0;
    for_each_coordinate(axes_, run, [&](const SweepAxis& axis, std::size_t index) {
      if (axis.parameter == nullptr) number = number * axis.count + index;
    });
    Problem& problem = problems_[number];
    const std::lock_guard lock(problem.mutex);
    if (problem.examiner) return problem.examiner;
    const Case varied = case_of_run(setup_, axes_, run);
    auto made = measures_ ? std::make_shared<const Examiner>(varied, largest_N_, options_)
                          : std::make_shared<const Examiner>(varied, Reference::none(), options_);
    if (problems_.size() == 1 || problems_.size() < run_count(axes_)) problem.examiner = made;
    return made;
  }

 private:
  struct Problem {
    std::mutex mutex;
    std::shared_ptr<const Examiner> examiner;
  };

  const Case& setup_;
  const std::vector<SweepAxis>& axes_;
  StudyOptions options_;
  std::vector<Problem> problems_;
  int largest_N_;
  bool measures_;
};

}  // namespace

std::size_t run_count(const std::vector<SweepAxis>& axes) {
  std::size_t runs = 1;
  for (const SweepAxis& axis : axes) runs *= axis.count;
  return runs;
}

double SweepAxis::position(double index) const {
  const double along = count > 1 ? index / static_cast<double>(count - 1) : 0;
  return logarithmic ? range.low * std::pow(range.high / range.low, along) : range.at(along);
}

double SweepAxis::value(std::size_t index) const {
  const double exact = position(static_cast<double>(index));
  if (parameter != nullptr && parameter->kind != Parameter::Kind::real) return std::round(exact);
  return index == 0           ? range.low
         : index + 1 == count ? range.high
                              : rounded(exact, digits > 0    ? digits
                                               : logarithmic ? 6
                                                             : 14);
}

SweepAxis parse_sweep_axis(std::string_view text) {
  return parse_sweep_axis(text, {});
}

SweepAxis parse_sweep_axis(std::string_view text, std::span<const Slider> sliders) {
  const std::vector<std::string_view> sides = split(text, '=');
  const std::vector<std::string_view> parts = split(sides.back(), ':');
  const bool logarithmic = parts.size() == 4 && same_name(parts[3], "log");
  std::array<double, 3> numbers{};
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    const bool shaped = sides.size() == 2 && (parts.size() == 3 || logarithmic);
    const std::optional<double> number = shaped ? parse_number(parts[i]) : std::nullopt;
    if (!number) throw InputError("must have the form KEY=FROM:TO:COUNT, as in a=0.1:2:20");
    numbers[i] = *number;
  }
  const std::string_view key = trimmed(sides[0].substr(sides[0].starts_with("scheme.") ? 7 : 0));
  const bool is_path = key.find('.') != std::string_view::npos || same_name(key, "t_final") ||
                       std::ranges::count(sliders, key, &Slider::name) > 0;
  if (!is_path) {
    // An unknown key's message lists the sliders too.
    std::vector<std::string_view> keys = parameter_keys();
    for (const Slider& slider : sliders) keys.emplace_back(slider.name);
    index_of_name("key", key, keys);
  }
  const Parameter* varied = is_path ? nullptr : &parameter(key);
  const auto [from, to, count] = numbers;
  if (varied != nullptr) {
    varied->check(from);
    varied->check(to);
  }
  if (count < 1 || count != std::floor(count)) {
    throw InputError("the range is empty: COUNT must be a whole number, 1 or more");
  }
  if (count > most_sweep_runs) {
    throw InputError(fmt::format("a sweep may have at most {} runs", most_sweep_runs));
  }
  if (to < from || (to == from && count > 1)) throw InputError("the range is empty: TO must be above FROM");
  if (logarithmic && from <= 0) throw InputError("a logarithmic range must start above 0");
  return {varied, {from, to}, static_cast<std::size_t>(count), logarithmic, std::string(is_path ? key : "")};
}

void check_sweep(const Case& setup, const std::vector<SweepAxis>& axes) {
  double runs = 1;
  for (const SweepAxis& axis : axes) {
    const std::string key = axis.key();
    if (std::ranges::count(axes, key, &SweepAxis::key) > 1) {
      throw InputError(fmt::format("{} is varied twice", key));
    }
    if (axis.parameter != nullptr && !axis.parameter->applies_to(setup.scheme.method)) {
      throw InputError(
          fmt::format("{} has no effect on {}", key, name_in(method_names, setup.scheme.method)));
    }
    runs *= static_cast<double>(axis.count);
  }
  if (runs > most_sweep_runs) {
    throw InputError(fmt::format("this sweep has {} runs, and the limit is {}", runs, most_sweep_runs));
  }
  const std::vector<SweepAxis> outer = path_axes(axes);
  for (std::size_t run = 0; !outer.empty() && run < run_count(outer); ++run) case_of_run(setup, outer, run);
}

ParameterSweep sweep_parameters(const Case& setup, const std::vector<SweepAxis>& axes,
                                const StudyOptions& options, const SweepCallback& on_run) {
  return sweep_part(setup, axes, {}, options, on_run);
}

std::vector<SweepAxis> checked_sweep_axes(const Case& setup, std::span<const std::string> texts) {
  std::vector<SweepAxis> axes;
  for (const std::string& text : texts) {
    axes.push_back(naming_errors("--vary " + text, [&] { return parse_sweep_axis(text, setup.sliders); }));
  }
  check_sweep(setup, axes);
  return axes;
}

std::vector<SweepAxis> physical_axes(const Case& setup) {
  constexpr std::size_t most_regions = 3;
  std::vector<SweepAxis> axes;
  axes.reserve(setup.sliders.size() + most_regions);
  for (const Slider& slider : setup.sliders) {
    axes.push_back({nullptr, {slider.least, slider.most}, 2, false, slider.name});
  }
  for (std::size_t k = 0; k < std::min(setup.regions.size(), most_regions); ++k) {
    const Region& region = setup.regions[k];
    if (region.shock || !region.p.is_constant() || region.p.number <= 0) continue;
    const Range pressures{rounded(region.p.number / 3, 1), rounded(3 * region.p.number, 1)};
    axes.push_back({nullptr, pressures, 2, false, fmt::format("regions.{}.p", k)});
  }
  return axes;
}

std::optional<double> own_value(const Case& setup, const SweepAxis& axis) {
  if (axis.parameter != nullptr) return axis.parameter->get(setup.scheme);
  const auto slider = std::ranges::find(setup.sliders, axis.path, &Slider::name);
  if (slider != setup.sliders.end()) return slider->value;
  std::string pointer = '/' + axis.path;
  std::ranges::replace(pointer, '.', '/');
  const nlohmann::json values = nlohmann::json::parse(to_json(setup)).flatten();
  const auto found = values.find(pointer);
  return found != values.end() && found->is_number() ? std::optional(found->get<double>()) : std::nullopt;
}

Case case_at(const Case& setup, const std::vector<SweepAxis>& axes, std::size_t run) {
  Case varied = case_of_run(setup, axes, run);
  varied.scheme = scheme_of_run(setup.scheme, axes, run);
  return varied;
}

std::string joined_references(const std::string& first, const std::string& second) {
  return first.empty() || first == second ? second
                                          : "the exact solution where it applies, and elsewhere a finer mesh";
}

ParameterSweep sweep_part(const Case& setup, const std::vector<SweepAxis>& axes, const SweepChoice& choice,
                          const StudyOptions& options, const SweepCallback& on_run) {
  check_sweep(setup, axes);
  if (choice.reads_gauges) require_probes(setup);
  const std::size_t runs = run_count(axes);
  Examiners examiners(setup, axes, choice.measures, options.stage(0, 0.02));
  ParameterSweep sweep{axes, {}, std::vector<std::optional<Trial>>(runs)};
  for (const Probe& probe : choice.reads_gauges ? setup.probes : std::vector<Probe>()) {
    sweep.gauges.push_back(probe.name);
  }
  std::vector<std::size_t> order = coarse_to_fine(axes, runs);
  std::erase_if(order, [&](std::size_t run) { return run < choice.first || run >= choice.end; });
  std::mutex mutex;
  parallel_for(order.size(), options.stage(0.02, 1), [&](std::size_t turn) {
    const std::shared_ptr<const Examiner> examiner = examiners.of_run(order[turn]);
    const Scheme scheme = scheme_of_run(setup.scheme, axes, order[turn]);
    const Trial trial =
        choice.reads_gauges ? examiner->examine_with_gauges(scheme) : examiner->examine(scheme);
    const std::lock_guard lock(mutex);
    sweep.reference = joined_references(sweep.reference, examiner->reference().name());
    sweep.trials[order[turn]] = trial;
    if (on_run) on_run(sweep);
  });
  return sweep;
}

Table sweep_stability(const Case& setup, const std::vector<SweepAxis>& axes, const StudyOptions& options) {
  check_sweep(setup, axes);
  const bool keeps_states = path_axes(axes).empty() && std::ranges::count(axes, "N", &SweepAxis::key) == 0;
  const std::vector<RunState> states = run_states(setup, options.stop);
  Table table{.rows = std::vector<std::vector<Cell>>(run_count(axes))};
  for (const SweepAxis& axis : axes) table.header.push_back(axis.key());
  table.header.insert(table.header.end(), {"beta_max", "limit"});
  parallel_for(table.rows.size(), options, [&](std::size_t run) {
    const Case varied = case_at(setup, axes, run);
    const StabilityLimit limit =
        keeps_states ? stability_limit(varied, states) : stability_limit(varied, options.stop);
    std::vector<Cell>& cells = table.rows[run];
    for_each_coordinate(axes, run, [&](const SweepAxis& axis, std::size_t index) {
      cells.emplace(cells.begin(), axis.value(index));
    });
    const bool is_bound = std::isfinite(limit.courant);
    cells.emplace_back(is_bound ? rounded(limit.courant, 4) : limit.courant);
    cells.push_back(is_bound ? Cell(name_in(bound_keys, limit.bound)) : Cell());
  });
  return table;
}

Table ParameterSweep::table() const {
  Table table;
  for (const SweepAxis& axis : axes) table.header.push_back(axis.key());
  table.header.insert(table.header.end(), {"status", "steps"});
  for (const Field field : primary_fields) table.header.emplace_back(info(field).key);
  table.header.insert(table.header.end(), {"oscillation", "error"});
  for (const std::string& name : gauges) {
    table.header.insert(table.header.end(), {name + "_p_peak", name + "_arrival", name + "_impulse"});
  }
  for (std::size_t run = 0; run < trials.size(); ++run) {
    const std::optional<Trial>& trial = trials[run];
    if (!trial) continue;
    std::vector<Cell>& cells = table.rows.emplace_back();
    for_each_coordinate(axes, run, [&](const SweepAxis& axis, std::size_t index) {
      cells.emplace(cells.begin(),
                    axis.parameter != nullptr ? axis.parameter->get(trial->scheme) : axis.value(index));
    });
    cells.insert(cells.end(), {name_in(status_keys, trial->status), static_cast<double>(trial->steps)});
    if (trial->finished() && !reference.empty()) {
      cells.insert(cells.end(), trial->measures.errors.begin(), trial->measures.errors.end());
      cells.insert(cells.end(), {trial->measures.oscillation, trial->measures.error});
    }
    cells.resize(table.header.size() - 3 * gauges.size());
    for (const auto& [peak, arrival, impulse] : trial->gauges) {
      cells.insert(cells.end(), {peak, arrival ? Cell(*arrival) : Cell(), impulse});
    }
    cells.resize(table.header.size());
  }
  return table;
}

}  // namespace mixtube
