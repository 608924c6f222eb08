#pragma once

#include <boost/test/unit_test.hpp>
#include <functional>
#include <string>

#include "terrane/error.hpp"

namespace terrane {

/// Checks that the request throws a UsageError whose message holds these words.
inline void check_refusal(const std::function<void()>& request, const std::string& words) {
  std::string message = "nothing was refused";
  try {
    request();
  } catch (const UsageError& error) {
    message = error.what();
  }
  BOOST_TEST(message.find(words) != std::string::npos,
             "'" << message << "' lacks '" << words << "'");
}

}  // namespace terrane
