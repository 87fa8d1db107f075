#pragma once

#include <functional>
#include <span>

namespace parsegen {

/// Calls `visit` with each longest span of neighbours that have the same key.
template <class Range, class Key, class Visit>
void for_each_run(const Range& range, Key key, Visit visit) {
  const std::span all(range.begin(), range.end());
  for (std::size_t begin = 0, end = 0; begin < all.size(); begin = end) {
    while (end < all.size() && std::invoke(key, all[end]) == std::invoke(key, all[begin])) ++end;
    visit(all.subspan(begin, end - begin));
  }
}

}  // namespace parsegen
