#include "generate/endless/peaks.hpp"

#include <boost/test/unit_test.hpp>
#include <queue>

#include "generate/endless/sample_world.hpp"
#include "generate/endless/summits.hpp"
#include "model/names/titles.hpp"

namespace terrane::endless {
namespace {

Vector3 some_upland(Random random) {
  const std::vector<Node>& nodes = world().root().mesh.nodes;
  for (int attempt = 0;; ++attempt) {
    const Node& node = nodes[random.of(attempt).below(nodes.size())];
    if (node.is_dry() && node.rugged > 0.3F && node.population == 0 && std::abs(node.at.z) < 0.9)
      return node.at;
  }
}

/// The least descent from a node to higher ground, or to any ground 5 km away.
double descent_m(const Patch& patch, int summit) {
  const Node& top = patch.nodes[summit];
  std::vector<bool> seen(patch.nodes.size());
  std::priority_queue<std::pair<float, int>> front;
  float col_m = top.height_m;
  for (int index = summit; patch.nodes[index].height_m <= top.height_m &&
                           metres_between(patch.nodes[index].at, top.at) < 5000;
       front.pop()) {
    patch.for_each_neighbour(index, [&](int other, float) {
      if (!seen[other]) front.emplace(patch.nodes[other].surface_m(), other);
      seen[other] = true;
    });
    index = front.top().second;
    col_m = std::min(col_m, front.top().first);
  }
  return top.height_m - col_m;
}

BOOST_AUTO_TEST_CASE(a_peak_holds_still_and_keeps_its_values_from_zoom_to_zoom) {
  const Point place = to_lonlat(some_upland(Random("zooms")));
  const TileId first = tile_at(place, peak_zoom + 1);
  const std::vector<Layer> layers = layers_of(first);
  const auto layer = std::ranges::find(layers, "peaks", &Layer::name);
  BOOST_REQUIRE(layer != layers.end());
  for (const Feature& feature : layer->features) {
    const Row peak{*layer, feature};
    const std::string title =
        summit_title("", peak.finite("elevation_m"), peak.finite("prominence_m"));
    BOOST_TEST((peak.string("name").starts_with(title) || peak.string("name").ends_with(title)));
    BOOST_TEST(peak.finite("prominence_m") <= peak.finite("elevation_m"));
  }
  const Feature& peak = layer->features.front();
  const Point on_map = tile_to_map(std::get<Point>(peak.geometry), first);
  for (const int zoom : {peak_zoom + 2, peak_zoom + 3, last_zoom}) {
    const TileId id = tile_at(map_to_lonlat(on_map), zoom);
    const std::vector<Feature> closer = features_in(layers_of(id), "peaks");
    const auto same = std::ranges::find(closer, peak.id, &Feature::id);
    BOOST_REQUIRE(same != closer.end());
    BOOST_TEST((same->values == peak.values));
    BOOST_TEST(length(map_to_tile(tile_to_map(std::get<Point>(same->geometry), id), first) -
                      std::get<Point>(peak.geometry)) < 1.1);
  }
  BOOST_TEST(features_in(layers_of(tile_at(place, peak_zoom - 1)), "peaks").empty());
}

BOOST_AUTO_TEST_CASE(a_peak_tops_the_finer_ground_by_about_its_prominence) {
  int peaks = 0;
  int fair = 0;
  for (int trial = 0; trial < 4; ++trial) {
    const Area area{some_upland(Random("tops").of(trial)), 4000 / radius_m};
    const Patch wide =
        world().patch({area.centre, 9000 / radius_m}, summit_level + 1, Margin::least);
    const auto found = peaks_in(world(), world().patch(area, summit_level, Margin::least), area);
    BOOST_TEST(std::ranges::equal(found, peaks_in(world(), wide, area), {},
                                  &NamedPeak::prominence_m, &NamedPeak::prominence_m));
    for (const NamedPeak& peak : found) {
      const auto top = std::ranges::find(wide.nodes, peak.id,
                                         [](const Node& node) { return feature_id(node.key); });
      BOOST_REQUIRE(top != wide.nodes.end());
      const double ratio =
          descent_m(wide, static_cast<int>(top - wide.nodes.begin())) / peak.prominence_m;
      fair += ratio > 2.0 / 3 && ratio < 1.5 ? 1 : 0;
      ++peaks;
      if (&peak != &found.front()) continue;
      const Area near{peak.at, 100 / radius_m};
      for (const Node& node : deepened(wide, near, finest_relief_level, Margin::least).nodes)
        BOOST_REQUIRE(near.distance(node.at) > 0 || node.height_m <= top->height_m);
    }
  }
  BOOST_TEST(peaks > 12);
  BOOST_TEST(fair > 0.6 * peaks);
}

}  // namespace
}  // namespace terrane::endless
