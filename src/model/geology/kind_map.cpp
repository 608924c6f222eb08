#include "model/geology/kind_map.hpp"

#include "geo/raster/bilinear.hpp"

namespace terrane {

KindMap::KindMap(const Array2D<LandKind>& kinds, double fade_cells, Wrap wrap) : wrap_(wrap) {
  for (int kind = 0; kind < land_kind_count; ++kind) {
    const auto is_kind = [&](int, int, int cell) { return static_cast<int>(kinds[cell]) == kind; };
    shares_[kind] =
        blurred(make_array<float>(kinds.width, kinds.height, is_kind), fade_cells, wrap);
  }
  sole_ = make_array<std::int8_t>(kinds.width, kinds.height, [&](int column, int row, int cell) {
    const int kind = static_cast<int>(kinds[cell]);
    for (int around = 0; around < 9; ++around) {
      if (shares_[kind].near(column + around % 3 - 1, row + around / 3 - 1, wrap) < 0.999F)
        return -1;
    }
    return kind;
  });
}

int KindMap::sole_kind(Point place) const {
  const Point at = on_grid(place);
  return sole_.near(static_cast<int>(at.x), static_cast<int>(at.y), wrap_);
}

KindMap::Shares KindMap::shares(Point place) const {
  Shares all{};
  if (const int sole = sole_kind(place); sole >= 0) {
    all[sole] = 1;
    return all;
  }
  const Bilinear read(shares_[0], on_grid(place), wrap_);
  for (int kind = 0; kind < land_kind_count; ++kind) all[kind] = read(shares_[kind]);
  return all;
}

float KindMap::share(LandKind kind, Point place) const {
  return sample(shares_[static_cast<std::size_t>(kind)], on_grid(place), wrap_);
}

KindMap::Leader KindMap::leader(Point place) const {
  if (const int sole = sole_kind(place); sole >= 0) return {static_cast<LandKind>(sole), 1};
  const Shares all = shares(place);
  int best = 0;
  float second = 0;
  for (int kind = 1; kind < land_kind_count; ++kind) {
    second = std::max(second, std::min(all[kind], all[best]));
    if (all[kind] > all[best]) best = kind;
  }
  return {static_cast<LandKind>(best), all[best] - second};
}

SlopeForm KindMap::form(Point place) const {
  const Shares all = shares(place);
  SlopeForm mean;
  float total = 0;
  for (int kind = 0; kind < land_kind_count; ++kind) {
    if (all[kind] <= 0) continue;
    total += all[kind];
    mean = blended(mean, slope_form(static_cast<LandKind>(kind)), all[kind] / total);
  }
  return mean;
}

}  // namespace terrane
