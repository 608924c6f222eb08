#include "model/features/road_lines.hpp"

#include <bit>
#include <map>

#include "model/features/line_network.hpp"
#include "model/water/river_network.hpp"

namespace terrane {
namespace {

constexpr Easing road_easing{.rounds = 10, .reach = 0.95};

/// Walks the road grid outward from the towns.
class RoadWalker {
 public:
  RoadWalker(const Terrain& terrain, const RoadGrid& grid, const std::vector<Town>& towns)
      : terrain_(terrain), grid_(grid), graph_(terrain.ground), unwalked_(grid.steps) {
    for (const Town& town : towns) {
      const int junction = junction_at(town.cell);
      result.junctions[junction].town = junction;
      network.vertices[stops_[junction].vertex].at = town.place(terrain.ground);
    }
    for (const int cell : grid.ends) junction_at(cell);
    fixed_ = stops_.size();
    for (int junction = 0; junction < std::ssize(stops_); ++junction) {
      const int cell = stops_[junction].cell;
      while (cell != no_node && unwalked_[cell] != 0)
        walk(junction, std::countr_zero(unwalked_[cell]));
    }
    ease_through_forks();
  }

  /// Moves the junctions onto the finished lines.
  void take_lines(std::vector<Path> lines) {
    for (std::size_t junction = 0; junction < stops_.size(); ++junction) {
      result.junctions[junction].at = network.vertices[stops_[junction].vertex].at;
    }
    for (std::size_t index = 0; index < lines.size(); ++index) {
      Way& road = result.ways[index];
      road.line = std::move(lines[index]);
      result.junctions[road.source].at = road.line.front();
      result.junctions[road.target].at = road.line.back();
    }
  }

  WayNetwork result;
  LineNetwork network;

 private:
  struct Stop {
    int cell = no_node;  ///< `no_node` on the seam.
    int vertex = 0;
  };

  RoadClass class_of_step(int from, int to) const {
    if (!terrain_.is_dry(from) || !terrain_.is_dry(to)) return RoadClass::ferry;
    return std::max(grid_.rank[from], grid_.rank[to]);
  }

  /// A little off the cell's centre, so that a road never runs exactly through a river's vertex.
  int add_cell_vertex(int cell) {
    const Random random = Random().of(cell);
    return network.add_vertex(
        terrain_.ground.centre(cell) +
        Point{random.of(0).between(-0.03, 0.03), random.of(1).between(-0.03, 0.03)});
  }

  int add_junction(Stop stop) {
    stops_.push_back(stop);
    result.junctions.emplace_back();
    return static_cast<int>(stops_.size()) - 1;
  }

  int junction_at(int cell) {
    const auto [found, is_new] =
        junction_of_cell_.try_emplace(cell, static_cast<int>(stops_.size()));
    if (is_new) add_junction({cell, add_cell_vertex(cell)});
    return found->second;
  }

  void start_road(int junction, int vertex, RoadClass rank) {
    result.ways.push_back({rank, junction});
    network.lines.push_back({vertex});
  }

  void end_road(int junction, int vertex) {
    result.ways.back().target = junction;
    std::vector<int>& line = network.lines.back();
    line.push_back(vertex);
    // A ferry's first point on the water stays there, however short the crossing.
    const std::size_t held = result.ways.back().rank == RoadClass::ferry ? 1 : 0;
    for (std::size_t i = 1 + held; i + 1 < line.size(); ++i) {
      network.vertices[line[i]].before = line[i - 1];
      network.vertices[line[i]].after = line[i + 1];
    }
  }

  void cross_seam(int from, int to, RoadClass rank) {
    const Ground& ground = terrain_.ground;
    const Point leaving{ground.centre(from).x < 1 ? 0.0 : ground.width(),
                        (ground.centre(from).y + ground.centre(to).y) / 2 + 0.01};
    const int vertex = network.add_vertex(leaving);
    const int junction = add_junction({no_node, vertex});
    // Of a step that lands across the seam, only the part on the water is a ferry.
    if (terrain_.is_dry(from) && rank == RoadClass::ferry)
      result.ways.back().rank = grid_.rank[from];
    end_road(junction, vertex);
    start_road(junction, network.add_vertex({ground.width() - leaving.x, leaving.y}),
               terrain_.is_dry(to) && rank == RoadClass::ferry ? grid_.rank[to] : rank);
  }

  void walk(int junction, int direction) {
    int cell = stops_[junction].cell;
    const RoadClass rank = class_of_step(cell, graph_.neighbour(cell, direction));
    start_road(junction, stops_[junction].vertex, rank);
    while (true) {
      const int next = graph_.neighbour(cell, direction);
      unwalked_[cell] &= ~(1U << direction);
      unwalked_[next] &= ~(1U << turned(direction, 4));
      if (crosses_seam(terrain_.ground, cell, next)) cross_seam(cell, next, rank);
      cell = next;
      if (std::popcount(grid_.steps[cell]) != 2 || junction_of_cell_.contains(cell)) break;
      direction = std::countr_zero(unwalked_[cell]);
      if (class_of_step(cell, graph_.neighbour(cell, direction)) != rank) break;
      if (rank == RoadClass::ferry && terrain_.is_dry(cell)) break;
      network.lines.back().push_back(add_cell_vertex(cell));
    }
    const int target = junction_at(cell);
    end_road(target, stops_[target].vertex);
  }

  /// At a fork on land, the two most important roads run through as one.
  void ease_through_forks() {
    std::vector<std::vector<std::pair<RoadClass, int>>> arms(stops_.size());
    for (std::size_t index = 0; index < result.ways.size(); ++index) {
      const Way& road = result.ways[index];
      const std::vector<int>& line = network.lines[index];
      arms[road.source].emplace_back(road.rank, line[1]);
      arms[road.target].emplace_back(road.rank, line[line.size() - 2]);
    }
    for (std::size_t junction = 0; junction < stops_.size(); ++junction) {
      std::vector<std::pair<RoadClass, int>>& ways = arms[junction];
      if (junction < fixed_ || stops_[junction].cell == no_node) continue;
      std::sort(ways.begin(), ways.end());
      if (ways.back().first == RoadClass::ferry) continue;
      LineNetwork::Vertex& fork = network.vertices[stops_[junction].vertex];
      const auto straightness = [&](int other) {
        return length(network.vertices[other].at - network.vertices[fork.before].at);
      };
      fork.before = ways[0].second;
      fork.after = ways[1].second;
      for (const auto& [rank, other] : ways) {
        if (rank == ways[1].first && straightness(other) > straightness(fork.after))
          fork.after = other;
      }
    }
  }

  const Terrain& terrain_;
  const RoadGrid& grid_;
  GridGraph graph_;
  Array2D<std::uint8_t> unwalked_;
  std::vector<Stop> stops_;
  std::size_t fixed_ = 0;  ///< So many of the first stops are towns and ends, and do not move.
  std::map<int, int> junction_of_cell_;
};

}  // namespace

WayNetwork draw_roads(const Terrain& terrain, const RoadGrid& grid, const std::vector<Town>& towns,
                      const Shoreline& shore, const Waterways& rivers) {
  RoadWalker walker(terrain, grid, towns);
  walker.take_lines(smooth_network(walker.network, road_easing,
                                   {&shore.lines(), &rivers.lines(), &rivers.banks()}));
  return std::move(walker.result);
}

}  // namespace terrane
