#include "generate/child/streams.hpp"

#include <map>
#include <optional>
#include <span>
#include <unordered_map>

#include "geo/crs/measures.hpp"
#include "geo/raster/rasterising.hpp"
#include "model/water/drainage.hpp"
#include "model/water/least_change.hpp"

namespace terrane::child {

namespace {

constexpr float least_fall_m = 5e-4F;  // From one cell of a channel to the next.
constexpr float slightest_fall_m = 1e-6F;
constexpr float lake_rim_m = 0.02F;
constexpr double bed_cross_fall = 0.002;

// As shares of the parent's discharge.
constexpr float least_discharge = 0.94F;
constexpr float filled_discharge = 0.98F;
constexpr float most_discharge = 1.05F;
constexpr float least_runoff_share = 0.45F;
/// A river that has this share of the largest one's discharge is held to its own at its end.
constexpr float main_river_share = 0.3F;

struct BedCell {
  int cell = 0;
  float bed_m = 0;
  float m3s = 0;
};

bool are_neighbours(const Terrain& terrain, int one, int other) {
  const Point apart = terrain.ground.centre(one) - terrain.ground.centre(other);
  return std::max(std::abs(apart.x), std::abs(apart.y)) <= 1;
}

/// The cells of each stretch of a stream that lies on the map.
std::vector<std::vector<BedCell>> stretches_of(const Terrain& terrain, const Stream& stream) {
  std::vector<std::vector<BedCell>> stretches;
  for (const PassedCell& passed :
       cells_along(stream.line, terrain.height.width, terrain.height.height)) {
    if (stretches.empty() || !are_neighbours(terrain, stretches.back().back().cell, passed.cell))
      stretches.emplace_back();
    const auto along = [&](const std::vector<float>& values) {
      return mix(values[passed.segment], values[passed.segment + 1],
                 static_cast<float>(passed.share));
    };
    stretches.back().push_back({passed.cell, along(stream.bed_m), along(stream.m3s)});
  }
  return stretches;
}

/// Those of all the streams, the largest first.
std::vector<std::vector<BedCell>> stretches_of(const Terrain& terrain,
                                               const std::vector<Stream>& streams) {
  std::vector<std::vector<BedCell>> stretches;
  for (const Stream& stream : streams)
    std::ranges::move(stretches_of(terrain, stream), std::back_inserter(stretches));
  std::ranges::stable_sort(stretches, {},
                           [](const std::vector<BedCell>& one) { return -one.back().m3s; });
  return stretches;
}

class BedCutter {
 public:
  explicit BedCutter(Terrain& terrain)
      : terrain_(terrain), graph_(terrain.ground), is_channel_(graph_.size()) {}

  void cut(std::span<const BedCell> passed) {
    while (!passed.empty() && !terrain_.is_land(passed[0].cell)) passed = passed.subspan(1);
    if (passed.empty()) return;
    std::vector<BedCell> bed =
        is_channel_[passed[0].cell] ? spring_beside(passed[0]) : shortest_way(passed);
    lead_to_an_outlet(bed);
    // Two lakes may be all but level.
    std::vector<BedCell> graded = bed;
    if (grade(graded, least_fall_m)) {
      bed = std::move(graded);
    } else {
      grade(bed, slightest_fall_m);
    }
    Channel& channel = channels.emplace_back();
    for (const auto& [cell, bed_m, m3s] : bed) {
      channel.cells.push_back(cell);
      channel.m3s.push_back(m3s);
      if (!terrain_.is_dry(cell)) continue;
      terrain_.height[cell] = bed_m;
      is_channel_[cell] = true;
      held.push_back(cell);
    }
    widen(bed);
  }

  /// So that a lake spills nowhere but into its river.
  void raise_lake_rims() {
    for (const Component& lake : find_components(terrain_, Surface::lake)) {
      lake.for_each_cell([&](int cell) {
        graph_.for_each_neighbour(cell, [&](int other, float) {
          if (terrain_.is_dry(other) && !is_channel_[other])
            terrain_.height[other] =
                std::max(terrain_.height[other], terrain_.height[cell] + lake_rim_m);
        });
      });
    }
  }

  /// A cell of each lake that a stream ends in, and none leaves.
  std::vector<int> dead_ends() const {
    std::map<float, int> ends;
    for (const Channel& channel : channels) {
      if (!terrain_.is_dry(channel.cells.back()))
        ends[terrain_.height[channel.cells.back()]] = channel.cells.back();
    }
    for (const int cell : held) {
      if (const int lake = lake_at(cell);
          lake != no_node && terrain_.height[cell] < terrain_.height[lake])
        ends.erase(terrain_.height[lake]);
    }
    std::vector<int> cells;
    for (const auto& [level, cell] : ends) cells.push_back(cell);
    return cells;
  }

  bool has_pit() const {
    return std::ranges::any_of(held, [&](int cell) { return is_pit(terrain_, graph_, cell); });
  }

  std::vector<Channel> channels;
  std::vector<int> held;

 private:
  /// The level of the sea or the channel beside a dry cell, which would take its water.
  std::optional<float> outlet_level(int cell) const {
    std::optional<float> level;
    graph_.for_each_neighbour(cell, [&](int other, float) {
      if (terrain_.is_land(other) && !is_channel_[other]) return;
      const float own = is_channel_[other] ? terrain_.height[other] : 0;
      level = std::max(level.value_or(own), own);
    });
    return level;
  }

  /// A cell of a lake that is, or lies beside, a cell.
  int lake_at(int cell) const {
    int lake = terrain_.surface[cell] == Surface::lake ? cell : no_node;
    graph_.for_each_neighbour(cell, [&](int other, float) {
      if (lake == no_node && terrain_.surface[other] == Surface::lake) lake = other;
    });
    return lake;
  }

  /// A stream whose source another's bed has taken starts on the bank, and so keeps its name.
  std::vector<BedCell> spring_beside(const BedCell& source) const {
    std::vector<BedCell> bed;
    graph_.for_each_neighbour(source.cell, [&](int other, float) {
      if (terrain_.is_dry(other) && !is_channel_[other] && !graph_.on_edge(other) &&
          !graph_.on_edge(source.cell) && (bed.empty() || terrain_.height[other] > bed[0].bed_m))
        bed = {{other, terrain_.height[other], source.m3s}};
    });
    return bed;
  }

  /// Water takes every short cut that it is offered, so the bed must offer none.
  std::vector<BedCell> shortest_way(std::span<const BedCell> passed) const {
    std::unordered_map<int, std::size_t> last_visit;
    // A lake is known by its level. The stream leaves it where it is last beside it.
    std::map<float, std::size_t> leaving;
    for (std::size_t i = 0; i < passed.size(); ++i) {
      last_visit[passed[i].cell] = i;
      const int lake = lake_at(passed[i].cell);
      if (lake == passed[i].cell || (lake != no_node && leaving.contains(terrain_.height[lake])))
        leaving[terrain_.height[lake]] = i;
    }
    std::vector<BedCell> bed;
    for (std::size_t i = 0;;) {
      const int cell = passed[i].cell;
      if (terrain_.is_dry(cell)) bed.push_back(passed[i]);
      if (terrain_.is_dry(cell) && outlet_level(cell)) break;
      const int lake = lake_at(cell);
      std::size_t next = i;
      if (const auto crossed = leaving.find(lake == no_node ? HUGE_VALF : terrain_.height[lake]);
          crossed != leaving.end()) {
        bed.push_back({lake, crossed->first, passed[i].m3s});
        next = crossed->second;
        leaving.erase(crossed);
      } else {
        for_each_cell_near(terrain_.height, cell, 1, [&](int other) {
          if (const auto visit = last_visit.find(other); visit != last_visit.end())
            next = std::max(next, visit->second);
        });
      }
      if (next <= i || is_channel_[passed[next].cell]) break;
      i = next;
    }
    return bed;
  }

  /// The grid's shore may lie a little beyond the end of the line.
  void lead_to_an_outlet(std::vector<BedCell>& bed) const {
    if (bed.empty()) return;
    const BedCell last = bed.back();
    std::unordered_map<int, int> came_from;
    for (const BedCell& own : bed) came_from[own.cell] = no_node;
    std::vector<int> queue{last.cell};
    const auto is_end = [&](int cell) {
      return !terrain_.is_dry(cell) || graph_.on_edge(cell) || outlet_level(cell);
    };
    std::size_t next = 0;
    for (; next < queue.size() && !is_end(queue[next]); ++next) {
      graph_.for_each_neighbour(queue[next], [&](int other, float) {
        if (came_from.emplace(other, queue[next]).second) queue.push_back(other);
      });
    }
    // Hemmed in by its own bed, it backs out.
    if (next == queue.size()) {
      bed.pop_back();
      return lead_to_an_outlet(bed);
    }
    const auto end = std::ssize(bed);
    for (int cell = queue[next]; cell != last.cell; cell = came_from[cell])
      bed.insert(bed.begin() + end,
                 {cell, terrain_.is_dry(cell) ? last.bed_m : terrain_.height[cell], last.m3s});
  }

  /// Returns false if it had to rise above a lake that it leaves.
  bool grade(std::vector<BedCell>& bed, float fall_m) const {
    const auto fall = [&](float height) { return smallest_drop(height, fall_m); };
    for (std::size_t i = 1; i < bed.size(); ++i) {
      if (terrain_.is_dry(bed[i].cell))
        bed[i].bed_m = std::min(bed[i].bed_m, bed[i - 1].bed_m - fall(bed[i - 1].bed_m));
    }
    float below = -HUGE_VALF;
    for (auto own = bed.rbegin(); own != bed.rend(); below = (own++)->bed_m) {
      if (!terrain_.is_dry(own->cell)) continue;
      // Over the map's edge, a river that runs above the sea stays so.
      if (own == bed.rbegin())
        below = outlet_level(own->cell).value_or(
            bed[0].bed_m > 0 && own->bed_m > -1 ? 0 : own->bed_m - 1);
      own->bed_m = std::max(own->bed_m, below + fall(below));
    }
    return std::ranges::adjacent_find(bed, [&](const BedCell& above, const BedCell& own) {
             return terrain_.is_dry(own.cell) && own.bed_m >= above.bed_m;
           }) == bed.end();
  }

  /// Levels the ground between the banks of a river that is wider than a cell.
  void widen(const std::vector<BedCell>& bed) {
    const Ground& ground = terrain_.ground;
    for (std::size_t i = 0; i < bed.size();) {
      const BedCell& own = bed[i];
      const CellShape shape = ground.shape(ground.centre(own.cell));
      const double half_m = channel_width_m(own.m3s) / 2;
      const int reach = static_cast<int>(half_m / std::min(shape.width_m, shape.height_m));
      i += 1 + reach / 4;
      if (reach == 0 || !terrain_.is_dry(own.cell)) continue;
      for_each_cell_near(terrain_.height, own.cell, reach, [&](int cell) {
        const double off_m = shape.length_m(ground.centre(cell) - ground.centre(own.cell));
        if (off_m <= half_m && terrain_.is_dry(cell) && !is_channel_[cell])
          terrain_.height[cell] = std::min(terrain_.height[cell],
                                           static_cast<float>(own.bed_m + bed_cross_fall * off_m));
      });
    }
  }

  Terrain& terrain_;
  GridGraph graph_;
  std::vector<bool> is_channel_;
};

/// `exits` gains a channel of one cell wherever a stream leaves the map across a lake.
LakeCourses courses_of(const Draft& draft, std::vector<Channel>& exits) {
  const Terrain& terrain = draft.terrain;
  const GridGraph graph(terrain.ground);
  LakeCourses courses;
  for (const std::vector<BedCell>& stretch : stretches_of(terrain, draft.streams)) {
    for (std::size_t i = 0; i < stretch.size(); ++i) {
      const int cell = stretch[i].cell;
      if (terrain.surface[cell] != Surface::lake) continue;
      if (i + 2 < stretch.size() && are_neighbours(terrain, cell, stretch[i + 2].cell)) ++i;
      if (i + 1 < stretch.size()) {
        courses.try_emplace(cell, stretch[i + 1].cell);
      } else if (graph.on_edge(cell) && courses.try_emplace(cell, no_node).second) {
        exits.push_back({{cell}, {stretch[i].m3s}});
      }
    }
  }
  return courses;
}

/// Adds springs wherever a channel has less than `least` of what is `wanted` there.
void add_springs(Draft& draft, const std::vector<Channel>& channels, std::vector<Inflow>& inflows,
                 float least, const std::function<float(float m3s)>& wanted) {
  const Terrain& terrain = draft.terrain;
  Hydrology& water = draft.water;
  std::unordered_map<int, float> wanted_at;
  for (const Channel& channel : channels) {
    for (std::size_t i = 0; i < channel.cells.size(); ++i) {
      const int cell = channel.cells[i];
      const int above = i > 0 ? channel.cells[i - 1] : no_node;
      // Water that has left its bed is not lost, and must not be made up for.
      if (i > 0 && terrain.is_dry(above) && terrain.is_dry(cell) &&
          water.flow.receiver[above] != cell)
        break;
      if (i == 0 || terrain.is_dry(cell)) wanted_at[cell] = wanted(channel.m3s[i]);
    }
  }
  std::vector<float> added(water.flux.size());
  const auto fill = [&](int cell) {
    const auto found = wanted_at.find(cell);
    const float flux = water.flux[cell] + added[cell];
    if (found == wanted_at.end() || flux >= least * found->second) return;
    inflows.push_back({cell, to_significant(filled_discharge * found->second - flux, 4)});
    added[cell] += static_cast<float>(inflows.back().discharge_m3s);
  };
  std::vector<bool> is_wanted(added.size());
  for (const Channel& channel : channels) {
    for (const int cell : channel.cells) is_wanted[cell] = true;
  }
  water.flow.walk_down([&](int cell, int receiver) {
    if (is_wanted[cell]) fill(cell);
    added[receiver] += added[cell];
  });
  for (const Channel& channel : channels) {
    if (!channel.cells.empty() && water.flow.receiver[channel.cells.back()] == no_node)
      fill(channel.cells.back());
  }
  sum_flux(terrain, draft.climate, inflows, water);
}

void lessen_runoff(Draft& draft, const std::vector<Channel>& channels, std::vector<Inflow>& inflows,
                   const std::function<bool(int)>& is_built_on) {
  Hydrology& water = draft.water;
  Array2D<float> share(water.flux.width, water.flux.height, 1);
  std::vector<bool> is_below_channel(share.size());
  float largest = 0;
  for (const Channel& channel : channels) {
    for (const int cell : channel.cells) is_below_channel[cell] = true;
    if (!channel.m3s.empty()) largest = std::max(largest, channel.m3s.back());
  }
  for (const Channel& channel : channels) {
    if (channel.m3s.empty() || channel.m3s.back() < main_river_share * largest) continue;
    const int end = channel.cells.back();
    share[end] =
        std::clamp(most_discharge * channel.m3s.back() / water.flux[end], least_runoff_share, 1.0F);
  }
  if (is_built_on) {
    const auto most = static_cast<float>(least_discharge * draft.river_threshold_m3s);
    water.flow.walk_down([&](int cell, int receiver) {
      if (is_below_channel[cell]) is_below_channel[receiver] = true;
    });
    for (int cell = 0; cell < share.size(); ++cell) {
      if (water.flux[cell] > most && !is_below_channel[cell] && is_built_on(cell))
        share[cell] = most / water.flux[cell];
    }
  }
  water.flow.sweep_up(
      [&](int cell, int receiver) { share[cell] = std::min(share[cell], share[receiver]); });
  for_each_cell(share.width, share.height, [&](int, int, int cell) {
    draft.climate.runoff[cell] =
        static_cast<std::int16_t>(static_cast<float>(draft.climate.runoff[cell]) * share[cell]);
  });
  for (Inflow& inflow : inflows)
    inflow.discharge_m3s = to_significant(inflow.discharge_m3s * share[inflow.cell], 4);
  sum_flux(draft.terrain, draft.climate, inflows, water);
}

}  // namespace

std::vector<Channel> lay_streams(Terrain& terrain, const std::vector<Stream>& streams,
                                 std::vector<int> closed_lakes) {
  BedCutter cutter(terrain);
  for (const std::vector<BedCell>& stretch : stretches_of(terrain, streams)) cutter.cut(stretch);
  cutter.raise_lake_rims();
  std::erase_if(cutter.channels, [](const Channel& channel) { return channel.cells.empty(); });
  std::ranges::copy(cutter.dead_ends(), std::back_inserter(closed_lakes));
  drain_with_least_change(terrain, closed_lakes, cutter.held);
  // A lake may have had to rise above a stream that feeds it, to find a way out.
  if (cutter.has_pit()) drain(terrain, GridGraph(terrain.ground), {}, closed_lakes);
  return std::move(cutter.channels);
}

void water_channels(Draft& draft, std::vector<Channel> channels, std::vector<Inflow> inflows,
                    Hold hold, const std::function<bool(int)>& is_built_on) {
  const Ground& ground = draft.terrain.ground;
  const GridGraph graph(ground);
  for (const Channel& channel : channels) {
    if (graph.on_edge(channel.cells[0]))
      inflows.push_back({channel.cells[0], to_significant(channel.m3s[0], 4)});
  }
  std::vector<Channel> exits;
  draft.water = route_water(draft.terrain, draft.climate, inflows, courses_of(draft, exits));
  // A lake that spills on the map has no other way out.
  std::ranges::copy_if(exits, std::back_inserter(channels), [&](const Channel& exit) {
    return draft.water.flow.receiver[exit.cells[0]] == no_node;
  });
  if (hold == Hold::discharge) {
    add_springs(draft, channels, inflows, least_discharge, [](float m3s) { return m3s; });
    lessen_runoff(draft, channels, inflows, is_built_on);
  }
  const auto threshold = static_cast<float>(draft.river_threshold_m3s);
  add_springs(draft, channels, inflows, least_discharge,
              [&](float m3s) { return m3s >= threshold ? 1.1F * threshold : 0; });

  std::map<int, double> by_cell;
  for (const auto& [cell, discharge] : inflows) by_cell[cell] += discharge;
  Layer layer = empty_layer("inflows");
  for (const auto& [cell, discharge] : by_cell) {
    if (discharge > 0)
      add_feature(layer, ground.to_crs(ground.centre(cell)),
                  {{"discharge_m3s", to_significant(discharge, 12)}});
  }
  draft.parent.layers.push_back(std::move(layer));
}

}  // namespace terrane::child
