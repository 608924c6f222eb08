#include "generate/planet/plates.hpp"

#include "geo/noise/noise.hpp"

namespace terrane {
namespace {

constexpr int no_plate = -1;
constexpr double major_share = 0.34;
constexpr double minor_area_share = 0.17;
constexpr double continental_share = 0.55;

/// Flood fill in a random order. Growth is slow through some rock, which bends the boundaries.
class PlateGrower {
 public:
  PlateGrower(const SphericalMesh& mesh, Random random)
      : mesh_(mesh), random_(random.of("growth")) {
    for (const Vector3 node : mesh.nodes) {
      const double rock = fractal_noise(random.of("rock"), node * 2.0, 2, 0.4);
      ease_.push_back(std::min(0.3 * std::exp(1.5 * rock), 1.0));
    }
  }

  /// Spreads the plates of the `from` tiles over those that `may_take`, until `most` are taken.
  template <class MayTake>
  void spread(std::vector<int>& owner, const std::vector<int>& from, int most, MayTake may_take) {
    std::vector<int> frontier;
    const auto add_edges = [&](int tile) {
      mesh_.for_each_edge(tile, [&](int edge) {
        if (may_take(mesh_.target(edge))) frontier.push_back(edge);
      });
    };
    for (const int tile : from) add_edges(tile);
    while (most > 0 && !frontier.empty()) {
      const Random draw = random_.of(draws_++);
      int& edge = frontier[draw.below(frontier.size())];
      const int tile = mesh_.target(edge);
      const int plate = owner[mesh_.origin[edge]];
      const double vigour = random_.of("vigour").of(plate).between(0.75, 1);
      if (may_take(tile) && !draw.of(0).chance(ease_[tile] * vigour)) continue;
      edge = frontier.back();
      frontier.pop_back();
      if (!may_take(tile)) continue;
      owner[tile] = plate;
      --most;
      add_edges(tile);
    }
  }

  void fill_gaps(std::vector<int>& owner) {
    std::vector<int> owned;
    for (int tile = 0; tile < mesh_.size(); ++tile) {
      if (owner[tile] != no_plate) owned.push_back(tile);
    }
    spread(owner, owned, mesh_.size(), [&](int tile) { return owner[tile] == no_plate; });
  }

 private:
  const SphericalMesh& mesh_;
  Random random_;
  std::vector<double> ease_;
  std::uint64_t draws_ = 0;
};

/// Of a few tiles drawn from `choices`, the farthest from every root.
int roomy_tile(const SphericalMesh& mesh, const Plates& plates, const std::vector<int>& choices,
               int draws, Random random) {
  const auto crowding = [&](int tile) {
    double nearest = -1;
    for (const Plate& plate : plates.all)
      nearest = std::max(nearest, dot(mesh.nodes[plate.root], mesh.nodes[tile]));
    return nearest;
  };
  int best = choices[random.below(choices.size())];
  for (int draw = 1; draw < draws; ++draw) {
    const int tile = choices[random.of(draw).below(choices.size())];
    if (crowding(tile) < crowding(best)) best = tile;
  }
  return best;
}

template <class Test>
std::vector<int> tiles_where(const SphericalMesh& mesh, Test test) {
  std::vector<int> tiles;
  for (int tile = 0; tile < mesh.size(); ++tile) {
    if (test(tile)) tiles.push_back(tile);
  }
  return tiles;
}

void found_plate(Plates& plates, int root) {
  plates.of_tile[root] = static_cast<int>(plates.all.size());
  plates.all.push_back({root});
}

void add_minor_plates(const SphericalMesh& mesh, int count, PlateGrower& grower, Random random,
                      Plates& plates) {
  const int majors = static_cast<int>(plates.all.size());
  std::vector<int>& owner = plates.of_tile;
  const auto may_take = [&](int tile) {
    return owner[tile] < majors && plates.all[owner[tile]].root != tile;
  };
  // Sizes fall with rank, as those of Earth's small plates do.
  const auto weight = [](int rank) { return std::pow(rank + 2.0, -1.2); };
  double total = 0;
  for (int rank = 0; rank < count; ++rank) total += weight(rank);
  for (int rank = 0; rank < count; ++rank) {
    const std::vector<int> rim = tiles_where(mesh, [&](int tile) {
      bool borders = false;
      mesh.for_each_edge(tile,
                         [&](int edge) { borders |= owner[mesh.target(edge)] != owner[tile]; });
      return borders && may_take(tile);
    });
    const int root = roomy_tile(mesh, plates, rim, 2, random.of(rank));
    found_plate(plates, root);
    const double share = std::min(minor_area_share * weight(rank) / total, 0.04);
    grower.spread(owner, {root}, static_cast<int>(share * mesh.size()), may_take);
  }
}

/// Gives a tile to the plate that holds most of its neighbours.
void trim_fingers(const SphericalMesh& mesh, Plates& plates) {
  std::vector<int>& owner = plates.of_tile;
  for (int tile = 0; tile < mesh.size(); ++tile) {
    if (plates.all[owner[tile]].root == tile) continue;
    mesh.for_each_edge(tile, [&](int edge) {
      const int rival = owner[mesh.target(edge)];
      if (rival == owner[tile]) return;
      int lead = 0;
      mesh.for_each_edge(tile,
                         [&](int other) { lead += owner[mesh.target(other)] == rival ? 1 : -1; });
      if (lead > 0) owner[tile] = rival;
    });
  }
}

/// Frees the tiles that are cut off from their plate's root.
void free_fragments(const SphericalMesh& mesh, Plates& plates) {
  std::vector<int> kept(mesh.size(), no_plate);
  std::vector<int> open;
  for (const Plate& plate : plates.all) {
    kept[plate.root] = plates.of_tile[plate.root];
    open.push_back(plate.root);
  }
  while (!open.empty()) {
    const int tile = open.back();
    open.pop_back();
    mesh.for_each_edge(tile, [&](int edge) {
      const int other = mesh.target(edge);
      if (kept[other] != no_plate || plates.of_tile[other] != kept[tile]) return;
      kept[other] = kept[tile];
      open.push_back(other);
    });
  }
  plates.of_tile = std::move(kept);
}

/// Continents ride slowly, since no sinking slab pulls them.
void set_in_motion(Plate& plate, Vector3 centre, Random random) {
  const double drift_cm_yr = random.of("drift").between(0.5, 1) * (plate.buoyancy > 0 ? 4 : 7.5);
  const Vector3 drift_axis = normalised(cross(centre, random_direction(random.of("heading"))));
  plate.rotation = drift_axis * drift_cm_yr + centre * random.of("spin").between(-3, 3);
}

}  // namespace

Plates grow_plates(const SphericalMesh& mesh, int count, Random random) {
  Plates plates{{}, std::vector<int>(mesh.size(), no_plate)};
  const int majors = std::clamp(static_cast<int>(std::lround(count * major_share)), 2, count);
  for (int plate = 0; plate < majors; ++plate) {
    const auto free = tiles_where(mesh, [&](int tile) { return plates.of_tile[tile] == no_plate; });
    found_plate(plates, roomy_tile(mesh, plates, free, 5, random.of("majors").of(plate)));
  }
  PlateGrower grower(mesh, random);
  grower.fill_gaps(plates.of_tile);
  add_minor_plates(mesh, count - majors, grower, random.of("minors"), plates);
  for (int pass = 0; pass < 3; ++pass) trim_fingers(mesh, plates);
  free_fragments(mesh, plates);
  grower.fill_gaps(plates.of_tile);

  for (int index = 0; index < count; ++index) {
    Plate& plate = plates.all[index];
    const Random own = random.of("plate").of(index);
    if (index < majors) {
      plate.buoyancy = own.between(0.6, 1) * (index + 0.5 < continental_share * majors ? 1 : -1);
    } else {
      plate.buoyancy = own.between(-1, 0.8);
    }
    set_in_motion(plate, mesh.nodes[plate.root], own);
  }
  return plates;
}

std::vector<std::vector<int>> plate_rings(const SphericalMesh& mesh, const Plates& plates) {
  const auto leaves = [&](int edge) {
    return plates.of_tile[mesh.origin[edge]] != plates.of_tile[mesh.target(edge)];
  };
  std::vector<std::vector<int>> rings;
  std::vector<bool> seen(mesh.edge_count());
  for (int first = 0; first < mesh.edge_count(); ++first) {
    if (seen[first] || !leaves(first)) continue;
    std::vector<int>& ring = rings.emplace_back();
    for (int edge = first; !seen[edge];) {
      seen[edge] = true;
      ring.push_back(edge);
      const int same_tile = mesh.twin[SphericalMesh::previous(edge)];
      edge = leaves(same_tile) ? same_tile : mesh.twin[SphericalMesh::next(edge)];
    }
  }
  return rings;
}

}  // namespace terrane
