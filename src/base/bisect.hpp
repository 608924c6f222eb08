#pragma once

namespace terrane {

/// The first index from `first` to `end` that is not `is_before`. Unlike `std::partition_point` it
/// has no branch to mispredict, which makes it several times as fast on what is in the cache.
template <class IsBefore>
int bisect(int first, int end, IsBefore is_before) {
  if (first == end) return first;
  for (int count = end - first; count > 1; count -= count / 2)
    first += count / 2 * static_cast<int>(is_before(first + count / 2 - 1));
  return first + static_cast<int>(is_before(first));
}

}  // namespace terrane
