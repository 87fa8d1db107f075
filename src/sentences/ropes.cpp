#include "sentences/ropes.hpp"

// Ropes
//
// Idea. A long string is stored as its two halves, so strings share their parts. Two are compared
// from the left, by splitting the longer of their first pieces until those are the same piece, are
// both flat, or are known to differ. Where the difference is found, it is remembered for every pair
// of pieces that hold it. Strings that are built from compared ones so need only a few steps.
//
// Invariant. Both cursors stand at the same place, and the strings agree before it.
//
// Example. Once X and Y are known to differ, `a X b` and `a Y c` take a split and a look-up.
//
// Source. Boehm, Atkinson and Plass (1995), without their balancing.
#include "support/assert.hpp"
#include "transform/rewriter.hpp"

namespace parsegen {

Ropes::Id Ropes::add_flat(Body string) {
  flats_.push_back(std::move(string));
  return pieces_.add({index(flats_.back().size()), index(flats_.size() - 1)});
}

Ropes::Id Ropes::joined(Id front, Id back) {
  if (front == empty || back == empty) return std::max(front, back);
  const std::size_t total = length(front) + length(back);
  if (total > longest_flat_) return pieces_.add({index(total), 0, front, back});
  work_.add(total);
  return add_flat(concatenated(flat(front), flat(back)));
}

void Ropes::split_first(std::vector<Id>& pieces) const {
  const Piece& piece = pieces_[pieces.back()];
  pieces.back() = piece.back;
  pieces.push_back(piece.front);
}

void Ropes::pass(Cursor& cursor, std::size_t count) const {
  cursor.passed += count;
  if (cursor.passed < length(cursor.pieces.back())) return;
  cursor.pieces.pop_back();
  cursor.passed = 0;
}

Ropes::Agreement Ropes::advance(std::size_t place) {
  auto& [left, right] = cursors_;
  const Id one = left.pieces.back();
  const Id other = right.pieces.back();
  const bool both_begin = left.passed == 0 && right.passed == 0;
  const std::size_t common = std::min(length(one) - left.passed, length(other) - right.passed);
  if (is_flat(one) && is_flat(other)) {
    const Symbols a = flat(one).subspan(left.passed, common);
    const auto [in_a, in_b] =
        std::mismatch(a.begin(), a.end(), flat(other).subspan(right.passed).begin());
    if (in_a != a.end()) return {static_cast<std::size_t>(in_a - a.begin()), *in_a <=> *in_b};
  } else if (one != other) {
    if (both_begin && common > longest_flat_) {
      const std::array pair{one, other};
      if (const std::uint32_t known = differing_pairs_.find(pair); known != none<std::uint32_t>)
        return differences_[known];
      meetings_.push_back({pair, place, place + common});
    }
    split_first(length(one) > length(other) ? left.pieces : right.pieces);
    return {};
  }
  pass(left, common);
  pass(right, common);
  return {common};
}

std::strong_ordering Ropes::compare(Id one, Id other) {
  PARSEGEN_AUDIT(length(one) == length(other));
  if (one == other) return std::strong_ordering::equal;
  if (is_flat(one)) {
    const Symbols a = flat(one);
    const auto [in_a, in_b] = std::mismatch(a.begin(), a.end(), flat(other).begin());
    return in_a == a.end() ? std::strong_ordering::equal : *in_a <=> *in_b;
  }
  // Shorter comparisons are not counted, as those of flat strings are not, nor remembered.
  constexpr std::size_t quick_steps = 16;
  cursors_[0].pieces = {one};
  cursors_[1].pieces = {other};
  cursors_[0].passed = cursors_[1].passed = 0;
  meetings_.clear();
  for (std::size_t place = 0, steps = 0; place < length(one); ++steps) {
    if (steps > quick_steps) work_.add();
    const Agreement agreement = advance(place);
    place += agreement.length;
    if (std::is_eq(agreement.order)) continue;
    for (const Meeting& meeting : meetings_) {
      if (steps > quick_steps && place < meeting.end &&
          differing_pairs_.intern(meeting.pair).second)
        differences_.push_back({place - meeting.begin, agreement.order});
    }
    return agreement.order;
  }
  return std::strong_ordering::equal;
}

Body Ropes::tokens(Id rope) {
  work_.add(length(rope));
  Body string;
  for (std::vector pieces{rope}; !pieces.empty();) {
    while (!is_flat(pieces.back())) split_first(pieces);
    const Symbols part = flat(pieces.back());
    string.insert(string.end(), part.begin(), part.end());
    pieces.pop_back();
  }
  return string;
}

}  // namespace parsegen
