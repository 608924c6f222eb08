#pragma once

#include <string_view>

#include "base/parameters.hpp"
#include "terrane/terrane.hpp"

namespace terrane {

/// Options that show progress and notices as the common flags ask, and cancel once interrupted.
Options console_options(const Settings& settings);

/// Clears the progress bar, and prints the last stage's time under `-v`.
void end_progress();

/// Ends the progress display, then prints and flushes a line on stdout, even under `-q`.
void print_line(std::string_view line);
void print_error(std::string_view message);

/// From now on, Ctrl-C, SIGTERM and SIGHUP ask the work to stop; another, after a second,
/// ends the program.
void catch_interrupts();
/// The signal that asked to stop, or 0. A command that runs until then polls this.
int interrupting_signal();

/// Ends the program as if the signal had never been caught.
void die_of(int signal);

}  // namespace terrane
