#include "generate/pipeline/shelved_climate.hpp"

#include <array>

namespace terrane {
namespace {

std::array<Array2D<std::int16_t>*, 6> arrays_of(Climate& climate) {
  auto& [annual, rain, runoff, summer, winter, summer_rain] = climate;
  return {&annual, &rain, &runoff, &summer, &winter, &summer_rain};
}

}  // namespace

ShelvedClimate::ShelvedClimate(Climate& climate, const std::vector<Lake>& lakes) {
  for (const Lake& lake : lakes) cells_.insert(cells_.end(), lake.cells.begin(), lake.cells.end());
  for (const Array2D<std::int16_t>* array : arrays_of(climate)) {
    for (const int cell : cells_) values_.push_back((*array)[cell]);
  }
  climate = {};
}

Climate ShelvedClimate::restored(const Atmosphere& atmosphere, const Terrain& terrain) const {
  Climate climate = settle_climate(atmosphere, terrain);
  auto value = values_.begin();
  for (Array2D<std::int16_t>* array : arrays_of(climate)) {
    for (const int cell : cells_) (*array)[cell] = *value++;
  }
  return climate;
}

}  // namespace terrane
