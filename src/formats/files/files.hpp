#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace terrane {

/// Throws Error, naming the file and the system's reason, unless every byte is written.
void write_file(const std::filesystem::path& file, std::string_view bytes);

/// In lower-case hexadecimal.
std::string sha256(std::string_view bytes);
std::string sha256_of_file(const std::filesystem::path& file);

}  // namespace terrane
