#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "support/jagged.hpp"

namespace parsegen {

/// Numbers distinct sequences of integers or ids, in order of first appearance.
template <class Id, class T>
class Interner {
 public:
  /// The sequence's id, and whether it is new. The sequence must not point into this table.
  std::pair<Id, bool> intern(std::span<const T> sequence) {
    if (2 * size() >= slots_.size()) grow();
    const std::uint32_t hash = hash_of(sequence);
    Slot& slot = slots_[probe(sequence, hash)];
    if (slot.id != none<Id>) return {slot.id, false};
    slot = {hash, sequences_.add_row(sequence)};
    return {slot.id, true};
  }

  /// The sequence's id, or `none`.
  [[nodiscard]] Id find(std::span<const T> sequence) const {
    return slots_[probe(sequence, hash_of(sequence))].id;
  }

  std::span<const T> operator[](Id id) const { return sequences_[id]; }
  [[nodiscard]] std::size_t size() const { return sequences_.size(); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Id id = none<Id>;
  };

  static std::uint32_t hash_of(std::span<const T> sequence) {
    constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
    std::uint64_t hash = sequence.size();
    for (const T value : sequence) {
      hash = (hash + static_cast<std::uint64_t>(value)) * golden_ratio;
      hash ^= hash >> 32;
    }
    return static_cast<std::uint32_t>(hash * golden_ratio >> 32);
  }

  [[nodiscard]] std::size_t probe(std::span<const T> sequence, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t at = hash & mask;; at = (at + 1) & mask) {
      const Slot& slot = slots_[at];
      if (slot.id == none<Id>) return at;
      if (slot.hash != hash) continue;
      const std::span<const T> known = sequences_[slot.id];
      if (std::equal(known.begin(), known.end(), sequence.begin(), sequence.end())) return at;
    }
  }

  void grow() {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    const std::size_t mask = slots_.size() - 1;
    for (const Slot& slot : old) {
      if (slot.id == none<Id>) continue;
      std::size_t at = slot.hash & mask;
      while (slots_[at].id != none<Id>) at = (at + 1) & mask;
      slots_[at] = slot;
    }
  }

  Jagged<Id, T> sequences_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace parsegen
