#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "terrane/terrane.hpp"

namespace terrane {

struct Verdict {
  std::string law;
  std::string promise;
  /// One line for each way in which the law is broken.
  std::vector<std::string> faults;
};

/// Holds a world folder against the laws of the format. It measures with GEOS, GDAL and PROJ, and
/// uses none of the stages that made the world. Throws only if `world.json` cannot be read.
std::vector<Verdict> check_world(const std::filesystem::path& folder, const Options& options = {});

}  // namespace terrane
