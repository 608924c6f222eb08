#include "output/draw/shading.hpp"

#include <array>

#include "schema/biomes.hpp"

namespace terrane {
namespace {

using Paint = float __attribute__((vector_size(16)));

constexpr Paint paint(Colour colour) {
  return Paint{static_cast<float>(colour.red), static_cast<float>(colour.green),
               static_cast<float>(colour.blue), 0};
}

Colour dried(Paint wet) {
  using Whole = int __attribute__((vector_size(16)));
  const Whole whole = __builtin_convertvector(wet + 0.5F, Whole);
  return {static_cast<std::uint8_t>(whole[0]), static_cast<std::uint8_t>(whole[1]),
          static_cast<std::uint8_t>(whole[2])};
}

/// 0 for level ground, down to -1 in full shadow and up to 1 in full light.
float illumination(Point slope) {
  const auto facing = static_cast<float>((slope.x - slope.y) * (std::numbers::sqrt2 / 2));
  const float steepness = std::sqrt(static_cast<float>(dot(slope, slope)));
  // The answer to slope is keenest near the level, so that plains keep their folds and cliffs their
  // detail. Steep ground darkens whichever way it faces, which shows ridges that run along the
  // light.
  constexpr float half_shaded = 0.62F;
  constexpr float steep_darkening = 0.16F;
  const float steep = steepness / (half_shaded + steepness);
  return std::max(-1.0F, facing / (half_shaded + steepness) - steep_darkening * steep * steep);
}

/// After Imhof: warm light on one side of a ridge, and cool shadow, never black, on the other.
Paint lit(Paint colour, float light) {
  constexpr Paint sunlight = paint(palette::sunlight);
  constexpr Paint shadow = paint(palette::shadow) / 255;
  return light > 0 ? mix(colour, sunlight, light) : mix(colour, colour * shadow, -0.95F * light);
}

}  // namespace

Colour land_colour(Cover cover, float height_m, Point slope) {
  constexpr Paint upland = paint(palette::upland);
  constexpr float upland_from_m = 1000;
  const Paint tint = paint(cover.tint);
  // Snow keeps its white.
  const float bare = std::min(1.0F, (255 - tint[2]) / 60);
  const float height = std::max(height_m, 0.0F);
  const float high = 0.85F * bare * height / (height + upland_from_m);
  return dried(lit(mix(tint, upland, high), illumination(slope)));
}

Colour sea_colour(Cover cover, float depth_m, Point slope) {
  constexpr Paint shore = paint(rgb(0xdcf0f4));
  constexpr Paint shelf = paint(palette::shallow_sea);
  constexpr Paint deep = paint(palette::deep_sea);
  constexpr Paint abyss = paint(rgb(0x6f9fca));
  const float depth = std::max(depth_m, 0.0F);
  Paint water = mix(shore, shelf, depth / (depth + 25));
  water = mix(water, deep, depth / (depth + 900));
  water = mix(water, abyss, depth * depth / (depth * depth + 6500 * 6500));
  constexpr float sea_floor_contrast = 0.22F;
  const Paint open = lit(water, illumination(slope) * sea_floor_contrast);
  if (cover.sea_ice == 0) return dried(open);
  return dried(mix(open, paint(biome_class(Biome::sea_ice).colour),
                   static_cast<float>(cover.sea_ice) * (0.85F / 255)));
}

double shading_exaggeration(double step_m) { return 1.2 * std::pow(1 + step_m / 150, 0.7); }

}  // namespace terrane
