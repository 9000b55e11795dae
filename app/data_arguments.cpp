#include "app/data_arguments.h"

#include <fmt/format.h>

#include <charconv>

#include "app/output.h"
#include "core/io/tables/calibration.h"
#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"

namespace mixtube::app {
namespace {

/// The value that stands in the same place as the table among the --data.
std::string value_for_table(const std::vector<std::string>& values, std::size_t table) {
  return table < values.size() ? values[table] : "";
}

std::size_t parse_block(std::string_view text) {
  if (same_name(text, "all")) return DataReading::all_blocks;
  std::size_t block = 0;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), block).ptr;
  if (block == 0 || end != text.data() + text.size()) {
    throw InputError("--data-block",
                     "must be a block's number, counted from 1, or all; not " + in_quotes(text));
  }
  return block;
}

/// From a time or "fit" for all the records, or one for each between semicolons.
void shift_records(DataSet& set, std::string_view text) {
  if (trimmed(text).empty()) return;
  if (set.along != "t") throw InputError("only a record in time has a shift; it is drawn by --view probes");
  const std::vector<std::string_view> shifts = split(text, ';');
  if (shifts.size() != 1 && shifts.size() != set.series.size()) {
    throw InputError(fmt::format("there are {} shifts, but {} holds {} record{}", shifts.size(), set.name,
                                 set.series.size(), set.series.size() == 1 ? "" : "s"));
  }
  for (std::size_t i = 0; i < set.series.size(); ++i) {
    const std::string_view shift = trimmed(shifts[shifts.size() == 1 ? 0 : i]);
    Series& record = set.series[i];
    record.wants_fit = same_name(shift, "fit");
    if (shift.empty() || record.wants_fit) continue;
    record.shift = parse_quantity(shift, "s");
    if (!record.shift) {
      throw InputError("a shift must be a time, such as 1.5ms, or fit; not " + in_quotes(shift));
    }
  }
}

DataTarget target_of(const Arrangement& arrangement, const Case& setup,
                     const std::vector<std::string>& fields) {
  DataTarget target{std::string(info_of_view(arrangement.view).data_along), setup.has(Field::v)};
  const std::string field = target.along == "t"  ? option_of(arrangement.look, "probes", "field")
                            : fields.size() == 1 ? fields[0]
                                                 : "p";
  const auto found = std::ranges::find(field_keys(), field);
  if (found != field_keys().end()) target.field = static_cast<Field>(found - field_keys().begin());
  return target;
}

}  // namespace

void DataArguments::add_to(CLI::App& command) {
  const auto add_list = [&](const char* name, std::vector<std::string>& list, const char* form,
                            const char* help) {
    command.add_option(name, list, help)->type_name(form)->allow_extra_args(false);
  };
  add_list("--data", paths_, "F.csv", "Points from a table; may be repeated");
  add_list("--data-columns", columns_, "NAME,…",
           "Headers for the --data in the same place, such as \"x (mm),,p (bar)\"");
  add_list("--data-block", blocks_, "N|all",
           "Which of that table's blocks or zones to draw (default: the last)");
  add_list("--data-decimal", decimal_marks_, "point|comma",
           "That table's decimal mark; the other groups digits");
  add_list("--data-scale", scales_, "GAIN[,OFFSET]",
           "Turns a record's volts into a field: the value of one volt, such as 68.93kPa, and that at 0 V");
  add_list("--data-shift", shifts_, "T|fit",
           "Is added to a record's times; fit finds the best for each record");
}

DataReading DataArguments::reading_for(std::size_t table) const {
  DataReading reading;
  if (const std::string block = value_for_table(blocks_, table); !block.empty()) {
    reading.block = parse_block(block);
  }
  if (const std::string mark = value_for_table(decimal_marks_, table); !mark.empty()) {
    constexpr std::array<std::string_view, 2> marks{"point", "comma"};
    reading.decimal_mark = index_of_name("decimal mark", mark, marks, "--data-decimal") == 0 ? '.' : ',';
  }
  return reading;
}

ColumnChoice DataArguments::columns_for(std::size_t table, const DataFile& file, const DataTarget& target,
                                        const std::vector<std::string>& fields) const {
  ColumnChoice choice{headers_of(file), value_for_table(scales_, table)};
  const std::string given = value_for_table(columns_, table);
  if (!given.empty()) {
    const std::vector<std::string_view> names = split(given, ',');
    choice.headers.assign(names.begin(), names.end());
  }
  // A lone calibration among several tables is for each that needs one.
  if (scales_.size() == 1 && paths_.size() > 1) {
    const bool serves = needs_calibration(choice.headers, target) ||
                        (table == 0 && !given.empty() && !why_unusable_choice(choice, target));
    choice.scale = serves ? scales_[0] : "";
  }
  if (given.empty() && choice.headers == std::vector<std::string>(2) &&
      (fields.size() == 1 || !choice.scale.empty())) {
    choice.headers = {target.along, choice.scale.empty() ? fields[0] : "volts"};
    tell(fmt::format("warning: {} has no header, and is read as {} and {} in SI units", paths_[table],
                     target.along, choice.headers[1]));
  }
  const auto reason =
      given.empty() ? why_ambiguous_choice(choice, target) : why_unusable_choice(choice, target);
  if (!reason) return choice;
  if (choice.scale.empty() && needs_calibration(choice.headers, target)) {
    throw InputError(*reason + "; give the value of one volt, as in --data-scale 68.93kPa");
  }
  if (!given.empty() || (!choice.scale.empty() && needs_calibration(choice.headers, target))) {
    throw InputError(*reason);
  }
  if (target.along == "x" &&
      (needs_calibration(choice.headers, {"t"}) || !why_unusable(choice.headers, "t"))) {
    throw InputError(*reason +
                     "; a record in time is drawn by --view probes, or name the columns with --data-columns");
  }
  throw InputError(fmt::format("{}; name them with --data-columns, as in \"{},p (bar)\"", *reason,
                               target.along == "x" ? "x (mm)" : "t (ms)"));
}

void DataArguments::add_data(Arrangement& arrangement, const Case& setup,
                             const std::vector<std::string>& fields) const {
  for (const auto& [option, values] : {std::pair("--data-columns", &columns_),
                                       {"--data-block", &blocks_},
                                       {"--data-decimal", &decimal_marks_},
                                       {"--data-scale", &scales_},
                                       {"--data-shift", &shifts_}}) {
    if (values->size() > paths_.size()) throw InputError(option, "each needs a --data");
  }
  for (const std::string& scale : scales_) {
    naming_errors("--data-scale " + scale, [&] { parse_calibrations(scale); });
  }
  const DataTarget target = target_of(arrangement, setup, fields);
  const Range extent =
      target.along == "x" ? profile_extent(setup, arrangement.display.cut) : Range{0, setup.t_final};
  const std::string shared_shift = target.along == "t" ? option_of(arrangement.look, "probes", "shift") : "0";
  bool is_scale_used = false;
  for (std::size_t i = 0; i < paths_.size(); ++i) {
    if (arrangement.data.size() == DataSet::most_sets) {
      throw InputError("--data", "a figure may have at most four sets");
    }
    const DataReading reading = reading_for(i);
    const DataFile file = read_table(paths_[i], reading);
    if (file.mark_is_unknown) {
      throw InputError(paths_[i],
                       doubt_of_mark(file) + "; give the decimal mark with --data-decimal point or comma");
    }
    const ColumnChoice choice =
        naming_errors(paths_[i], [&] { return columns_for(i, file, target, fields); });
    DataSet set = naming_errors(paths_[i], [&] { return import_data(file, paths_[i], choice, target); });
    is_scale_used = is_scale_used || !choice.scale.empty();
    naming_errors("--data-shift",
                  [&] { shift_records(set, value_for_table(shifts_, shifts_.size() == 1 ? 0 : i)); });
    for (const auto& [text, remedy] : assumptions_made(file, reading, choice, target)) {
      tell(fmt::format("warning: {}: {}{}{}", set.name, text, remedy.empty() ? "" : "; ", remedy));
    }
    const double shift = set.series.front().shift ? 0 : parse_quantity(shared_shift, "s").value_or(0);
    for (const std::string& warning : data_warnings(file, set, {extent.low - shift, extent.high - shift})) {
      tell("warning: " + warning);
    }
    arrangement.data.push_back(std::move(set));
  }
  if (scales_.size() == 1 && !scales_[0].empty() && !is_scale_used) {
    throw InputError("--data-scale", "no table has a column that is marked as volts, as in \"p (V)\"");
  }
}

}  // namespace mixtube::app
