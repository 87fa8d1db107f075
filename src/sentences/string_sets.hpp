#pragma once

#include <unordered_map>

#include "grammar/grammar.hpp"
#include "support/interner.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen {

/// Sets of strings of one length, as a shared graph in which equal sets have equal ids. All numbers
/// of eight digits take eight nodes. Operations recurse as deep as the strings are long.
class StringSets {
 public:
  enum class Id : std::uint32_t {};
  using Letter = std::uint32_t;
  static constexpr Id nothing{0};
  static constexpr Id only_empty{1};
  /// Keeps that recursion shallow.
  static constexpr std::size_t longest = 100;
  /// Thrown when `steps` passes `most_steps`.
  struct Exhausted {};

  StringSets();

  Id single(Letter letter) { return nodes_.intern(std::array{letter, index(only_empty)}).first; }
  Id united(Id one, Id other);
  /// Neighbours first, as in a merge sort.
  Id united_in_pairs(std::vector<Id> sets);
  Id joined(Id front, Id back);
  /// The first string that only one of two different sets has, and whether that is `one`.
  [[nodiscard]] std::pair<std::vector<Letter>, bool> difference(Id one, Id other) const;

  void spend(std::uint64_t count) {
    if ((steps += count) > most_steps) throw Exhausted{};
  }
  std::uint64_t steps = 0;
  std::uint64_t most_steps = 0;

 private:
  template <class Compute>
  Id remembered(std::uint32_t operation, Id one, Id other, Compute compute);

  /// Pairs of a first letter, ascending, and the set of what follows it.
  Interner<Id, std::uint32_t> nodes_;
  Interner<std::uint32_t, std::uint32_t> calls_;
  std::vector<Id> results_;
};

/// A grammar's sentences, one length after another.
class SentencesByLength {
 public:
  /// `letters` has the letter of each terminal.
  SentencesByLength(const Grammar& written, StringSets& sets,
                    std::vector<StringSets::Letter> letters);
  /// Those of length 0 at the first call, then of length 1, and so on.
  StringSets::Id next();

 private:
  bool update(SymbolId head);

  InputGrammar inputs_;
  const Grammar& grammar_;
  StringSets& sets_;
  std::vector<StringSets::Letter> letters_;
  /// The useful nonterminals, those first that others depend on.
  Body order_;
  /// By length: what each symbol derives, and what the symbols after each item's dot do.
  std::vector<IdVector<SymbolId, StringSets::Id>> derived_;
  std::vector<IdVector<ItemId, StringSets::Id>> rests_;
};

}  // namespace parsegen
