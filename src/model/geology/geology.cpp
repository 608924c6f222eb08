#include "model/geology/geology.hpp"

#include "geo/raster/bilinear.hpp"
#include "geo/raster/isolines.hpp"

namespace terrane {
namespace {

constexpr double widest_true_map_m = 300e3;
constexpr double kind_fade_m = 900;
/// A summit this high has room for a kind's full relief, on a map of mixed kinds.
constexpr double full_vigour_summit_m = 1000;
constexpr double least_mapped_throw_m = 20;

Point structure_extent_m(const Ground& ground) {
  return ground.extent_m() * std::min(1.0, widest_true_map_m / ground.long_side_m());
}

/// The true ruggedness at which a stream climbs as high as a sketch's uplift of 1 asks.
double ruggedness_per_uplift(const Ground& ground, double summit_m) {
  return std::min(1.2, summit_m / 2600 * std::pow(ground.long_side_m() / 200e3, -0.1));
}

/// The direction across a map's ranges, as an angle from its x axis.
double squeeze_angle(const Array2D<float>& uplift) {
  const Array2D<float> broad = blurred(uplift, 3, Wrap::none);
  Point doubled;
  for (int row = 1; row < broad.height; ++row) {
    for (int column = 1; column < broad.width; ++column) {
      const Point rise{broad.at(column, row) - broad.at(column - 1, row),
                       broad.at(column, row) - broad.at(column, row - 1)};
      doubled = doubled + Point{rise.x * rise.x - rise.y * rise.y, 2 * rise.x * rise.y};
    }
  }
  return std::atan2(doubled.y, doubled.x) / 2;
}

Structure structure_across(double angle, double vigour, Random random) {
  const double oblique = angle + random.of("oblique").between(0.8, pi - 0.8);
  return {random,
          {std::cos(angle), std::sin(angle), 0},
          {std::cos(oblique), std::sin(oblique), 0},
          vigour};
}

LandSetting setting_at(const Terrain& terrain, const Climate& climate, int cell,
                       double ruggedness) {
  const LocalClimate here = climate_at(climate, cell);
  return {terrain.height[cell], ruggedness, here.annual_c,
          here.rain_mm / potential_evaporation_mm(here)};
}

/// One kind over a whole map spreads the sketch's heights more evenly, and leaves room under the
/// summit for its own relief.
double spread_height_m(LandKind kind, double height_m, double summit_m) {
  const double share = height_m / summit_m;
  // Straight near the shore, so that the sea keeps its reach.
  const double even = share / std::sqrt(share + 0.03);
  const bool adds_little = kind == LandKind::alpine || kind == LandKind::plains;
  return (adds_little ? 0.7 : 0.45) * summit_m * even;
}

/// And it has its own ruggedness, which the sketch's uplift only varies.
double own_ruggedness(LandKind kind, double uplift) {
  if (kind == LandKind::alpine) return 0.7 + 0.3 * uplift;
  if (kind == LandKind::hills) return 0.32 + 0.15 * uplift;
  if (kind == LandKind::plateau) return 0.25 + 0.15 * uplift;
  return (kind == LandKind::plains ? 0.02 : 0.1) + 0.1 * uplift;
}

/// The sketch of a small map has details shorter than any valley, which would stand as lumps.
Array2D<float> without_lumps(Array2D<float> height, const Ground& plan, double summit_m) {
  constexpr double lump_m = 300;
  const double side_m = plan.long_side_m();
  const double sigma =
      std::min(lump_m, side_m / 20) * std::max(height.width, height.height) / side_m;
  if (sigma < 1) return height;
  const Array2D<float> smooth = blurred(height, sigma, Wrap::none);
  for (int cell = 0; cell < height.size(); ++cell) {
    const double inland = smoothstep(0, 0.04 * summit_m, std::min(height[cell], smooth[cell]));
    height[cell] = mix(height[cell], smooth[cell], static_cast<float>(inland));
  }
  return height;
}

void raise_bedrock(Geology& geology, const Ground& plan, std::optional<LandKind> only,
                   double summit_m, double vigour) {
  const double per_uplift = ruggedness_per_uplift(plan, summit_m);
  geology.datum_m = geology.body = geology.planed = Array2D<float>(plan.width(), plan.height());
  for_each_cell(plan.width(), plan.height(), [&](int column, int row, int cell) {
    constexpr double shelf_share = 0.025;  // Of the summit: no deeper floor becomes land.
    constexpr float least_share = 0.03F;
    Point broad{geology.height[cell], geology.ruggedness[cell]};
    geology.ruggedness[cell] *= static_cast<float>(per_uplift);
    if (broad.x < -shelf_share * summit_m) return;
    if (only && broad.x > 0) broad.x = spread_height_m(*only, broad.x, summit_m);
    broad.y = only ? vigour * own_ruggedness(*only, broad.y) : broad.y * per_uplift;
    const Point at = plan.share({column + 0.5, row + 0.5});
    const KindMap::Shares shares = geology.kinds.shares(at);
    const float leading = std::ranges::max(shares);
    Point change;
    double counted = 0;
    for (int kind = 0; kind < land_kind_count; ++kind) {
      if (shares[kind] < least_share) continue;
      const Bedrock rock = geology.structure.bedrock(static_cast<LandKind>(kind), geology.place(at),
                                                     broad.x, broad.y);
      change =
          change + Point{broad.x > 0 ? rock.height_m - broad.x : 0, rock.ruggedness} * shares[kind];
      counted += shares[kind];
      geology.planed[cell] += static_cast<float>(rock.planed * shares[kind]);
      if (shares[kind] < leading) continue;
      geology.datum_m[cell] = static_cast<float>(rock.datum_m);
      geology.body[cell] = static_cast<float>(rock.body);
    }
    geology.height[cell] = static_cast<float>(broad.x + change.x / counted);
    geology.ruggedness[cell] = static_cast<float>(change.y / counted);
  });
}

/// Adds the stretches of one line of a set that have slipped, and lie on land.
void add_slipped_stretches(const Geology& geology, const Terrain& terrain, int set,
                           const Path& line, std::vector<Fault>& faults) {
  constexpr std::size_t fewest_points = 5;
  Fault fault;
  const auto finish = [&] {
    if (fault.throw_m < 0) std::ranges::reverse(fault.line);
    fault.throw_m = std::abs(fault.throw_m);
    if (fault.line.size() >= fewest_points) faults.push_back(fault);
    fault = {};
  };
  const Ground& ground = terrain.ground;
  for (const Point at : line) {
    const LandKind kind = geology.kinds.leader(at).kind;
    const double throw_m = geology.structure.fault(kind, set, geology.place(at)).throw_m;
    const bool shows =
        std::abs(throw_m) > least_mapped_throw_m &&
        terrain.is_land(ground.cell_at({at.x * ground.width(), at.y * ground.height()}));
    if (!shows || throw_m * fault.throw_m < 0) finish();
    if (!shows) continue;
    fault.line.push_back(at);
    if (std::abs(throw_m) <= std::abs(fault.throw_m)) continue;
    fault.throw_m = throw_m;
    fault.is_thrust = set == 0 && (kind == LandKind::alpine || kind == LandKind::folded);
  }
  finish();
}

}  // namespace

Geology survey_geology(const Sketch& sketch, const Ground& plan, const Terrain& broad,
                       const Climate& climate, std::optional<LandKind> only, double summit_m,
                       Random random) {
  const auto on = [](const Array2D<float>& array, const Ground& ground) {
    return resampled(array, ground.width(), ground.height(), Wrap::none);
  };
  const Ground& coarse = broad.ground;
  const Array2D<float> uplift = on(sketch.uplift, coarse);
  const double full_m =
      only ? usual_summit_m(*only, std::max(plan.long_side_m(), 5e3)) : full_vigour_summit_m;
  const double vigour = std::min(1.0, summit_m / full_m);
  Geology geology{structure_across(squeeze_angle(uplift), vigour, random.of("structure")),
                  Strata(random.of("strata")), structure_extent_m(plan)};

  const double per_uplift = ruggedness_per_uplift(plan, summit_m);
  const auto kinds = make_array<LandKind>(coarse.width(), coarse.height(), [&](int, int, int cell) {
    if (only) return *only;
    const Point at = coarse.share(coarse.centre(cell));
    const auto& given = sketch.kinds;
    const std::optional<LandKind> drawn =
        given.empty()
            ? std::nullopt
            : given.at(floor_to_int(at.x * given.width), floor_to_int(at.y * given.height));
    return drawn ? *drawn
                 : choose_land_kind(setting_at(broad, climate, cell, uplift[cell] * per_uplift),
                                    geology.structure.province(geology.place(at)));
  });
  const double fade_cells = kind_fade_m * kind_map_side / plan.long_side_m();
  geology.kinds = KindMap(kinds, std::clamp(fade_cells, 0.9, 6.0), Wrap::none);
  geology.height = without_lumps(on(sketch.height, plan), plan, summit_m);
  geology.ruggedness = on(sketch.uplift, plan);
  raise_bedrock(geology, plan, only, summit_m, vigour);
  return geology;
}

std::vector<Fault> trace_faults(const Geology& geology, const Terrain& terrain) {
  const Ground coarse = terrain.ground.with_long_side(kind_map_side);
  std::vector<Fault> faults;
  for (int set = 0; set < fault_sets; ++set) {
    const auto across = make_array<float>(coarse.width(), coarse.height(), [&](int, int, int cell) {
      const Vector3 place = geology.place(coarse.share(coarse.centre(cell)));
      return geology.structure.fault(LandKind::plains, set, place).across;
    });
    const auto [least, most] = std::ranges::minmax(across.cells);
    const int first = floor_to_int(least);
    for (std::vector<Path>& lines : isolines(across, first, 1, floor_to_int(most) - first + 1)) {
      for (Path& line : lines) {
        for (Point& at : line) at = coarse.share(at);
        add_slipped_stretches(geology, terrain, set, line, faults);
      }
    }
  }
  return faults;
}

Array2D<std::uint8_t> infer_rock(const Terrain& plan, const Climate& plan_climate,
                                 const Terrain& terrain, Random random) {
  // Of the relief round a place, as if it were measured over 1 km.
  constexpr double ruggedness_per_m = 0.006;
  constexpr double reach_cells = 5;
  constexpr float flat_body = -0.25F;
  constexpr float flat_ruggedness = 0.03F;
  const Ground& ground = plan.ground;
  const Wrap wrap = ground.wrap();
  const auto map = [&](auto value) {
    return make_array<float>(ground.width(), ground.height(),
                             [&](int, int, int cell) { return value(cell); });
  };
  const Array2D<float> land = map([&](int cell) { return std::max(plan.height[cell], 0.0F); });
  const Array2D<float> near = blurred(land, 1.5, wrap);
  const Array2D<float> far = blurred(land, reach_cells, wrap);
  const Array2D<float> relief =
      blurred(map([&](int cell) { return std::abs(land[cell] - far[cell]); }), reach_cells, wrap);
  const Array2D<float> body =
      map([&](int cell) { return (near[cell] - far[cell]) / (relief[cell] + 3); });
  const double reach_km = reach_cells * ground.extent_m().y / ground.height() / 1e3;
  const double per_m = ruggedness_per_m / (reach_km < 1 ? reach_km : std::pow(reach_km, 0.2));
  const Array2D<float> ruggedness = map([&](int cell) { return relief[cell] * per_m; });

  const Structure structure = structure_across(0, 1, random);
  const double side_m = std::min(ground.long_side_m(), wrap == Wrap::around ? 900e3 : 300e3);
  const Ground coarse = ground.with_long_side(wrap == Wrap::around ? 256 : kind_map_side);
  const auto chosen = make_array<LandKind>(coarse.width(), coarse.height(), [&](int, int, int at) {
    const int cell = ground.cell_at(coarse.on(land, coarse.centre(at)));
    return choose_land_kind(setting_at(plan, plan_climate, cell, ruggedness[cell]),
                            structure.province(coarse.noise_position(coarse.centre(at)) * side_m));
  });
  const KindMap kinds(chosen, 0.9, wrap);
  const Ground& fine = terrain.ground;
  return make_array<std::uint8_t>(fine.width(), fine.height(), [&](int column, int row, int cell) {
    if (!terrain.is_land(cell)) return Rock::none;
    const Point at{column + 0.5, row + 0.5};
    const Bilinear read(body, fine.on(body, at), wrap);
    if (read(body) < flat_body && read(ruggedness) < flat_ruggedness) return Rock::alluvium;
    return unbedded_rock(kinds.leader(fine.share(at)).kind, read(body));
  });
}

}  // namespace terrane
