#include "model/features/society_layers.hpp"

#include <map>

#include "geo/crs/measures.hpp"
#include "geo/geometry/dissolve.hpp"
#include "model/settlement/population.hpp"
#include "schema/layers.hpp"

namespace terrane {
namespace {

/// From 1 to 5; each step down is a third of the people.
int town_size(const Town& town, const Town& largest) {
  const double thirds = std::log(1.0 * largest.population / town.population) / std::log(3.0);
  return std::clamp(5 - floor_to_int(thirds - 0.2), 1, 5);
}

Layer towns_layer(const Terrain& terrain, const Society& society) {
  Layer towns = empty_layer("towns");
  for (int index = 0; index < std::ssize(society.towns); ++index) {
    const Town& town = society.towns[index];
    const Seat seat = society.regions[town.region].capital == index ? Seat::capital : Seat::none;
    add_feature(towns, terrain.ground.to_crs(town.place(terrain.ground)),
                {{"name", town.name},
                 {"kind", town_kind(town.population, seat)},
                 {"size", town_size(town, society.towns.front())},
                 {"population", town.population},
                 {"elevation_m", to_decimals(terrain.height[town.cell], 1)},
                 {"region_id", id_of(town.region)}});
  }
  return towns;
}

int region_of(const Society& society, int label) {
  const int towns = static_cast<int>(society.towns.size());
  return label < towns ? society.towns[label].region : label - towns;
}

/// The municipalities' boundaries that part two regions, joined end to end between the places where
/// three regions meet.
std::vector<Boundary> region_borders(const Society& society, std::vector<Boundary> boundaries) {
  using Place = std::pair<double, double>;
  const auto place = [](Point point) { return Place{point.x, point.y}; };
  std::vector<Boundary> pieces;
  std::map<Place, std::vector<std::size_t>> starting;
  std::map<Place, int> ending;
  for (Boundary& piece : boundaries) {
    piece = {region_of(society, piece.left), region_of(society, piece.right),
             std::move(piece.line)};
    if (piece.left == piece.right) continue;
    if (piece.left > piece.right) {
      std::swap(piece.left, piece.right);
      std::ranges::reverse(piece.line);
    }
    starting[place(piece.line.front())].push_back(pieces.size());
    ++ending[place(piece.line.back())];
    pieces.push_back(std::move(piece));
  }
  const auto runs_through = [&](Point point) {
    return starting[place(point)].size() == 1 && ending[place(point)] == 1;
  };
  std::vector<Boundary> borders;
  std::vector<bool> is_taken(pieces.size());
  // Those that are left for the second round are rings.
  for (const bool takes_rings : {false, true}) {
    for (std::size_t first = 0; first < pieces.size(); ++first) {
      if (is_taken[first] || (!takes_rings && runs_through(pieces[first].line.front()))) continue;
      is_taken[first] = true;
      Boundary& border = borders.emplace_back(pieces[first]);
      while (runs_through(border.line.back())) {
        const std::size_t next = starting[place(border.line.back())][0];
        if (is_taken[next] || pieces[next].left != border.left ||
            pieces[next].right != border.right)
          break;
        is_taken[next] = true;
        border.line.insert(border.line.end(), pieces[next].line.begin() + 1,
                           pieces[next].line.end());
      }
    }
  }
  return borders;
}

}  // namespace

std::vector<Layer> settlement_layers(const Terrain& terrain, const Society& society,
                                     const Shoreline& shore) {
  const Ground& ground = terrain.ground;
  const int labels = static_cast<int>(society.towns.size() + society.regions.size());
  Coverage coverage = trace_outlines(society.municipality_of, labels, shore);
  // A region is made of its municipalities' own points, so that they leave no sliver.
  std::vector<MultiPolygon> parts(society.regions.size());
  std::vector<double> region_km2(society.regions.size());
  std::vector<std::int64_t> population(society.regions.size());
  Layer municipalities = empty_layer("municipalities");
  for (int label = 0; label < labels; ++label) {
    const int region = region_of(society, label);
    const double area = area_km2(ground, coverage.areas[label]);
    region_km2[region] += area;
    Geometry shape = in_crs(ground, std::move(coverage.areas[label]));
    std::ranges::copy(std::get<MultiPolygon>(shape), std::back_inserter(parts[region]));
    if (label >= std::ssize(society.towns)) continue;
    const Town& town = society.towns[label];
    population[region] += town.population;
    add_feature(municipalities, std::move(shape),
                {{"name", town.name},
                 {"town_id", id_of(label)},
                 {"region_id", id_of(region)},
                 {"population", town.population},
                 {"area_km2", area}});
  }
  parallel_for(static_cast<int>(parts.size()),
               [&](int region) { parts[region] = dissolved(parts[region]); });

  Layer regions = empty_layer("regions");
  for (std::size_t index = 0; index < society.regions.size(); ++index) {
    const Region& region = society.regions[index];
    add_feature(regions, std::move(parts[index]),
                {{"name", region.name},
                 {"capital_id", id_of(region.capital)},
                 {"population", population[index]},
                 {"area_km2", to_significant(region_km2[index], 6)}});
  }
  Layer borders = empty_layer("borders");
  for (const Boundary& border : region_borders(society, std::move(coverage.boundaries))) {
    add_feature(borders, in_crs(ground, border.line),
                {{"left_id", id_of(border.left)},
                 {"right_id", id_of(border.right)},
                 {"length_km", length_km(ground, border.line)}});
  }
  return layer_list(std::move(regions), std::move(borders), std::move(municipalities),
                    towns_layer(terrain, society));
}

}  // namespace terrane
