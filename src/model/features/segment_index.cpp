#include "model/features/segment_index.hpp"

#include <numeric>

namespace terrane {

Box segment_bounds(Point a, Point b, double margin) {
  return {{std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin},
          {std::max(a.x, b.x) + margin, std::max(a.y, b.y) + margin}};
}

SegmentIndex::SegmentIndex(const std::vector<Path>& lines) {
  std::vector<Entry> all;
  Point farthest;
  for (int line = 0; line < std::ssize(lines); ++line) {
    for (int start = 0; start + 1 < std::ssize(lines[line]); ++start) {
      const Box box = segment_bounds(lines[line][start], lines[line][start + 1]);
      all.push_back({{line, start}, box});
      longest_ = std::max({longest_, box.high.x - box.low.x, box.high.y - box.low.y});
      farthest = {std::max(farthest.x, box.low.x), std::max(farthest.y, box.low.y)};
    }
  }
  constexpr double most_buckets_a_side = 2048;
  bucket_side_ =
      std::max({4.0, farthest.x / most_buckets_a_side, farthest.y / most_buckets_a_side});
  bucket_end_ = Array2D<int>(floor_to_int(farthest.x / bucket_side_) + 1,
                             floor_to_int(farthest.y / bucket_side_) + 1);
  const auto bucket = [&](const Entry& entry) -> int& {
    return bucket_end_.at(static_cast<int>(entry.box.low.x / bucket_side_),
                          static_cast<int>(entry.box.low.y / bucket_side_));
  };
  for (const Entry& entry : all) ++bucket(entry);
  std::exclusive_scan(bucket_end_.cells.begin(), bucket_end_.cells.end(), bucket_end_.cells.begin(),
                      0);
  entries_.resize(all.size());
  for (const Entry& entry : all) entries_[bucket(entry)++] = entry;
}

void SegmentIndex::find(const Box& box, std::vector<Segment>& found) const {
  found.clear();
  const auto bucket = [&](double at, int count) {
    return std::clamp(floor_to_int(at / bucket_side_), 0, count - 1);
  };
  const int left = bucket(box.low.x - longest_, bucket_end_.width);
  const int right = bucket(box.high.x, bucket_end_.width);
  for (int row = bucket(box.low.y - longest_, bucket_end_.height);
       row <= bucket(box.high.y, bucket_end_.height); ++row) {
    const int before = row * bucket_end_.width + left - 1;
    for (int i = before < 0 ? 0 : bucket_end_[before]; i < bucket_end_.at(right, row); ++i) {
      if (entries_[i].box.meets(box)) found.push_back(entries_[i].segment);
    }
  }
}

}  // namespace terrane
