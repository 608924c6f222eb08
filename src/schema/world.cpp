#include "terrane/world.hpp"

#include <algorithm>

#include "terrane/error.hpp"

namespace terrane {
namespace {

template <class Named>
const Named& find_named(const std::vector<Named>& all, std::string_view name,
                        const std::string& complaint) {
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Named& one) { return one.name == name; });
  if (found == all.end()) throw Error(complaint + " '" + std::string(name) + "'");
  return *found;
}

}  // namespace

double Raster::value(std::size_t index) const {
  return std::visit([&](const auto& stored) { return stored.at(index) * scale; }, cells);
}

std::size_t Layer::column(std::string_view column_name) const {
  const auto found = std::ranges::find(columns, column_name, &Column::name);
  if (found != columns.end()) return found - columns.begin();
  throw Error("layer '" + name + "' has no field '" + std::string(column_name) + "'");
}

const Raster& World::raster(std::string_view name) const {
  return find_named(rasters, name, "the world has no raster");
}

const Layer& World::layer(std::string_view name) const {
  return find_named(layers, name, "the world has no layer");
}

}  // namespace terrane
