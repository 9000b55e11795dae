#pragma once

#include <map>

#include "core/run/solver.h"
#include "core/support/binary_file.h"

// A checkpoint on disk (docs/long-runs.md). What follows the solver's part is its caller's own.

namespace mixtube {

/// What the run was started with.
struct CheckpointHeader {
  static constexpr std::int64_t format = 2;

  std::string case_text;  ///< the case file of its flow and its probes
  std::string instruction_set;
  std::map<std::string, std::string> outputs;  ///< the options that decide what it records, with their values
};

/// The text by which a checkpoint knows its case. A title or a choice of what to plot makes no difference to
/// it.
std::string checkpoint_case_text(const Case& setup);

void write_checkpoint(BinaryWriter& file, const CheckpointHeader& header, const Checkpoint& checkpoint);

/// Throws InputError, with the reason, unless the file is a whole checkpoint of this case.
CheckpointHeader read_checkpoint_header(BinaryReader& file, const Case& setup);

/// Reads on after the header, and takes a solver of that case there.
void restore_from(BinaryReader& file, Solver& solver);

}  // namespace mixtube
