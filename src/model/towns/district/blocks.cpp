#include "model/towns/district/blocks.hpp"

#include <utility>

#include "geo/geometry/geos_geometry.hpp"
#include "model/towns/district/buildings.hpp"
#include "model/towns/district/parcels.hpp"

namespace terrane::towns {
namespace {

/// From a street's centre line to the parcels.
constexpr double usual_verge_m = 4.6;
constexpr double old_town_verge_m = 3.2;
constexpr double smallest_block_m2 = 90;
constexpr double least_block_front_m = 6;
/// The share of a large town, at its centre, that is given over to shops and offices.
constexpr double business_share = 0.022;

struct Block {
  Plot plot;
  BlockStyle style;
  std::size_t whole = 0;  ///< The same for the pieces that were carved from one.
};

BlockStyle style_at(const TownSite& town, const District& district, Point place, Random random) {
  BlockStyle style{Fabric::industry, Use::industrial, nullptr, urbanity(town.population), random};
  if (district.use == DistrictUse::industry) return style;
  // Each block was built at its own time, so one fabric frays into the next.
  const Point stray = rotated({40, 0}, random.of("stray").between(0, 2 * pi));
  style.fabric = fabric_at(town, place + stray * style.urbanity);
  const bool is_business = town.age(place) < business_share * std::sqrt(style.urbanity) &&
                           style.fabric <= Fabric::closed_blocks;
  style.use = is_business ? Use::commercial : Use::residential;
  return style;
}

std::vector<Block> blocks_within_kerbs(const TownSite& town, const District& district,
                                       const LineMap& map, const std::vector<Plot>& plots) {
  std::vector<Block> blocks;
  for (const Plot& plot : plots) {
    const Random random = district.random.of("block").of(blocks.size());
    const BlockStyle style = style_at(town, district, middle_of(plot), random);
    const double verge_m = style.fabric == Fabric::old_town ? old_town_verge_m : usual_verge_m;
    const GeosGeometry shape(MultiPolygon{{ring_of(plot)}});
    for (const Polygon& inner : shape.mitred(-verge_m).polygons()) {
      if (signed_area(inner[0]) < smallest_block_m2 || inner.size() > 1) continue;
      constexpr double slack_m = 3;
      constexpr double step_m = 7;
      const Plot sided = map.with_sides(inner[0], slack_m, step_m, kinds_of(LineKind::pedestrian));
      blocks.push_back({straightened(sided, 0.05), style, blocks.size()});
    }
  }
  return blocks;
}

bool can_be_built(const Plot& block) {
  return main_frontage(block).length_m >= least_block_front_m;
}

void grant(const Wish& wish, std::vector<Block>& blocks) {
  const double wanted_m2 = wish.amenity->ground_m2;
  std::vector<std::pair<double, std::size_t>> by_distance;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Block& block = blocks[i];
    if (block.style.amenity == nullptr && area_of(block.plot) > 0.45 * wanted_m2 &&
        can_be_built(block.plot))
      by_distance.emplace_back(distance_to_front(block.plot, wish.near), i);
  }
  std::ranges::sort(by_distance);
  for (const auto& [distance_m, index] : by_distance) {
    std::vector<Plot> pieces = carved(blocks[index].plot, wanted_m2, wish.near, Rest::fronts_a_way);
    if (area_of(pieces[0]) > 3 * wanted_m2) continue;
    const BlockStyle style = blocks[index].style;
    for (std::size_t i = 1; i < pieces.size(); ++i)
      blocks.push_back({std::move(pieces[i]), style, blocks[index].whole});
    blocks[index].plot = std::move(pieces[0]);
    blocks[index].style.amenity = wish.amenity;
    blocks[index].style.use = wish.amenity->use;
    return;
  }
}

}  // namespace

void share_edges(std::span<Area> areas) {
  if (areas.size() < 2) return;
  std::vector<Path*> rings;
  for (Area& area : areas) rings.push_back(&area.ring);
  share_corners(rings);
}

void build_blocks(const TownSite& town, const District& district, const LineMap& map,
                  const std::vector<Plot>& blocks, Layout& layout) {
  std::vector<Block> inner = blocks_within_kerbs(town, district, map, blocks);
  for (const Wish& wish : district.wishes) {
    if (wish.amenity->ground_m2 > 0) grant(wish, inner);
  }
  std::ranges::stable_sort(inner, {}, &Block::whole);
  std::size_t first_parcel = 0;
  std::size_t first_landuse = 0;
  for (std::size_t i = 0; i < inner.size(); ++i) {
    Block& block = inner[i];
    const BlockStyle& style = block.style;
    if (style.amenity != nullptr) {
      const bool is_open = *style.amenity->kind == 0;
      layout.landuse.push_back({ring_of(block.plot), style.use, is_open ? style.amenity : nullptr});
      build_on(block.plot, style, map, layout);
    } else if (can_be_built(block.plot)) {
      layout.landuse.push_back({ring_of(block.plot), style.use});
      const Grain& grain = grain_of(style.fabric);
      const ParcelSize size{grain.parcel_width * style.random.of("width").between(0.82, 1.25),
                            grain.parcel_depth};
      for (const Plot& parcel : parcels_of(std::move(block.plot), size, style.random.of("parcels")))
        build_on(parcel, style, map, layout);
    } else if (const Soil soil = town.soil(block.plot[0].at); soil != Soil::barren) {
      layout.landuse.push_back(
          {ring_of(block.plot), soil >= Soil::wooded_grazing ? Use::forest : Use::meadow});
    }
    // Streets part the blocks, so only the pieces of one can touch.
    if (i + 1 < inner.size() && inner[i + 1].whole == block.whole) continue;
    share_edges(
        std::span(layout.parcels).subspan(std::exchange(first_parcel, layout.parcels.size())));
    share_edges(
        std::span(layout.landuse).subspan(std::exchange(first_landuse, layout.landuse.size())));
  }
}

}  // namespace terrane::towns
