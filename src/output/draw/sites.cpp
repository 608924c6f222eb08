#include "output/draw/sites.hpp"

#include "output/draw/contents.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

bool is_by_the_edge(Point at, const View& view) {
  constexpr double largest_marker = 6;
  for (const Path& ring : view.outline()) {
    for (std::size_t i = 1; i < ring.size(); ++i) {
      if (distance_to_segment(at, ring[i - 1], ring[i]) < largest_marker) return true;
    }
  }
  return false;
}

/// Adds a site unless it is off the map, at its edge, or closer than `spacing` to another of its
/// sort.
void add_site(std::vector<Site>& sites, const Layer& layer, const Feature& feature, SiteKind kind,
              const View& view, double spacing) {
  constexpr double markers_apart = 14;
  const auto* point = std::get_if<Point>(&feature.geometry);
  if (point == nullptr) return;
  Point at = *point;
  view.crs_to_page({&at, 1});
  const auto crowds = [&](const Site& other) {
    const bool alike = (other.kind == SiteKind::peak) == (kind == SiteKind::peak);
    return length(other.at - at) < std::max(markers_apart, alike ? spacing : 0);
  };
  if (!is_somewhere(at) || std::any_of(sites.begin(), sites.end(), crowds) ||
      is_by_the_edge(at, view))
    return;
  sites.push_back({kind, name_in(layer, feature), at,
                   as_number(feature.values[layer.column("elevation_m")]),
                   as_number(field_of(layer, feature.values, "population"))});
}

SiteKind kind_of(const Row& town) {
  if (town.text("kind") == "capital") return SiteKind::capital;
  if (town.id("size") > 3) return SiteKind::large_town;
  return town.id("size") == 3 ? SiteKind::medium_town : SiteKind::small_town;
}

}  // namespace

std::vector<Site> sites_shown(const World& world, const View& view, const Detail& detail,
                              double roominess) {
  constexpr std::array room_by_kind{0.7, 0.8, 0.9, 1.0};
  std::vector<Site> sites;
  const Layer& towns = layer_or_none(world, "towns");
  std::vector<const Feature*> ranked = ranked_by(towns, "population");
  std::ranges::stable_sort(ranked, {}, [&](const Feature* town) {
    return kind_of({towns, *town});
  });
  for (const Feature* town : ranked) {
    const SiteKind kind = kind_of({towns, *town});
    const double room = room_by_kind.at(static_cast<int>(kind));
    add_site(sites, towns, *town, kind, view,
             detail.town_spacing * (kind == SiteKind::capital ? room : room / roominess));
  }
  const Layer& peaks = layer_or_none(world, "peaks");
  const std::size_t first_peak = sites.size();
  for (const Feature* peak : ranked_by(peaks, "prominence_m")) {
    add_site(sites, peaks, *peak, SiteKind::peak, view, detail.peak_spacing);
    // A hillock is not worth its label on a map that has mountains.
    if (sites.size() > first_peak + 1 &&
        sites.back().elevation_m < sites[first_peak].elevation_m / 4) {
      sites.pop_back();
    }
  }
  return sites;
}

}  // namespace terrane
