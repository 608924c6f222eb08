#pragma once

#include <functional>
#include <string>
#include <vector>

#include "base/parameters.hpp"
#include "base/progress.hpp"
#include "base/random.hpp"
#include "geo/crs/ground.hpp"
#include "model/terrain/sketch.hpp"

namespace terrane {

namespace child {
struct Draft;
}

/// One way of making the broad land. Everything after that is shared.
struct Generator {
  std::string name;
  std::string summary;
  /// A command line that shows it off.
  std::string example;
  /// Its whole table: its own rows and the shared ones that apply.
  std::vector<Parameter> parameters;
  /// Quick, so that a bad request is refused before any work. Records the defaults it works out.
  std::function<Grid(Settings&, Progress&)> lay_grid;
  std::function<Sketch(Settings&, const Ground&, Random, Progress&)> sketch;
  /// Gives notice of what the shared stages assumed. May be empty.
  std::function<void(const Recipe& asked, const World&, Progress&)> remark;
  /// In place of `sketch`, for a world that is made from a parent.
  std::function<child::Draft(Settings&, const Ground&, Progress&)> draft;
};

}  // namespace terrane
