#include "generate/import/meaning/colour_ramp.hpp"

#include <map>
#include <numeric>

namespace terrane {
namespace {

constexpr int most_stops = 28;
/// The most that a pixel of the land can differ from the ramp, in steps of a channel.
constexpr double widest_miss = 45;

/// How many pixels have each colour.
using ColourCounts = std::map<std::int32_t, double>;

/// Calls `visit(cell, other)` for land pixels on an even sample of rows, and each pixel beside
/// them.
template <class Visit>
void for_each_contact(const Array2D<PixelKind>& kinds, int reach, Visit visit) {
  constexpr int sampled_pixels = 300'000;
  for (int row = reach; row < kinds.height - reach; row += kinds.size() / sampled_pixels + 1) {
    for (int column = reach; column < kinds.width - reach; ++column) {
      const int cell = row * kinds.width + column;
      if (kinds[cell] != PixelKind::land) continue;
      for (const int step : {-1, 1, -kinds.width, kinds.width}) visit(cell, cell + reach * step);
    }
  }
}

/// The flat colours that make up nearly all the land; none if it is blended.
std::vector<Vector3> flat_bands(const ColourCounts& counts, const ColourCounts& solid) {
  constexpr double least_share = 2e-4;
  double all = 0;
  for (const auto& [pixel, count] : counts) all += count;
  std::vector<Vector3> bands;
  double covered = 0;
  for (const auto& [pixel, count] : solid) {
    if (count < std::max(least_share * all, counts.at(pixel) / 4)) continue;
    bands.push_back(channels_of(pixel));
    covered += counts.at(pixel);
  }
  if (covered < 0.85 * all || bands.size() > most_stops) bands.clear();
  return bands;
}

/// Lloyd's method. Rare colours weigh more than their share, as a summit's are rare.
std::vector<Vector3> cluster_centres(const ColourCounts& counts, ColourRamp ramp) {
  constexpr int rounds = 8;
  constexpr double closest_stops = 6;
  std::vector<std::int32_t> pixels;
  std::vector<double> weights;
  for (const auto& [pixel, count] : counts) {
    pixels.push_back(pixel);
    weights.push_back(std::sqrt(count));
  }
  std::vector<double> miss(pixels.size(), 1e3);
  ramp.stops.clear();
  while (ramp.stops.size() < most_stops) {
    std::size_t worst = 0;
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      if (squared(miss[i]) * weights[i] > squared(miss[worst]) * weights[worst]) worst = i;
    }
    if (miss[worst] < closest_stops) break;
    ramp.stops.push_back(ramp.plain(pixels[worst]));
    for (std::size_t i = 0; i < pixels.size(); ++i)
      miss[i] = std::min(miss[i], length(ramp.plain(pixels[i]) - ramp.stops.back()));
  }
  for (int round = 0; round < rounds; ++round) {
    std::vector<Vector3> sums(ramp.stops.size());
    std::vector<double> totals(ramp.stops.size());
    for (std::size_t i = 0; i < pixels.size(); ++i) {
      const int stop = ramp.nearest_stop(pixels[i]);
      sums[stop] = sums[stop] + ramp.plain(pixels[i]) * weights[i];
      totals[stop] += weights[i];
    }
    for (std::size_t stop = 0; stop < sums.size(); ++stop) {
      if (totals[stop] > 0) ramp.stops[stop] = sums[stop] * (1 / totals[stop]);
    }
  }
  return ramp.stops;
}

/// How often the stops' pixels border on each other, and on water.
struct Contacts {
  Array2D<double> between;
  std::vector<double> shore;
  std::vector<double> all;
};

Contacts contacts_of(const ColourRamp& ramp, const PackedPicture& picture,
                     const Array2D<PixelKind>& kinds) {
  const int count = static_cast<int>(ramp.stops.size());
  const auto stop =
      make_array<std::uint8_t>(picture.width, picture.height, [&](int, int, int cell) {
        return kinds[cell] == PixelKind::land ? ramp.nearest_stop(picture[cell]) : 0;
      });
  Contacts contacts{Array2D<double>(count, count), std::vector<double>(count),
                    std::vector<double>(count, 1)};
  // The longer reach steps over contour lines and blended edges.
  for (const int reach : {1, 3}) {
    for_each_contact(kinds, reach, [&](int cell, int other) {
      ++contacts.all[stop[cell]];
      if (kinds[other] == PixelKind::water && reach == 1) ++contacts.shore[stop[cell]];
      if (kinds[other] == PixelKind::land) ++contacts.between.at(stop[other], stop[cell]);
    });
  }
  return contacts;
}

/// The stops, by the mean steps that a walk takes from each to `goal`. It prefers like colours, as
/// on a cliff unlike ones meet.
std::vector<int> order_from(int goal, const ColourRamp& ramp, const Contacts& contacts) {
  constexpr int sweeps = 3000;
  constexpr double faint_contact = 1e-3;  // Joins colours that never meet.
  const int count = contacts.between.width;
  Array2D<double> chance(count, count);
  for (int from = 0; from < count; ++from) {
    double total = 0;
    for (int to = 0; to < count; ++to) {
      const double apart = 4 + length(ramp.stops[to] - ramp.stops[from]);
      const double met = contacts.between.at(to, from) + contacts.between.at(from, to);
      if (to != from) total += chance.at(to, from) = (met + faint_contact) / squared(apart);
    }
    for (int to = 0; to < count && total > 0; ++to) chance.at(to, from) /= total;
  }
  std::vector<double> steps(count);
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (int from = 0; from < count; ++from) {
      if (from != goal)
        steps[from] = std::inner_product(steps.begin(), steps.end(), &chance.at(0, from), 1.0);
    }
  }
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int stop) { return steps[stop]; });
  return order;
}

int lowest_stop(const ColourRamp& ramp, const Contacts& contacts) {
  constexpr double least_shore = 40;
  const auto shoreness = [&](int stop) { return contacts.shore[stop] / contacts.all[stop]; };
  const double all_shore = std::accumulate(contacts.shore.begin(), contacts.shore.end(), 0.0);
  int best = static_cast<int>(std::ranges::max_element(contacts.shore) - contacts.shore.begin());
  for (int stop = 0; stop < std::ssize(ramp.stops); ++stop) {
    if (contacts.shore[stop] > all_shore / 10 && shoreness(stop) > shoreness(best)) best = stop;
  }
  if (all_shore >= least_shore) return best;
  const auto commonest =
      static_cast<int>(std::ranges::max_element(contacts.all) - contacts.all.begin());
  const int one_end = order_from(commonest, ramp, contacts).back();
  const int other_end = order_from(one_end, ramp, contacts).back();
  const auto lowness = [&](int stop) {
    const Vector3 colour = ramp.stops[stop];
    return colour.y - colour.x - 0.1 * brightest_channel(colour);
  };
  return lowness(one_end) > lowness(other_end) ? one_end : other_end;
}

/// Puts the stops in order, without those of roads and lettering: thin, and far off the ramp.
void order_stops(ColourRamp& ramp, const Contacts& contacts) {
  const std::vector<int> order = order_from(lowest_stop(ramp, contacts), ramp, contacts);
  std::vector<Vector3> stops;
  for (std::size_t i = 0; i < order.size(); ++i) {
    const Vector3 colour = ramp.stops[order[i]];
    const bool is_thin = contacts.between.at(order[i], order[i]) < contacts.all[order[i]] / 2;
    if (is_thin && !stops.empty()) {
      const Vector3 next = i + 1 < order.size() ? ramp.stops[order[i + 1]] : stops.back();
      const double detour =
          length(colour - stops.back()) + length(next - colour) - length(next - stops.back());
      if (detour > 3 * widest_miss) continue;
    }
    stops.push_back(colour);
  }
  ramp.stops = std::move(stops);
}

/// Blends with the sea lie among the lowest colours, and on a steep coast the second colour may
/// touch the sea as often as the first.
void tidy_low_end(std::vector<Vector3>& stops) {
  const auto apart = [&](int one, int other) { return length(stops[one] - stops[other]); };
  for (int i = 1; i < 4 && i + 1 < std::ssize(stops); ++i) {
    if (apart(i - 1, i) + apart(i, i + 1) - apart(i - 1, i + 1) > widest_miss)
      stops.erase(stops.begin() + i);
  }
  if (stops.size() > 2 && apart(0, 2) < apart(1, 2)) std::swap(stops[0], stops[1]);
}

/// Shading gives each tint many shades, between which the ordered stops go to and fro.
bool zigzags(const std::vector<Vector3>& stops) {
  std::size_t turns = 0;
  for (std::size_t i = 2; i < stops.size(); ++i)
    turns += dot(stops[i] - stops[i - 1], stops[i - 1] - stops[i - 2]) < 0 ? 1 : 0;
  return 3 * turns > stops.size();
}

}  // namespace

Vector3 ColourRamp::plain(std::int32_t pixel) const {
  const Vector3 colour = channels_of(pixel);
  return is_shaded ? colour * (255 / std::max(1.0, brightest_channel(colour))) : colour;
}

int ColourRamp::nearest_stop(std::int32_t pixel) const {
  const Vector3 colour = plain(pixel);
  const auto miss = [&](Vector3 stop) { return dot(stop - colour, stop - colour); };
  return static_cast<int>(std::ranges::min_element(stops, {}, miss) - stops.begin());
}

double ColourRamp::height_of(std::int32_t pixel) const {
  const Vector3 colour = plain(pixel);
  const int near = nearest_stop(pixel);
  const int last = static_cast<int>(stops.size()) - 1;
  double least = length(colour - stops[near]);
  double height = heights[near];
  for (int from = std::max(near - 1, 0); from <= near && from < last && !is_banded; ++from) {
    const Vector3 step = stops[from + 1] - stops[from];
    // The ramp runs on past the middles of its first and last colours.
    const double along = std::clamp(dot(colour - stops[from], step) / (dot(step, step) + 1e-9),
                                    from == 0 ? -1.0 : 0.0, from + 1 == last ? 2.0 : 1.0);
    const double miss = length(stops[from] + step * along - colour);
    if (miss >= least) continue;
    least = miss;
    height = mix(heights[from], heights[from + 1], along);
  }
  return least > (is_banded ? widest_miss / 4 : widest_miss) ? void_value : height;
}

ColourRamp learn_ramp(const PackedPicture& picture, const Array2D<PixelKind>& kinds) {
  ColourCounts counts;
  ColourCounts solid;
  const auto first_land = std::ranges::find(kinds.cells, PixelKind::land) - kinds.cells.begin();
  counts[picture.cells[first_land]] = 1;  // Land at the very edge is not sampled.
  for_each_contact(kinds, 1, [&](int cell, int other) {
    ++counts[picture[cell]];
    if (picture[other] == picture[cell]) ++solid[picture[cell]];
  });
  ColourRamp ramp{flat_bands(counts, solid)};
  ramp.is_banded = !ramp.stops.empty();
  if (!ramp.is_banded) ramp.stops = cluster_centres(counts, ramp);
  order_stops(ramp, contacts_of(ramp, picture, kinds));
  if (!ramp.is_banded && zigzags(ramp.stops)) {
    ramp.is_shaded = true;
    ramp.stops = cluster_centres(counts, ramp);
    order_stops(ramp, contacts_of(ramp, picture, kinds));
  }
  if (!ramp.is_banded && !ramp.is_shaded) tidy_low_end(ramp.stops);
  ramp.heights = {0};
  for (std::size_t i = 1; i < ramp.stops.size(); ++i) {
    const double change = std::min(length(ramp.stops[i] - ramp.stops[i - 1]), widest_miss);
    ramp.heights.push_back(ramp.heights.back() + (ramp.is_banded ? 1 : change));
  }
  const double top = std::max(ramp.heights.back(), 1.0);
  for (double& height : ramp.heights) height /= top;
  return ramp;
}

}  // namespace terrane
