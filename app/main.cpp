
#include "app/command.h"

#include <csignal>
#include "app/checkpoint_keeper.h"
#include "app/output.h"
#include "core/study/reference.h"
#include "core/support/errors.h"
#include "core/support/scratch.h"
#include "core/support/system.h"

namespace mixtube::app {
namespace {

Exit dispatch(int argc, char** argv) {
  CLI::App program(
      "MixTube: a laboratory for shock waves in mixtures of two stiffened gases.\n"
      "With no subcommand, it opens the window.",
      "mixtube");
  program.set_version_flag("--version", "mixtube " MIXTUBE_VERSION);
  program.footer("Exit status: 0 done, 2 bad input or call, 3 the scheme broke down, 1 any other failure.");
  program.require_subcommand(0, 1);

  std::vector<std::pair<const CLI::App*, Action>> commands;
  const auto add = [&](const char* name, const char* purpose, Action (*define)(CLI::App&)) {
    CLI::App* command = program.add_subcommand(name, purpose);
    commands.emplace_back(command, define(*command));
  };
  add("presets", "List the presets", define_presets);
  add("fluids", "List the densities and sound speeds of the library's fluids, or of a case's", define_fluids);
  add("run", "Solve a case, and write its final profile, or those at several times", define_run);
  add("exact", "Write the exact solution of a case with two constant regions", define_exact);
  add("converge", "Measure errors and orders on a series of meshes", define_converge);
  add("sweep", "Run a case over a grid of parameters", define_sweep);
  add("stability", "Estimate the largest stable beta, or cfl", define_stability);
  add("tune", "Search for the best a, beta, a_S and a_Pr", define_tune);
  add("speeds", "Measure the speeds of the waves and edges as a shock passes a bubble", define_speeds);
  add("export", "Write a figure, a movie or a web page", define_export);
  const Action open_window = define_window(program);

  try {
    program.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return program.exit(error) == 0 ? Exit::done : Exit::bad_input;
  }
  for (const auto& [command, action] : commands) {
    if (!command->parsed()) continue;
    if (program.count("CASE") + program.count("--set") > 0) {
      throw InputError("the subcommand, " + command->get_name() +
                       ", must come before the case and its options");
    }
    return action();
  }
  return open_window();
}

Exit guarded_dispatch(int argc, char** argv) {
  try {
    return dispatch(argc, argv);
  } catch (const InputError& error) {
    tell(error.what());
    return Exit::bad_input;
  } catch (const StudyBreakdown& error) {
    tell(error.what());
    return Exit::breakdown;
  } catch (const Interrupted& interruption) {
    std::signal(interruption.signal, SIG_DFL);
    std::raise(interruption.signal);
  } catch (const std::bad_alloc&) {
    tell("there is not enough memory");
  } catch (const std::system_error& error) {
    // Nothing is left half written by now, so the program may end as is usual.
    if (error.code() == std::errc::broken_pipe) end_by_broken_pipe();
    tell(error.what());
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return Exit::failure;
}

}  // namespace
}  // namespace mixtube::app

int main(int argc, char** argv) {
  mixtube::survive_failed_writes();
  mixtube::remove_scratch_on_signals();
  return static_cast<int>(mixtube::app::guarded_dispatch(argc, argv));
}
