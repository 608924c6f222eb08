#pragma once

#include "generate/endless/recent.hpp"
#include "generate/endless/town_survey.hpp"
#include "model/towns/wards/ward_plan.hpp"

namespace terrane::endless {

/// The outlines and ward plans of a world's towns. Each is a pure function of its town; the latest
/// few are kept. Safe to share between threads.
class TownPlans {
 public:
  /// The world must outlive this.
  explicit TownPlans(const EndlessWorld& world);

  /// The towns whose land may reach into an area, the largest first.
  std::vector<Node> towns_reaching(const Area& area) const;
  std::shared_ptr<const towns::TownOutline> outline(const Node& town) const;
  std::shared_ptr<const towns::WardPlan> ward(const Node& town, towns::WardId id) const;

 private:
  const EndlessWorld& world_;
  mutable Recent<std::uint64_t, towns::TownOutline> outlines_;
  mutable Recent<std::pair<std::uint64_t, towns::WardId>, towns::WardPlan> wards_;
};

}  // namespace terrane::endless
