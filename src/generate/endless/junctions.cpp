#include "generate/endless/junctions.hpp"

#include <span>
#include <tuple>

#include "generate/endless/towns.hpp"
#include "generate/endless/ways.hpp"

namespace terrane::endless {
namespace {

/// Roads merge if they part at less than this, on each level after the last with new towns.
constexpr std::array least_fork_deg{35.0, 45.0, 55.0, 70.0, 75.0};
constexpr double least_railway_fork_deg = 45;
constexpr double sharpest_points_deg = 70;
/// A road may turn back this far past a right angle where it joins another.
constexpr double most_backward_join_deg = 15;
/// A road that turns more than this at a junction keeps its corner.
constexpr double most_eased_turn_deg = 75;
constexpr double railway_offset_m = 420;
constexpr double most_railway_offset_legs = 0.2;

double cosine_of(double degrees) { return std::cos(degrees * radians_per_degree); }

/// One leg, as seen from the junction at one of its ends.
struct Spoke {
  int leg = 0;
  Waypoint Leg::*inner = nullptr;
  Vector3 outward;  ///< Of unit length.
  double length_m = 0;

  Waypoint Leg::*outer() const { return inner == &Leg::from ? &Leg::to : &Leg::from; }
  /// The leg's heading at the junction, if it leaves along `direction`.
  Vector3 heading(Vector3 direction) const {
    return inner == &Leg::from ? direction : direction * -1;
  }
};

/// Calls `visit(spokes)` for each place where two or more roads end, and where railways do. The
/// most important come first, and of those the shortest.
template <class Visit>
void for_each_junction(const Patch& patch, Visit visit) {
  std::vector<Spoke> spokes;
  for (int index = 0; index < std::ssize(patch.legs); ++index) {
    const Leg& leg = patch.legs[index];
    for (const auto end : {&Leg::from, &Leg::to}) {
      if (!(leg.*end).may_fork) continue;
      Spoke& spoke = spokes.emplace_back(Spoke{index, end});
      const Vector3 step = (leg.*spoke.outer()).at - (leg.*end).at;
      spoke.outward = normalised(step);
      spoke.length_m = length(step) * radius_m;
    }
  }
  const auto place_of = [&](const Spoke& spoke) {
    const Leg& leg = patch.legs[spoke.leg];
    return std::tuple((leg.*spoke.inner).at.x, (leg.*spoke.inner).at.y, leg.way == Way::railway);
  };
  std::ranges::sort(spokes, [&](const Spoke& one, const Spoke& other) {
    if (place_of(one) != place_of(other)) return place_of(one) < place_of(other);
    const Leg& a = patch.legs[one.leg];
    const Leg& b = patch.legs[other.leg];
    return std::tuple(b.way, one.length_m, a.route.bits(), one.outward.x, one.leg) <
           std::tuple(a.way, other.length_m, b.route.bits(), other.outward.x, other.leg);
  });
  for (auto first = spokes.begin(); first != spokes.end();) {
    const auto last = std::find_if(first, spokes.end(), [&](const Spoke& spoke) {
      return place_of(spoke) != place_of(*first);
    });
    if (last - first > 1) visit(std::span<const Spoke>(first, last));
    first = last;
  }
}

/// The two spokes that make the most important way through a junction, and of those the
/// straightest.
std::optional<std::pair<Spoke, Spoke>> way_through(const Patch& patch,
                                                   std::span<const Spoke> spokes) {
  std::optional<std::pair<Spoke, Spoke>> best;
  double best_score = 0;
  for (std::size_t second = 1; second < spokes.size(); ++second) {
    const Way way = patch.legs[spokes[second].leg].way;
    for (const Spoke& first : spokes.first(second)) {
      const double straightness = -dot(first.outward, spokes[second].outward);
      if (way != Way::railway && straightness < cosine_of(most_eased_turn_deg)) continue;
      const double score =
          static_cast<int>(way) + static_cast<int>(patch.legs[first.leg].way) + straightness;
      if (score <= best_score) continue;
      best_score = score;
      best.emplace(first, spokes[second]);
    }
  }
  return best;
}

/// A dry place beside a railway's junction: on the inside of its bend, if that has one.
Waypoint beside_junction(const Patch& patch, const Waypoint& junction, Vector3 inward,
                         double offset_m) {
  for (const double side : {1, -1}) {
    const Vector3 place = normalised(junction.at + inward * (side * offset_m / radius_m));
    const std::optional<Blend> blend = patch.locate_near(place, junction.near);
    if (!blend) continue;
    Waypoint beside = waypoint_on(patch, place, *blend);
    beside.may_fork = true;
    if (beside.dry) return beside;
  }
  return junction;
}

}  // namespace

void ease_junctions(Patch& patch) {
  std::vector<Leg> eased = patch.legs;
  for_each_junction(patch, [&](std::span<const Spoke> spokes) {
    const auto through = way_through(patch, spokes);
    if (!through) return;
    const auto& [in, out] = *through;
    if (length(out.outward - in.outward) < 1e-6) return;
    const Vector3 axis = normalised(out.outward - in.outward);
    const bool is_railway = patch.legs[in.leg].way == Way::railway;
    Waypoint junction = patch.legs[in.leg].*in.inner;
    if (is_railway) {
      Vector3 inward = cross(junction.at, axis);
      if (dot(inward, out.outward) < 0) inward = inward * -1;
      junction = beside_junction(
          patch, junction, inward,
          std::min(railway_offset_m, most_railway_offset_legs * spokes[0].length_m));
    }
    for (const Spoke& spoke : spokes) {
      const bool is_through = is_railway || spoke.leg == in.leg || spoke.leg == out.leg;
      const Vector3 direction = dot(spoke.outward, axis) > 0 ? axis : axis * -1;
      junction.heading = is_through ? spoke.heading(direction) : Vector3();
      eased[spoke.leg].*spoke.inner = junction;
    }
  });
  patch.legs = std::move(eased);
}

void merge_forks(Patch& patch) {
  const int step = patch.level - last_town_level - 1;
  if (step >= std::ssize(least_fork_deg)) return;
  // All is decided from the legs as they were, so their order cannot matter.
  std::vector<std::pair<Spoke, Waypoint>> joins;
  std::vector<std::optional<Waypoint>> middles(patch.legs.size());
  std::vector<Spoke> staying;
  for_each_junction(patch, [&](std::span<const Spoke> spokes) {
    const bool is_railway = patch.legs[spokes[0].leg].way == Way::railway;
    const double widest = cosine_of(is_railway ? least_railway_fork_deg : least_fork_deg[step]);
    const auto join = [&](const Spoke& lesser) {
      const Spoke greater = std::ranges::max(
          staying, {}, [&](const Spoke& other) { return dot(other.outward, lesser.outward); });
      if (dot(greater.outward, lesser.outward) < widest) return false;
      std::optional<Waypoint> middle = bend_of(patch, patch.legs[greater.leg]);
      const Waypoint& onward = patch.legs[lesser.leg].*lesser.outer();
      if (!middle || !middle->dry || !onward.dry || patch.nodes[middle->near].channel_m > 0)
        return false;
      const Vector3 rest = onward.at - middle->at;
      const double least =
          cosine_of(is_railway ? sharpest_points_deg : 90 + most_backward_join_deg);
      if (dot(rest, greater.outward) <= least * length(rest)) return false;
      middle->may_fork = true;
      middles[greater.leg] = middle;
      middle->heading = is_railway ? lesser.heading(greater.outward) : Vector3();
      joins.emplace_back(lesser, *middle);
      return true;
    };
    staying = {spokes[0]};
    for (const Spoke& spoke : spokes.subspan(1)) {
      if (!join(spoke)) staying.push_back(spoke);
    }
  });
  for (const auto& [spoke, middle] : joins) patch.legs[spoke.leg].*spoke.inner = middle;
  for (std::size_t index = 0; index < middles.size(); ++index) {
    if (!middles[index]) continue;
    Leg second = patch.legs[index];
    patch.legs[index].to = second.from = *middles[index];
    patch.legs.push_back(second);
  }
  std::erase_if(patch.legs, [](const Leg& leg) { return length(leg.to.at - leg.from.at) == 0; });
}

}  // namespace terrane::endless
