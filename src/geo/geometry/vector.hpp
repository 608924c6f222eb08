#pragma once

#include <algorithm>
#include <cmath>
#include <numbers>

#include "terrane/world.hpp"

namespace terrane {

inline constexpr double pi = std::numbers::pi;
inline constexpr double radians_per_degree = pi / 180;

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double length(Point a) { return std::sqrt(dot(a, a)); }

struct Vector3 {
  double x = 0;
  double y = 0;
  double z = 0;
};

inline Vector3 operator+(Vector3 a, Vector3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector3 operator-(Vector3 a, Vector3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector3 operator*(Vector3 a, double f) { return {a.x * f, a.y * f, a.z * f}; }
inline double dot(Vector3 a, Vector3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vector3 cross(Vector3 a, Vector3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vector3 a) { return std::sqrt(dot(a, a)); }
inline Vector3 normalised(Vector3 a) { return a * (1 / length(a)); }

/// The unit vector of a longitude (x) and latitude (y) in degrees; z points north.
inline Vector3 to_sphere(Point lonlat) {
  const Point angle = lonlat * radians_per_degree;
  return {std::cos(angle.y) * std::cos(angle.x), std::cos(angle.y) * std::sin(angle.x),
          std::sin(angle.y)};
}

inline Point to_lonlat(Vector3 v) {
  return Point{std::atan2(v.y, v.x), std::atan2(v.z, length(Point{v.x, v.y}))} *
         (1 / radians_per_degree);
}

template <class T, class Share>
T mix(T from, T to, Share share) {
  return from + (to - from) * share;
}

/// 0 at `from`, 1 at `to`, eased between. `from` may be the larger.
inline double smoothstep(double from, double to, double value) {
  const double t = std::clamp((value - from) / (to - from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

inline double squared(double value) { return value * value; }

}  // namespace terrane
