#include "support/sparse_bits.hpp"

namespace parsegen {

bool overlap(SparseBits one, SparseBits other) {
  if (one.size() > other.size()) std::swap(one, other);
  return std::any_of(one.begin(), one.end(), [&](const PlacedWord& word) {
    return (word.bits & word_at(other, word.place)) != 0;
  });
}

void unite(SparseSet& set, SparseBits other) {
  if (set.empty()) return set.assign(other.begin(), other.end());
  SparseSet merged;
  merged.reserve(set.size() + other.size());
  auto own = set.begin();
  for (PlacedWord word : other) {
    while (own != set.end() && own->place < word.place) merged.push_back(*own++);
    if (own != set.end() && own->place == word.place) word.bits |= (own++)->bits;
    merged.push_back(word);
  }
  merged.insert(merged.end(), own, set.end());
  set = std::move(merged);
}

SparseBits UnionBuilder::take() {
  if (!std::is_sorted(places_.begin(), places_.end())) std::sort(places_.begin(), places_.end());
  taken_.clear();
  for (const std::size_t place : places_) taken_.push_back({place, row_[place]});
  clear();
  return taken_;
}

}  // namespace parsegen
