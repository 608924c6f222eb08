#pragma once

#include <vector>

#include "geo/geometry/crossings.hpp"
#include "model/transport/way_network.hpp"

namespace terrane {

/// The rivers that ways must bridge, in cell coordinates. What it is given must outlive it.
class Waterways {
 public:
  /// Each line has a width; `banks` are the rings of the rivers' areas.
  Waterways(const Ground& ground, const std::vector<Path>& lines, std::vector<double> widths_m,
            const std::vector<Path>& banks);

  const std::vector<Path>& lines() const { return lines_; }
  const std::vector<Path>& banks() const { return banks_; }

  /// Where a way meets each river's line.
  std::vector<LineCrossing> crossings(const Path& way) const;
  /// The bridges that a way needs: over each line, and from bank to bank.
  std::vector<StructureSpan> bridges(const Path& way) const;

 private:
  bool is_between_banks(Point place) const;

  const Ground& ground_;
  const std::vector<Path>& lines_;
  std::vector<double> widths_m_;
  const std::vector<Path>& banks_;
  SegmentIndex line_index_;
  SegmentIndex bank_index_;
};

}  // namespace terrane
