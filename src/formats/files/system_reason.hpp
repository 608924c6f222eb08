#pragma once

#include <cerrno>
#include <string>
#include <system_error>

namespace terrane {

inline bool is_out_of_room(int code) { return code == ENOSPC || code == EDQUOT || code == EFBIG; }

/// An `errno` in words, with the remedy if there is a known one.
inline std::string system_reason(int code) {
  return std::generic_category().message(code) +
         (is_out_of_room(code) ? "; free some space or write elsewhere" : "");
}

}  // namespace terrane
