#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <span>
#include <vector>

#include "support/bits.hpp"

// Bit rows without their zero words, so that a set costs what it holds and not what it could hold.

namespace parsegen {

/// One word of a bit row, and its place there.
struct PlacedWord {
  std::size_t place;
  Word bits;

  bool operator==(const PlacedWord&) const = default;
  /// For hashing.
  explicit operator std::uint64_t() const { return bits ^ std::rotl(Word{place}, word_bits / 2); }
};

/// The words of a set that are not zero, by place.
using SparseBits = std::span<const PlacedWord>;
/// A set that owns its words. It converts to `SparseBits`.
using SparseSet = std::vector<PlacedWord>;

template <class Id>
[[nodiscard]] PlacedWord word_of(Id member) {
  return {index(member) / word_bits, Word{1} << (index(member) % word_bits)};
}

[[nodiscard]] inline Word word_at(SparseBits set, std::size_t place) {
  // A set without gaps needs no search.
  if (place < set.size() && set[place].place == place) return set[place].bits;
  const auto found = std::partition_point(
      set.begin(), set.end(), [&](const PlacedWord& word) { return word.place < place; });
  return found != set.end() && found->place == place ? found->bits : 0;
}

template <class Id>
[[nodiscard]] bool has(SparseBits set, Id member) {
  const PlacedWord word = word_of(member);
  return (word_at(set, word.place) & word.bits) != 0;
}

inline void unite(MutableBits set, SparseBits other) {
  for (const PlacedWord& word : other) set[word.place] |= word.bits;
}

template <class Id = SymbolId, class Visit>
void for_each_member(PlacedWord word, Visit visit) {
  for (Word rest = word.bits; rest != 0; rest &= rest - 1) {
    visit(id_at<Id>(word.place * word_bits + static_cast<std::size_t>(std::countr_zero(rest))));
  }
}

/// Calls `visit` with each member, smallest first.
template <class Id = SymbolId, class Visit>
void for_each_member(SparseBits set, Visit visit) {
  for (const PlacedWord& word : set) for_each_member<Id>(word, std::ref(visit));
}

/// The same for the members of both sets. It walks only the shorter.
template <class Id = SymbolId, class Visit>
void for_each_common_member(SparseBits one, SparseBits other, Visit visit) {
  if (one.size() > other.size()) std::swap(one, other);
  for (const auto& [place, bits] : one)
    for_each_member<Id>(PlacedWord{place, bits & word_at(other, place)}, std::ref(visit));
}

template <class Id = SymbolId>
[[nodiscard]] std::vector<Id> members(SparseBits set) {
  std::vector<Id> result;
  for_each_member<Id>(set, [&](Id member) { result.push_back(member); });
  return result;
}

[[nodiscard]] bool overlap(SparseBits one, SparseBits other);

void unite(SparseSet& set, SparseBits other);

template <class Id>
void insert(SparseSet& set, Id member) {
  unite(set, std::array{word_of(member)});
}

/// Builds one union after another in a dense row, and clears only the words that each has used.
class UnionBuilder {
 public:
  void add(PlacedWord word) {
    if (word.bits == 0) return;
    if (word.place >= row_.size()) row_.resize(word.place + 1);
    if (row_[word.place] == 0) places_.push_back(word.place);
    row_[word.place] |= word.bits;
  }
  void add(SparseBits set) {
    for (const PlacedWord& word : set) add(word);
  }

  [[nodiscard]] Word word_at(std::size_t place) const {
    return place < row_.size() ? row_[place] : 0;
  }

  void clear() {
    for (const std::size_t place : places_) row_[place] = 0;
    places_.clear();
  }
  /// The union so far, which lasts until the next is taken. The builder is left empty.
  SparseBits take();

 private:
  BitSet row_;
  std::vector<std::size_t> places_;
  SparseSet taken_;
};

}  // namespace parsegen
