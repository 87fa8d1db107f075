#pragma once

#include <vector>

#include "grammar/grammar.hpp"
#include "support/limits.hpp"

namespace parsegen {

/// Earley's (1970) sets of items, with Leo's (1991) shortcut for right recursion.
///
/// Each entry keeps the first two ways in which it arose, which is enough to build one tree and to
/// know whether there is another. A `$` in a rule matches, without width, at the end of the input.
class EarleyChart {
 public:
  enum class EntryId : std::uint32_t {};

  struct Link {
    /// The entry with the dot one symbol earlier. `none` where Leo's shortcut jumped from `child`.
    EntryId before = none<EntryId>;
    /// The complete entry for that symbol. `none` for a terminal.
    EntryId child = none<EntryId>;

    bool operator==(const Link&) const = default;
  };
  struct Entry {
    ItemId item;
    std::uint32_t origin;
    Link first;
    Link second;
  };

  /// `usable` are the symbols that derive some string: rules with others would only mislead
  /// `expected`.
  EarleyChart(const Grammar& grammar, const SymbolFlags& usable, bool takes_shortcuts,
              const Limits& limits);

  /// Starts the next set. If no item waits for the token, nothing changes and it returns false.
  bool scan(SymbolId token);
  /// The terminals that items of the last set wait for.
  [[nodiscard]] Body expected() const;
  /// Ends the input, and returns the entry for the whole of it, or `none`.
  EntryId finish();

  /// The leftmost derivation under an entry. If `deviates`, it takes the first second link that it
  /// meets; `has_choice` tells whether it met one.
  [[nodiscard]] std::vector<RuleId> derivation(EntryId root, bool deviates, bool& has_choice) const;

  [[nodiscard]] const IdVector<EntryId, Entry>& entries() const { return entries_; }
  [[nodiscard]] const std::vector<std::uint32_t>& set_starts() const { return set_starts_; }

 private:
  /// An entry of a finished set whose dot is before a nonterminal.
  struct Waiter {
    SymbolId symbol;
    EntryId entry;
    /// If it is the only waiter and then complete: the last waiter up its chain of such, once
    /// known.
    EntryId topmost = none<EntryId>;
  };
  /// What the last set knows of a nonterminal.
  struct Prediction {
    std::vector<EntryId> waiters;
    std::vector<EntryId> empty_completions;
  };

  static constexpr std::size_t no_waiter = SIZE_MAX;

  [[nodiscard]] std::uint32_t position() const { return index(set_starts_.size() - 1); }
  [[nodiscard]] EntryId& slot_for(ItemId item, std::uint32_t origin);
  /// Puts the waiter into the last set with its dot moved on, or notes a second way to it.
  void add(EntryId waiter, Link link);
  void close_set();
  void predict(EntryId id, SymbolId symbol);
  void complete(EntryId id);
  /// The range in `waiters_` of those in an earlier set that wait for the head of an entry's rule.
  [[nodiscard]] std::pair<std::size_t, std::size_t> waiters_for(const Entry& entry) const;
  /// The one in that range, if there is only one and it is then complete; else `no_waiter`.
  [[nodiscard]] std::size_t sole_waiter_for(const Entry& entry) const;
  /// The last of the chain of sole waiters that starts with this one.
  EntryId topmost(std::size_t waiter);

  const Grammar& grammar_;
  IdVector<RuleId, bool> usable_;
  bool takes_shortcuts_;
  StepCounter repeats_;
  IdVector<EntryId, Entry> entries_;
  std::vector<std::uint32_t> set_starts_{0};
  /// How many entries have been predicted from, completed or listed as scanners.
  std::size_t closed_ = 0;
  bool at_end_ = false;
  /// For each finished set, by symbol.
  Jagged<std::uint32_t, Waiter> waiters_;
  IdVector<SymbolId, Prediction> predictions_;
  Body predicted_;
  /// The last set's entries whose dot is before a terminal.
  std::vector<EntryId> scanners_;
  /// A hash table of the last set's entries. Those of earlier sets count as free slots.
  std::vector<EntryId> slots_;
};

}  // namespace parsegen
