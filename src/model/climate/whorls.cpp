#include "model/climate/whorls.hpp"

namespace terrane {
namespace {

constexpr double whorl_peak_speed_ms = 1.3;

struct Whorl {
  Vector3 centre;
  double radius = 0;  ///< As a chord of the unit sphere.
  double speed_ms = 0;
};

std::vector<Whorl> scatter_whorls(Random random) {
  const int bands = 4 + random.of("bands").below(4);
  const double spacing_deg = 180.0 / bands;
  std::vector<Whorl> whorls;
  for (int band = 0; band < bands; ++band) {
    const double latitude = (band + 0.5) * spacing_deg - 90;
    const int count = static_cast<int>(240 * std::cos(latitude * radians_per_degree) / spacing_deg);
    for (int i = 0; i < count; ++i) {
      const Random own = random.of(band).of(i);
      const Point centre{360 * (i + own.of("east").uniform()) / count,
                         latitude + spacing_deg * own.of("north").between(-0.3, 0.3)};
      whorls.push_back(
          {to_sphere(centre), spacing_deg * radians_per_degree * own.of("size").between(0.7, 1.1),
           whorl_peak_speed_ms * own.of("speed").between(0.5, 1) * (band % 2 == 0 ? 1 : -1)});
    }
  }
  return whorls;
}

}  // namespace

Array2D<Point> whorl_winds(const AirGrid& air, Random random) {
  const std::vector<Whorl> whorls = scatter_whorls(random);
  return air.map<Point>([&](const AirCell& cell, int) {
    Vector3 wind;
    for (const Whorl& whorl : whorls) {
      const double distance = length(cell.up - whorl.centre) / whorl.radius;
      if (distance >= 1) continue;
      // Speed goes as d (1 - d) and weight as 1 - d; their product peaks at 4/27.
      wind = wind + cross(whorl.centre, cell.up) *
                        (whorl.speed_ms * squared(1 - distance) * 27 / (4 * whorl.radius));
    }
    const Vector3 east = cross({0, 0, 1}, cell.up);
    return Point{dot(wind, east), dot(wind, cross(cell.up, east))} *
           (1 / std::max(length(east), 1e-9));
  });
}

}  // namespace terrane
