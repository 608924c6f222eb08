#include "generate/import/voids.hpp"

#include "generate/import/readers/stored.hpp"
#include "generate/import/void_relief.hpp"
#include "geo/raster/components.hpp"

namespace terrane {
namespace {

constexpr std::array<std::pair<int, int>, 4> four_sides{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

template <class Visit>
void for_each_outer_void(const Array2D<float>& heights, Visit visit) {
  const auto is_void = [&](int cell) { return std::isnan(heights[cell]); };
  for (const Component& component :
       find_components(heights.width, heights.height, Wrap::none, is_void)) {
    if (component.kind != 0 && component.touches_edge) component.for_each_cell(visit);
  }
}

/// The means of the known cells, in blocks of two by two.
Array2D<float> halved(const Array2D<float>& array) {
  return make_array<float>(
      (array.width + 1) / 2, (array.height + 1) / 2, [&](int column, int row, int) {
        float sum = 0;
        float known = 0;
        for (int corner = 0; corner < 4; ++corner) {
          const float value = array.near(2 * column + corner % 2, 2 * row + corner / 2, Wrap::none);
          if (std::isnan(value)) continue;
          sum += value;
          ++known;
        }
        return known > 0 ? sum / known : void_value;
      });
}

/// An array, then ever coarser ones down to the first without a void.
std::vector<Array2D<float>> void_pyramid(Array2D<float> array) {
  std::vector<Array2D<float>> levels;
  levels.push_back(std::move(array));
  while (levels.back().size() > 1 && count_voids(levels.back()) > 0)
    levels.push_back(halved(levels.back()));
  return levels;
}

/// Cubic on land, where creases would show. It makes no new land or sea.
Array2D<float> doubled(const Array2D<float>& coarse, const Array2D<float>& like, Wrap wrap) {
  return make_array<float>(like.width, like.height, [&](int column, int row, int) {
    const Point at = Point{column + 0.5, row + 0.5} * 0.5;
    const float plain = sample(coarse, at, wrap);
    return plain > 0 ? std::max(sample_cubic(coarse, at, wrap), plain / 2) : plain;
  });
}

/// The array with its cells in the voids of `known` eased toward their neighbours.
Array2D<float> eased(Array2D<float> array, const Array2D<float>& known, Wrap wrap) {
  constexpr int sweeps = 4;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    array = make_array<float>(known.width, known.height, [&](int column, int row, int cell) {
      if (!std::isnan(known[cell])) return array[cell];
      float sum = 0;
      for (const auto& [across, down] : four_sides)
        sum += array.near(column + across, row + down, wrap);
      return sum / 4;
    });
  }
  return array;
}

/// `known`, with its voids taken from `guess`, which is bent to meet their rims. The sea and the
/// line of the shore are smoothed as well; the land keeps its relief.
Array2D<float> patched(const Array2D<float>& known, const Array2D<float>& guess, Wrap wrap) {
  const auto joined = make_array<float>(known.width, known.height, [&](int, int, int cell) {
    return std::isnan(known[cell]) ? guess[cell] : known[cell];
  });
  const Array2D<float> smooth = eased(joined, known, wrap);
  const Array2D<float> misses =
      eased(make_array<float>(known.width, known.height,
                              [&](int, int, int cell) { return joined[cell] - guess[cell]; }),
            known, wrap);
  return make_array<float>(known.width, known.height, [&](int, int, int cell) {
    if (!std::isnan(known[cell]) || smooth[cell] <= 0) return smooth[cell];
    return std::clamp(guess[cell] + misses[cell], smooth[cell] / 2, 1.5F * smooth[cell]);
  });
}

}  // namespace

bool outer_voids_look_like_sea(const Array2D<float>& heights) {
  constexpr double least_low_share = 0.35;
  constexpr double most_sunken_share = 0.05;
  constexpr float lowest_polder_m = -12;
  constexpr float highest_dike_m = 12;
  float summit = 0;
  double polder = 0;
  double known = 0;
  double sunken = 0;
  for (const float height : heights.cells) {
    if (std::isnan(height)) continue;
    summit = std::max(summit, height);
    ++known;
    sunken += height == 0 || height < lowest_polder_m ? 1 : 0;
    polder += height < 0 && height >= lowest_polder_m ? 1 : 0;
  }
  const float highest_shore =
      std::max(summit / 12, polder > most_sunken_share * known ? highest_dike_m : 0);
  double rim = 0;
  double low = 0;
  for_each_outer_void(heights, [&](int cell) {
    for (const auto& [across, down] : four_sides) {
      const float beside =
          heights.near(cell % heights.width + across, cell / heights.width + down, Wrap::none);
      rim += std::isnan(beside) ? 0 : 1;
      low += beside < highest_shore ? 1 : 0;
    }
  });
  return low > least_low_share * rim && sunken < most_sunken_share * known;
}

void flood_outer_voids(Array2D<float>& heights) {
  for_each_outer_void(heights, [&](int cell) { heights[cell] = 0; });
}

void fill_voids(Array2D<float>& heights, Wrap wrap, Random random) {
  std::vector<Array2D<float>> levels = void_pyramid(std::move(heights));
  for (; levels.size() > 1; levels.pop_back()) {
    Array2D<float>& known = levels[levels.size() - 2];
    Array2D<float> filled = patched(known, doubled(levels.back(), known, wrap), wrap);
    add_void_relief(filled, known, wrap, random.of(levels.size()));
    known = std::move(filled);
  }
  heights = std::move(levels.front());
}

int count_voids(const Array2D<float>& heights) {
  return static_cast<int>(
      std::ranges::count_if(heights.cells, [](float height) { return std::isnan(height); }));
}

}  // namespace terrane
