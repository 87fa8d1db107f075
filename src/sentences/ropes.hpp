#pragma once

#include <compare>

#include "grammar/grammar.hpp"
#include "support/interner.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// Strings of tokens that can be joined in constant time, however long they are.
class Ropes {
 public:
  enum class Id : std::uint32_t {};
  static constexpr Id empty{0};

  /// Strings up to `longest_flat`, at least 1, are copied, which makes them quicker to compare.
  /// Counts the tokens that are written, and the steps of long comparisons, in `work`.
  Ropes(std::size_t longest_flat, StepCounter& work) : longest_flat_(longest_flat), work_(work) {
    add_flat({});
  }

  Id single(SymbolId token) { return add_flat({token}); }
  /// The two lengths must add up to less than 2³².
  Id joined(Id front, Id back);
  [[nodiscard]] std::size_t length(Id rope) const { return pieces_[rope].length; }
  /// By the first token that differs. The two must be of one length.
  std::strong_ordering compare(Id one, Id other);
  Body tokens(Id rope);

 private:
  struct Piece {
    std::uint32_t length = 0;
    /// Where a flat one is in `flats_`.
    std::uint32_t flat = 0;
    /// The halves of any other.
    Id front = empty;
    Id back = empty;
  };
  /// What is left of a string.
  struct Cursor {
    /// Its pieces, the first on top.
    std::vector<Id> pieces;
    /// The tokens of that one which are already passed. Only a flat one has any.
    std::size_t passed = 0;
  };
  /// Two pieces that both begin at one place of a comparison.
  struct Meeting {
    std::array<Id, 2> pair;
    std::size_t begin;
    /// Of the shorter one.
    std::size_t end;
  };
  struct Agreement {
    std::size_t length = 0;
    /// Of the tokens after those, if they are known to differ.
    std::strong_ordering order = std::strong_ordering::equal;
  };

  [[nodiscard]] bool is_flat(Id rope) const { return length(rope) <= longest_flat_; }
  [[nodiscard]] Symbols flat(Id rope) const { return flats_[pieces_[rope].flat]; }
  Id add_flat(Body string);
  void split_first(std::vector<Id>& pieces) const;
  void pass(Cursor& cursor, std::size_t count) const;
  /// Moves the cursors on over what their first pieces have in common, or splits one of those.
  Agreement advance(std::size_t place);

  std::size_t longest_flat_;
  StepCounter& work_;
  IdVector<Id, Piece> pieces_;
  std::vector<Body> flats_;
  /// Pairs of pieces that were found to differ before either ends, and how each does.
  Interner<std::uint32_t, Id> differing_pairs_;
  std::vector<Agreement> differences_;
  /// Of the comparison in hand.
  std::array<Cursor, 2> cursors_;
  std::vector<Meeting> meetings_;
};

}  // namespace parsegen
