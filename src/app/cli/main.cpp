#include <fmt/format.h>

#include <algorithm>
#include <new>

#include "app/cli/arguments.hpp"
#include "app/cli/console.hpp"
#include "app/cli/help.hpp"
#include "base/parallel.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/gdal/gdal.hpp"

namespace terrane {
namespace {

constexpr int exit_failed = 1;
constexpr int exit_bad_usage = 2;

const Command& find_command(const std::string& word) {
  const auto found = std::ranges::find(commands(), lower_case(word), &Command::name);
  if (found != commands().end()) return *found;
  if (word.starts_with('-')) {
    throw UsageError(
        fmt::format("a command must come before {}; try 'terrane --help' or 'terrane --version'",
                    in_quotes(word)));
  }
  std::vector<std::string> names;
  for (const Command& command : commands()) names.push_back(command.name);
  throw UsageError("unknown command " + in_quotes(word) + did_you_mean(word, names));
}

void run_command_line(const std::vector<std::string>& words) {
  if (words.empty()) throw UsageError("no command is given\n\n" + program_help());
  if (words[0] == "--version") return print_line("terrane " + version());
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    return print_line(words.size() > 1 ? command_help(find_command(words[1])) : program_help());
  }
  const Command& command = find_command(words[0]);
  const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.flags.contains("help")) return print_line(command_help(command));

  // The console is set up first, so that a bad value is reported in the form that was asked for.
  const std::vector<Parameter> common = common_parameters();
  std::map<std::string, std::string> common_flags = arguments.flags;
  std::erase_if(common_flags,
                [&](const auto& flag) { return find_parameter(common, flag.first) == nullptr; });
  const Options options = console_options(Settings(common, common_flags));
  const Invocation invocation{arguments.operands, Settings(flag_table(command), arguments.flags),
                              arguments.flags, options};
  catch_interrupts();
  with_threads(invocation.options.threads, [&] { command.run(invocation); });
  end_progress();
}

int exit_status_of(const std::vector<std::string>& words) {
  try {
    run_command_line(words);
    return 0;
  } catch (const UsageError& error) {
    print_error(error.what());
    return exit_bad_usage;
  } catch (const Cancelled&) {
    print_error("interrupted; nothing was written");
    // Dying of the signal tells a calling shell to stop its loop as well.
    die_of(interrupting_signal());
  } catch (const std::bad_alloc&) {
    print_error("out of memory; try a smaller size");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return exit_failed;
}

}  // namespace
}  // namespace terrane

int main(int argc, char** argv) {
  terrane::register_gdal_drivers_singly();
  return terrane::exit_status_of({argv + 1, argv + argc});
}
