#include "generate/island/shapes.hpp"

#include <array>

#include "geo/noise/noise.hpp"
#include "terrane/error.hpp"

namespace terrane {
namespace {

/// Land wherever `score` is among the highest `share` of the map, so that no seed comes out empty.
IslandShape highest_share(const std::function<double(Point)>& score, double share) {
  constexpr int samples = 40;
  std::vector<double> scores;
  for (int row = 0; row < samples; ++row) {
    for (int column = 0; column < samples; ++column) {
      scores.push_back(score(Point{column + 0.5, row + 0.5} * (2.0 / samples) - Point{1, 1}));
    }
  }
  const auto cut = scores.begin() + std::lround((1 - share) * samples * samples);
  std::nth_element(scores.begin(), cut, scores.end());
  return [score, threshold = *cut](Point at) { return score(at) > threshold; };
}

/// Keeps land from being cut off straight by the map's edge.
double edge_penalty(Point at) {
  const double out = std::pow(std::pow(at.x, 4) + std::pow(at.y, 4), 0.25);
  return squared(std::max(0.0, out - 0.72) / 0.28);
}

IslandShape noise_shape(Random random) {
  return highest_share(
      [random](Point at) {
        const double value = 0.5 + 0.36 * fractal_noise(random, at * 1.7, 8, 0.55);
        return value - (0.3 + 0.3 * dot(at, at)) - 0.45 * edge_penalty(at);
      },
      random.of("share").between(0.36, 0.44));
}

IslandShape radial_shape(Random random) {
  const int bumps = 1 + random.of("bumps").below(6);
  const double phase = random.of("phase").between(0, 2 * pi);
  const double bay = random.of("bay").between(-pi, pi);
  const double bay_width = random.of("bay width").between(0.2, 0.6);
  return [=](Point at) {
    const double angle = std::atan2(at.y, at.x);
    const double radius = length(at) * (1 + 0.1 * fractal_noise(random, at * 3.0, 3));
    const double inner =
        0.6 + 0.26 * std::sin(phase + bumps * angle + std::cos((bumps + 3) * angle));
    const double outer =
        0.72 - 0.15 * std::sin(phase + bumps * angle - std::sin((bumps + 2) * angle));
    const double off_bay =
        std::remainder(angle - bay + 0.35 * noise(random.of("bend"), at * 3.5), 2 * pi);
    if (std::abs(off_bay) < bay_width) return radius < 0.22 + 0.4 * squared(off_bay / bay_width);
    // Between the outlines lie a sound and, beyond it, outlying islands.
    return radius < inner || (radius > inner * 1.22 && radius < outer);
  };
}

IslandShape blob_shape(Random /*random*/) {
  return [](Point at) {
    const auto in_eye = [&](double x) { return length(Point{at.x - x, at.y / 2 + 0.2}) < 0.05; };
    const double outline = 0.8 - 0.18 * std::sin(5 * std::atan2(at.y, at.x));
    return length(at) * 1.05 < outline && !in_eye(-0.2) && !in_eye(0.2);
  };
}

IslandShape square_shape(Random /*random*/) {
  return [](Point) { return true; };
}

IslandShape archipelago_shape(Random random) {
  // Straits follow the borders between the territories of a few scattered, unequal islands.
  std::vector<std::pair<Point, double>> islands;
  const int count = 4 + random.of("count").below(3);
  const double first = random.of("turn").between(0, 2 * pi);
  for (int i = 0; i < count; ++i) {
    const Random own = random.of("island").of(i);
    const double angle = first + 2 * pi * (i + own.of(0).between(-0.25, 0.25)) / count;
    islands.emplace_back(Point{std::cos(angle), std::sin(angle)} * own.of(1).between(0.35, 0.7),
                         i == 0 ? 0.2 : own.of(2).between(-0.1, 0.1));
  }
  return highest_share(
      [=](Point at) {
        const Point bent = at + Point{fractal_noise(random.of("x"), at * 1.8, 3),
                                      fractal_noise(random.of("y"), at * 1.8, 3)} *
                                    0.22;
        std::vector<double> distances;
        distances.reserve(islands.size());
        for (const auto& [centre, bonus] : islands)
          distances.push_back(length(bent - centre) - bonus);
        std::sort(distances.begin(), distances.end());
        const double strait = 1 - smoothstep(0, 0.22, distances[1] - distances[0]);
        return 0.22 * fractal_noise(random, at * 3.2, 4) - 0.7 * distances[0] - 0.5 * strait -
               0.6 * edge_penalty(at);
      },
      0.39);
}

constexpr std::array<std::pair<std::string_view, IslandShape (*)(Random)>, 5> island_shapes{{
    {"noise", noise_shape},
    {"radial", radial_shape},
    {"blob", blob_shape},
    {"square", square_shape},
    {"archipelago", archipelago_shape},
}};

}  // namespace

std::vector<std::string> island_shape_names() {
  std::vector<std::string> names;
  names.reserve(island_shapes.size());
  for (const auto& shape : island_shapes) names.emplace_back(shape.first);
  return names;
}

IslandShape make_island_shape(std::string_view name, Random random) {
  for (const auto& [known, make] : island_shapes) {
    if (known == name) return make(random);
  }
  throw UsageError("no island shape is called '" + std::string(name) + "'");
}

}  // namespace terrane
