#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "base/progress.hpp"

namespace terrane {

/// A local file or folder, or a member of an archive.
struct InputFile {
  std::string path;  ///< As GDAL opens it.
  std::string name;  ///< As the user knows it.
  /// Whether it was found in a folder or archive, and so may refer to nothing else.
  bool is_member = false;

  std::string quoted() const;
  std::string file_name() const;
  /// In lower case, with its dot, and without any `.gz`.
  std::string extension() const;
  bool has_extension(std::initializer_list<std::string_view> extensions) const;
  bool exists() const;
  InputFile beside(const std::string& other_name) const;

  /// The first bytes, or all that there are.
  std::string start(std::size_t count) const;
  /// Throws Error if there are more than `most_bytes`, or than memory can hold.
  std::string bytes(double most_bytes = 2e9) const;
};

/// What every reader is given.
struct ReadRequest {
  Settings& settings;
  Progress& progress;
  /// Gathers the paths of all the files that are read.
  std::set<std::filesystem::path> used;
};

/// Throws Error, with the cause, unless the path is a local file or folder that can be read.
InputFile existing_input(const std::string& given, const Settings& settings);

/// Throws Error if no real raster is so large.
void check_raster_size(double width, double height, const std::string& name);

}  // namespace terrane
