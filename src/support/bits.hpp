#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "support/ids.hpp"

namespace parsegen {

using Word = std::uint64_t;
inline constexpr std::size_t word_bits = 64;

/// A dense set, seen through a pointer to its words. Sets that meet have the same width.
using Bits = std::span<const Word>;
using MutableBits = std::span<Word>;

[[nodiscard]] constexpr std::size_t words_for(std::size_t bits) {
  return (bits + word_bits - 1) / word_bits;
}

template <class Id>
[[nodiscard]] bool has(Bits set, Id member) {
  return (set[index(member) / word_bits] >> (index(member) % word_bits) & 1) != 0;
}

template <class Id>
void insert(MutableBits set, Id member) {
  set[index(member) / word_bits] |= Word{1} << (index(member) % word_bits);
}

template <class Id>
void exclude(MutableBits set, Id member) {
  set[index(member) / word_bits] &= ~(Word{1} << (index(member) % word_bits));
}

inline void unite(MutableBits set, Bits other) {
  for (std::size_t i = 0; i < set.size(); ++i) set[i] |= other[i];
}

inline void intersect(MutableBits set, Bits other) {
  for (std::size_t i = 0; i < set.size(); ++i) set[i] &= other[i];
}

inline void assign(MutableBits set, Bits other) {
  std::copy(other.begin(), other.end(), set.begin());
}

inline void clear(MutableBits set) {
  std::fill(set.begin(), set.end(), 0);
}

[[nodiscard]] inline bool overlap(Bits set, Bits other) {
  Word common = 0;
  for (std::size_t i = 0; i < set.size(); ++i) common |= set[i] & other[i];
  return common != 0;
}

[[nodiscard]] inline bool is_empty(Bits set) {
  return !overlap(set, set);
}

/// Calls `visit` with each member, smallest first.
template <class Id = SymbolId, class Visit>
void for_each_member(Bits set, Visit visit) {
  for (std::size_t i = 0; i < set.size(); ++i) {
    for (Word rest = set[i]; rest != 0; rest &= rest - 1) {
      visit(id_at<Id>(i * word_bits + static_cast<std::size_t>(std::countr_zero(rest))));
    }
  }
}

template <class Id = SymbolId>
[[nodiscard]] std::vector<Id> members(Bits set) {
  std::vector<Id> result;
  for_each_member<Id>(set, [&](Id member) { result.push_back(member); });
  return result;
}

/// A set that owns its words. It converts to `Bits` and `MutableBits`.
using BitSet = std::vector<Word>;

[[nodiscard]] inline BitSet empty_set(std::size_t bits) {
  return BitSet(words_for(bits));
}

/// Sets of one width, side by side in memory.
class BitMatrix {
 public:
  BitMatrix() = default;
  BitMatrix(std::size_t rows, std::size_t bits) : width_(words_for(bits)), words_(rows * width_) {}

  Bits operator[](std::size_t row) const { return {words_.data() + row * width_, width_}; }
  MutableBits operator[](std::size_t row) { return {words_.data() + row * width_, width_}; }

  bool operator==(const BitMatrix&) const = default;

 private:
  std::size_t width_ = 0;
  std::vector<Word> words_;
};

}  // namespace parsegen
