// What makes a good site for a town, in any world. After O'Leary, whose score is the root of the
// flux; here it also rises for a harbour and for level, mild, watered land:
//
//   score = water (0.25 + 0.75 land) + 0.5 land + 0.7 hinterland - harsh climate - ice - cape
//
// A site that can feed a town scores above 0, and a fine one up to about 2.4.
#pragma once

namespace terrane {

struct Waterside {
  /// The discharge at the site, as a share of that of the greatest river on the map.
  double river_share = 0;
  bool is_on_river = false;
  bool is_on_lake = false;
  bool is_on_sea = false;
  double sea_share = 0;  ///< Of the surroundings.
};

struct SiteSetting {
  Waterside water;
  double mildness = 0;    ///< The `habitability` of level land.
  double land = 0;        ///< That, times `levelness`.
  double hinterland = 0;  ///< The mean of `land` over the surroundings.
  double summer_c = 0;
};

/// What a river and a shore add to a site on good land, up to about 1.2.
double waterside_score(const Waterside& water);

double site_score(const SiteSetting& site);

}  // namespace terrane
