#pragma once

#include <mutex>
#include <string>
#include <string_view>

#include "terrane/terrane.hpp"

namespace terrane {

/// Tells the caller how a piece of work is going, and throws Cancelled once they ask to stop.
/// Safe to use from several threads.
class Progress {
 public:
  explicit Progress(Options options = {}) : options_(std::move(options)) {}

  /// Starts a stage that ends when `ends_at` of the whole is done.
  void begin(std::string_view stage, double ends_at);
  /// Says how much of the stage in hand is done, from 0 to 1.
  void advance(double share);
  void notice(std::string_view message);

 private:
  void report();

  Options options_;
  std::mutex mutex_;
  std::string stage_;
  double starts_at_ = 0;
  double ends_at_ = 0;
  double done_ = 0;
};

}  // namespace terrane
