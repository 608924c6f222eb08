#include "model/transport/waterways.hpp"

#include "geo/crs/measured_line.hpp"
#include "schema/standards.hpp"

namespace terrane {

Waterways::Waterways(const Ground& ground, const std::vector<Path>& lines,
                     std::vector<double> widths_m, const std::vector<Path>& banks)
    : ground_(ground),
      lines_(lines),
      widths_m_(std::move(widths_m)),
      banks_(banks),
      line_index_(lines),
      bank_index_(banks) {}

std::vector<LineCrossing> Waterways::crossings(const Path& way) const {
  return find_crossings(way, lines_, line_index_);
}

bool Waterways::is_between_banks(Point place) const {
  return find_crossings({place, {place.x + 1e-3, -1}}, banks_, bank_index_).size() % 2 == 1;
}

std::vector<StructureSpan> Waterways::bridges(const Path& way) const {
  constexpr double abutment_m = 9;
  const MeasuredLine line(ground_, way);
  std::vector<StructureSpan> spans;
  for (const LineCrossing& crossing : crossings(way)) {
    const double at_m = line.along_m(crossing.segment, crossing.at);
    const double half_m =
        std::min(widths_m_[crossing.line], narrowest_river_area_m) / 2 + abutment_m;
    spans.push_back({at_m - half_m, at_m + half_m});
  }
  // A way that all but touches a bend or a source would touch it once coordinates are rounded.
  constexpr double grazing_m = 0.1;
  std::vector<SegmentIndex::Segment> near;
  for (int segment = 0; segment + 1 < std::ssize(way); ++segment) {
    const Point along = way[segment + 1] - way[segment];
    const CellShape shape = ground_.shape(way[segment]);
    line_index_.find(segment_bounds(way[segment], way[segment + 1], grazing_m / shape.height_m),
                     near);
    for (const auto [river, start] : near) {
      const Point vertex = lines_[river][start];
      const double share = dot(vertex - way[segment], along) / dot(along, along);
      const Point at = way[segment] + along * share;
      if (!(share > 0 && share < 1 && shape.length_m(at - vertex) < grazing_m)) continue;
      spans.push_back(
          {line.along_m(segment, at) - abutment_m, line.along_m(segment, at) + abutment_m});
    }
  }
  std::vector<double> cuts{0, line.length_m()};
  for (const LineCrossing& crossing : find_crossings(way, banks_, bank_index_))
    cuts.push_back(line.along_m(crossing.segment, crossing.at));
  std::ranges::sort(cuts);
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    if (is_between_banks(line.at((cuts[i - 1] + cuts[i]) / 2)))
      spans.push_back({cuts[i - 1] - abutment_m, cuts[i] + abutment_m});
  }
  return spans;
}

}  // namespace terrane
