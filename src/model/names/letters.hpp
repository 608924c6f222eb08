#pragma once

#include <string>
#include <string_view>

namespace terrane {

/// A name as plain lower-case letters: no accents, spaces or punctuation.
std::string folded(std::string_view name);

/// With its first letter in upper case.
std::string capitalised(std::string word);

/// Whether a name holds an obscenity or a slur, in English or a few other common languages.
bool is_offensive(std::string_view name);

}  // namespace terrane
