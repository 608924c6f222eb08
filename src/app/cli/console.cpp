#include "app/cli/console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <mutex>

#include "base/json.hpp"

namespace terrane {
namespace {

std::atomic<int> received_signal = 0;

std::atomic<std::chrono::steady_clock::time_point> first_signal_time;

/// `timeout` signals both a process and its group, which is one request and not two.
void note_signal(int number) {
  const auto now = std::chrono::steady_clock::now();
  if (received_signal == 0) {
    first_signal_time = now;
    received_signal = number;
  } else if (now - first_signal_time.load() > std::chrono::seconds(1)) {
    die_of(number);
  }
}

void to_stderr(const std::string& text) { std::fputs(text.c_str(), stderr); }

/// All that the program shows on stderr.
class Display {
 public:
  void configure(const Settings& settings) {
    const std::string& mode = settings.text("progress");
    as_json_ = mode == "json";
    as_bar_ = mode == "auto" && !settings.has("quiet") && isatty(STDERR_FILENO) != 0;
    times_stages_ = settings.has("verbose");
  }

  void progress(std::string_view stage, double done) {
    const std::scoped_lock lock(mutex_);
    const int percent = std::clamp(static_cast<int>(100 * done), 0, 100);
    if (stage != stage_) {
      end_stage();
      stage_ = stage;
    } else if (percent == percent_) {
      return;
    }
    percent_ = percent;
    if (as_json_) emit({{"stage", stage_}, {"done", percent / 100.0}});
    if (!as_bar_) return;
    constexpr int bar_width = 25;
    const std::string bar(percent * bar_width / 100, '=');
    to_stderr(fmt::format("\r[{:{}}] {:3}% {}\x1b[K", bar, bar_width, percent, stage_));
    bar_is_shown_ = true;
  }

  void message(const char* kind, std::string_view text) {
    const std::scoped_lock lock(mutex_);
    clear_bar();
    if (as_json_) return emit({{kind, text}});
    to_stderr(fmt::format("terrane: {}: {}\n", kind, text));
  }

  void finish() {
    const std::scoped_lock lock(mutex_);
    end_stage();
    clear_bar();
  }

 private:
  using Clock = std::chrono::steady_clock;

  static void emit(const Json& object) {
    to_stderr(object.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n");
  }

  void clear_bar() {
    if (bar_is_shown_) to_stderr("\r\x1b[K");
    bar_is_shown_ = false;
  }

  void end_stage() {
    const Clock::time_point now = Clock::now();
    if (times_stages_ && !stage_.empty()) {
      const double seconds = std::chrono::duration<double>(now - stage_start_).count();
      clear_bar();
      if (as_json_) {
        emit({{"finished", stage_}, {"seconds", seconds}});
      } else {
        to_stderr(fmt::format("{:8.3f} s  {}\n", seconds, stage_));
      }
    }
    stage_.clear();
    stage_start_ = now;
  }

  std::mutex mutex_;
  bool as_json_ = false;
  bool as_bar_ = false;
  bool times_stages_ = false;
  bool bar_is_shown_ = false;
  int percent_ = 0;
  std::string stage_;
  Clock::time_point stage_start_;
};

Display display;

}  // namespace

Options console_options(const Settings& settings) {
  display.configure(settings);
  return {settings.integer("threads"),
          [](std::string_view stage, double done) {
            display.progress(stage, done);
            return interrupting_signal() == 0;
          },
          [](std::string_view message) { display.message("notice", message); }};
}

void end_progress() { display.finish(); }

void print_line(std::string_view line) {
  end_progress();
  if (std::fputs(fmt::format("{}\n", line).c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
    throw Error("cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void print_error(std::string_view message) { display.message("error", message); }

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = note_signal;
  action.sa_flags = SA_RESTART;
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction earlier {};
    sigaction(number, &action, &earlier);
    const bool is_under_nohup = number == SIGHUP && earlier.sa_handler == SIG_IGN;
    if (is_under_nohup) sigaction(number, &earlier, nullptr);
  }
  // A limit on file size then fails a write, as a full disk does, and the work is cleaned up.
  std::signal(SIGXFSZ, SIG_IGN);
}

void die_of(int signal) {
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

int interrupting_signal() { return received_signal; }

}  // namespace terrane
