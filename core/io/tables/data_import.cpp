#include "core/io/tables/data_import.h"

#include <fmt/ranges.h>

#include <numeric>
#include <utility>

#include "core/io/tables/calibration.h"
#include "core/io/tables/column_meaning.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// A column that is drawn.
struct DrawnColumn {
  std::size_t index;
  std::size_t place;  ///< the column of its x or t
  Calibration calibration;
};

/// What is drawn of a table. The constructor throws InputError if the choice does not say.
class ColumnPlan {
 public:
  ColumnPlan(const ColumnChoice& choice, const DataTarget& target)
      : meanings(meanings_of(choice.headers, target.along, target.has_v)),
        headers_(choice.headers),
        calibrations_(headers_.size()) {
    if (std::ranges::all_of(headers_, &std::string::empty)) throw InputError("the columns have no names");
    for (std::size_t k = 0; k < headers_.size(); ++k) {
      if (meanings[k].strange_unit.empty()) continue;
      throw InputError(fmt::format("{} is no known unit for the column {}",
                                   in_quotes(meanings[k].strange_unit), in_quotes(headers_[k])));
    }
    const std::vector<std::size_t> places =
        where([&](std::size_t k) { return meanings[k].key == target.along; });
    const char* place_name = target.along == "x" ? "the place x" : "the time t";
    if (places.empty()) throw InputError(fmt::format("no column is named as {}", place_name));
    calibrate(parse_calibrations(choice.scale), target.field);
    const std::vector<std::size_t> fields = where([&](std::size_t k) { return meanings[k].is_field(); });
    if (fields.empty()) throw InputError("no column is named as a field");
    if (fields.size() > DataSet::most_series) {
      throw InputError(fmt::format("more than {} columns are named as fields", DataSet::most_series));
    }
    // Several places are those of several curves if they have one name, or each is followed by a field.
    const bool are_curves =
        std::ranges::all_of(places, [&](std::size_t k) { return headers_[k] == headers_[places[0]]; }) ||
        std::ranges::all_of(places, [&](std::size_t k) { return std::ranges::count(fields, k + 1) > 0; });
    if (places.size() > 1 && (!are_curves || fields.front() < places.front())) {
      throw InputError(fmt::format("more than one column is named as {}", place_name));
    }
    for (const std::size_t k : fields) {
      const auto next_place = std::ranges::upper_bound(places, k);
      drawn.push_back(
          {k, next_place == places.begin() ? *next_place : *std::prev(next_place), calibrations_[k]});
    }
  }

  std::vector<ColumnMeaning> meanings;
  std::vector<DrawnColumn> drawn;

 private:
  template <class Test>
  std::vector<std::size_t> where(Test test) const {
    std::vector<std::size_t> found;
    for (std::size_t k = 0; k < meanings.size(); ++k) {
      if (test(k)) found.push_back(k);
    }
    return found;
  }

  /// Where no column is marked as volts, a calibration is for those with no unit that are named after its
  /// field; or else for the only column that is left.
  std::vector<std::size_t> columns_in_volts(const Calibration& first, Field usual) const {
    std::vector<std::size_t> found = where([&](std::size_t k) { return meanings[k].is_signal; });
    if (!found.empty()) return found;
    found = where([&](std::size_t k) {
      return meanings[k].is_field() && meanings[k].unit == nullptr &&
             si_unit_of(meanings[k].key) == first.si_unit.value_or(info(usual).unit);
    });
    if (!found.empty()) return found;
    found = where([&](std::size_t k) {
      return !headers_[k].empty() && (meanings[k].key.empty() || headers_[k] == "V");
    });
    if (found.size() != 1) {
      throw InputError("there is a calibration, but no column is marked as volts, as in \"p (V)\"");
    }
    return found;
  }

  void calibrate(const std::vector<Calibration>& given, Field usual) {
    if (given.empty()) {
      const bool has_field = std::ranges::any_of(meanings, &ColumnMeaning::is_field);
      const auto wanting = where(
          [&](std::size_t k) { return meanings[k].is_signal && (meanings[k].is_field() || !has_field); });
      if (wanting.empty()) return;
      throw InputError(
          fmt::format("the column {} is in volts, and needs a calibration", in_quotes(headers_[wanting[0]])));
    }
    const std::vector<std::size_t> signals = columns_in_volts(given.front(), usual);
    if (given.size() != 1 && given.size() != signals.size()) {
      throw InputError(
          fmt::format("there are {} calibrations for {} in volts", given.size(),
                      signals.size() == 1 ? "one column" : fmt::format("{} columns", signals.size())));
    }
    for (std::size_t i = 0; i < signals.size(); ++i) {
      const std::size_t k = signals[i];
      calibrations_[k] = given[given.size() == 1 ? 0 : i];
      ColumnMeaning& meaning = meanings[k];
      const bool is_named = meaning.is_field() && headers_[k] != "V";
      const std::string_view si =
          calibrations_[k].si_unit.value_or(is_named ? si_unit_of(meaning.key) : info(usual).unit);
      if (!is_named) meaning.key = si == info(usual).unit ? info(usual).key : key_of_unit(si);
      if (!meaning.is_field() || si_unit_of(meaning.key) != si) {
        throw InputError(fmt::format("a gain in {} does not suit the column {}", si.empty() ? "%" : si,
                                     in_quotes(headers_[k])));
      }
    }
  }

  std::vector<std::string> headers_;
  std::vector<Calibration> calibrations_;
};

/// The rows that have a place, in its rising order. ParaView marks a point outside the mesh with a mask of 0.
std::vector<std::size_t> rows_in_order(const DataFile& file, std::size_t place,
                                       const ColumnMeaning& meaning) {
  const std::vector<double>& places = file.columns[place].values;
  const auto mask = std::ranges::find(file.columns, "vtkValidPointMask", &NamedColumn::header);
  std::vector<std::size_t> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t row) {
    return !std::isfinite(meaning.in_si(places[row])) ||
           (mask != file.columns.end() && mask->values[row] == 0);
  });
  const auto place_of = [&](std::size_t row) { return places[row]; };
  if (!std::ranges::is_sorted(order, {}, place_of)) std::ranges::stable_sort(order, {}, place_of);
  return order;
}

void add_calibration_guesses(const ColumnChoice& choice, const DataTarget& target,
                             std::vector<Assumption>& made) {
  for (const std::string_view each : split(choice.scale, ';')) {
    const std::vector<std::string_view> parts = split(each, ',');
    if (parts.size() != 2 || each.find_first_not_of("-0123456789,") != std::string_view::npos) continue;
    made.push_back({fmt::format("the calibration {} is read as a gain of {} and an offset of {}", each,
                                parts[0], parts[1]),
                    "write one number with a decimal point"});
  }
  const std::vector<ColumnMeaning> named = meanings_of(choice.headers, target.along, target.has_v);
  const ColumnPlan plan(choice, target);
  for (const DrawnColumn& column : plan.drawn) {
    if (named[column.index].is_signal || named[column.index].is_field()) continue;
    made.push_back({fmt::format("the column {} is taken to be in volts, and the calibration is applied to it",
                                in_quotes(choice.headers[column.index])),
                    "name the columns with --data-columns"});
  }
}

}  // namespace

std::optional<std::string> why_unusable_choice(const ColumnChoice& choice, const DataTarget& target) {
  try {
    const ColumnPlan plan(choice, target);
    return std::nullopt;
  } catch (const InputError& error) {
    return error.reason();
  }
}

std::optional<std::string> why_ambiguous_choice(const ColumnChoice& choice, const DataTarget& target) {
  if (auto reason = why_unusable_choice(choice, target)) return reason;
  // Several gauges may record one field, but a profile has each once.
  const std::vector<ColumnMeaning> meanings = ColumnPlan(choice, target).meanings;
  for (const ColumnMeaning& meaning : meanings) {
    if (target.along == "x" && meaning.is_field() &&
        std::ranges::count(meanings, meaning.key, &ColumnMeaning::key) > 1) {
      return fmt::format("more than one column could be {}", meaning.key);
    }
  }
  return std::nullopt;
}

bool needs_calibration(const std::vector<std::string>& headers, const DataTarget& target) {
  return why_unusable_choice({headers}, target) && !why_unusable_choice({headers, "1"}, target) &&
         std::ranges::any_of(meanings_of(headers, target.along, target.has_v), &ColumnMeaning::is_signal);
}

DataSet import_data(const DataFile& file, const std::filesystem::path& path, const ColumnChoice& choice,
                    const DataTarget& target) {
  if (choice.headers.size() > file.columns.size()) {
    throw InputError(fmt::format("there are {} columns, not {}", file.columns.size(), choice.headers.size()));
  }
  const ColumnPlan plan(choice, target);
  DataSet set{.name = path.filename().string(),
              .along = target.along,
              .path = path.string(),
              .reading = file.reading,
              .scale = choice.scale};
  if (choice.headers != headers_of(file)) set.headers = fmt::format("{}", fmt::join(choice.headers, ","));
  std::optional<std::size_t> ordered_by;
  std::vector<std::size_t> order;
  for (const auto& [k, place, calibration] : plan.drawn) {
    if (std::exchange(ordered_by, place) != place) order = rows_in_order(file, place, plan.meanings[place]);
    std::vector<double> x, y;
    for (const std::size_t row : order) {
      const double value =
          calibration.gain * plan.meanings[k].in_si(file.columns[k].values[row]) + calibration.offset;
      if (!std::isfinite(value)) continue;
      x.push_back(plan.meanings[place].in_si(file.columns[place].values[row]));
      y.push_back(value);
    }
    if (x.empty()) continue;
    const bool same_places = !set.series.empty() && *set.series.back().x == x;
    set.series.push_back({static_cast<Field>(index_of_name("field", plan.meanings[k].key, field_keys())),
                          same_places ? set.series.back().x : share(std::move(x)), share(std::move(y)),
                          file.columns[k].header});
  }
  if (set.series.empty()) throw InputError("no row has numbers in those columns");
  return set;
}

std::vector<Assumption> assumptions_made(const DataFile& file, const DataReading& asked,
                                         const ColumnChoice& choice, const DataTarget& target) {
  std::vector<Assumption> made;
  if (asked.block == 0 && !file.blocks.empty()) {
    made.push_back({fmt::format("of its {} blocks, only the last is drawn{}", file.blocks.size(),
                                file.blocks.back().empty() ? "" : ", " + in_quotes(file.blocks.back())),
                    fmt::format("choose one with --data-block 1 to {}, or merge them with --data-block all",
                                file.blocks.size())});
  }
  if (!file.doubtful_number.empty()) {
    const char mark = file.reading.decimal_mark;
    std::string grouped = file.doubtful_number;
    std::erase(grouped, mark);
    made.push_back({fmt::format("{} is read with a decimal {}, though it could be {} with its digits grouped",
                                in_quotes(file.doubtful_number), mark == ',' ? "comma" : "point", grouped),
                    fmt::format("for that, give --data-decimal {}", mark == ',' ? "point" : "comma")});
  }
  for (const std::string& remark : file.remarks) made.push_back({remark});
  const std::vector<ColumnMeaning> meanings = meanings_of(choice.headers, target.along, target.has_v);
  const bool has_time = std::ranges::count(choice.headers, "t") > 0 && file.blocks.empty();
  if (target.along == "x" && has_time && std::ranges::count(meanings, "theta", &ColumnMeaning::key) == 0) {
    made.push_back({"the column t is taken for a time, and left out",
                    "for a temperature, name it T with --data-columns"});
  }
  if (!choice.scale.empty() && !why_unusable_choice(choice, target)) {
    add_calibration_guesses(choice, target, made);
  }
  for (const ColumnMeaning& meaning : meanings) {
    if (!meaning.remark.empty()) made.push_back({meaning.remark, "name another with --data-columns"});
  }
  return made;
}

}  // namespace mixtube
