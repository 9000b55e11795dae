#pragma once

#include "app/command.h"
#include "core/io/tables/data_import.h"
#include "core/view/arrangement.h"

namespace mixtube::app {

/// The option --data of `export`, and those that say how each of its tables is read.
class DataArguments {
 public:
  void add_to(CLI::App& command);

  const std::vector<std::string>& paths() const { return paths_; }

  /// Reads the tables into the arrangement, and warns of what was assumed. `fields` are those of --fields.
  /// Throws InputError.
  void add_data(Arrangement& arrangement, const Case& setup, const std::vector<std::string>& fields) const;

 private:
  DataReading reading_for(std::size_t table) const;
  ColumnChoice columns_for(std::size_t table, const DataFile& file, const DataTarget& target,
                           const std::vector<std::string>& fields) const;

  std::vector<std::string> paths_, columns_, blocks_, decimal_marks_, scales_, shifts_;
};

}  // namespace mixtube::app
