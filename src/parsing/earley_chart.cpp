#include "parsing/earley_chart.hpp"

#include "analysis/derivable.hpp"

// Earley's chart
//
// Idea. There is a set of entries for each place in the input. An entry is an item, and the place
// where its rule began. To close a set, an entry before a nonterminal predicts that one's rules,
// and a complete entry moves on those that waited for its head where it began. A token then moves
// the entries that wait for it into a new set.
//
// Invariant. `A → α • β` with origin i is in set j only if α derives the tokens from i to j, and a
// sentence can start with the tokens up to i and then A. Only the last set changes. An entry's
// first link leads to older entries, so to follow first links always ends, even in a cyclic
// grammar.
//
// Empty rules. A nonterminal can be completed in the set where it was predicted, before all its
// waiters have come. So a `Prediction` keeps both, and each newcomer meets all of the other kind.
//
// Right recursion. If a complete entry has just one waiter, which is then complete too, and so on,
// only the top of that chain is added. `derivation` puts back the ones that a tree needs.
//
// Example. With `L → x L | x`, the last `x` of `x x x x` completes `L → x •` from 3, and so `L → x
// L •` from 2, from 1 and from 0. That would make the chart quadratic. The waiter in set 2 already
// knows the top of its chain, so the shortcut takes one step.
//
// Source. Earley, "An Efficient Context-Free Parsing Algorithm" (1970), without his lookahead. The
// shortcut is from Leo (1991), whose transitive items are here the field `topmost` of a waiter.
#include "support/assert.hpp"

namespace parsegen {

using EarleyEntry = EarleyChart::EntryId;

namespace {

/// A power of two. It holds the sets of a classroom grammar, and grows for any larger.
constexpr std::size_t first_slot_count = 64;

}  // namespace

EarleyChart::EarleyChart(const Grammar& grammar, const SymbolFlags& usable, bool takes_shortcuts,
                         const Limits& limits)
    : grammar_(grammar),
      takes_shortcuts_(takes_shortcuts),
      repeats_(limits.steps, "the Earley parse"),
      predictions_(grammar.symbol_count()),
      slots_(first_slot_count, none<EntryId>) {
  for (const RuleId rule : grammar.all_rules())
    usable_.push_back(all_flagged(grammar.body(rule), usable));
  entries_.push_back({item_before(grammar.last_item(RuleId{0})), 0});
  close_set();
}

EarleyEntry& EarleyChart::slot_for(ItemId item, std::uint32_t origin) {
  constexpr std::uint64_t golden_ratio = 0x9e3779b97f4a7c15;
  const std::uint64_t hash = (std::uint64_t{origin} << 32 | index(item)) * golden_ratio;
  for (std::size_t at = hash >> 32;; ++at) {
    EntryId& slot = slots_[at & (slots_.size() - 1)];
    if (slot == none<EntryId> || index(slot) < set_starts_.back()) return slot = none<EntryId>;
    if (entries_[slot].item == item && entries_[slot].origin == origin) return slot;
  }
}

void EarleyChart::add(EntryId waiter, Link link) {
  PARSEGEN_AUDIT(grammar_.after_dot(entries_[waiter].item) != none<SymbolId>);
  // The table is kept under half full, so that probing is short and finds a free slot.
  const std::size_t set_size = entries_.size() - set_starts_.back();
  if (2 * set_size >= slots_.size()) {
    slots_.assign(std::bit_ceil(4 * set_size), none<EntryId>);
    for (const EntryId id : IdRange<EntryId>(set_starts_.back(), entries_.size()))
      slot_for(entries_[id].item, entries_[id].origin) = id;
  }
  const Entry advanced{offset(entries_[waiter].item, 1), entries_[waiter].origin, link};
  EntryId& slot = slot_for(advanced.item, advanced.origin);
  if (slot == none<EntryId>) {
    slot = entries_.add(advanced);
    return;
  }
  repeats_.add();
  if (entries_[slot].second == Link{}) entries_[slot].second = link;
}

void EarleyChart::close_set() {
  for (; closed_ < entries_.size(); ++closed_) {
    const auto id = id_at<EntryId>(closed_);
    const SymbolId next = grammar_.after_dot(entries_[id].item);
    if (next == none<SymbolId>) {
      complete(id);
    } else if (!grammar_.is_terminal(next)) {
      predict(id, next);
    } else if (at_end_ && next == grammar_.end_marker()) {
      add(id, {id});
    } else {
      scanners_.push_back(id);
    }
  }
}

void EarleyChart::predict(EntryId id, SymbolId symbol) {
  Prediction& prediction = predictions_[symbol];
  if (prediction.waiters.empty()) {
    predicted_.push_back(symbol);
    for (const RuleId rule : grammar_.rules_of(symbol)) {
      if (usable_[rule]) entries_.push_back({grammar_.first_item(rule), position()});
    }
  }
  prediction.waiters.push_back(id);
  for (const EntryId child : prediction.empty_completions) add(id, {id, child});
}

void EarleyChart::complete(EntryId id) {
  const Entry entry = entries_[id];
  if (entry.origin == position()) {
    Prediction& prediction = predictions_[grammar_.head_of(entry.item)];
    prediction.empty_completions.push_back(id);
    for (const EntryId waiter : prediction.waiters) add(waiter, {waiter, id});
    return;
  }
  const std::size_t sole = takes_shortcuts_ ? sole_waiter_for(entry) : no_waiter;
  if (sole != no_waiter) {
    add(topmost(sole), {none<EntryId>, id});
    return;
  }
  const auto [first, last] = waiters_for(entry);
  for (std::size_t at = first; at < last; ++at) {
    const EntryId waiter = waiters_.values()[at].entry;
    PARSEGEN_AUDIT(grammar_.after_dot(entries_[waiter].item) == grammar_.head_of(entry.item));
    add(waiter, {waiter, id});
  }
}

std::pair<std::size_t, std::size_t> EarleyChart::waiters_for(const Entry& entry) const {
  PARSEGEN_AUDIT(entry.origin < position());
  const std::span<const Waiter> all = waiters_[entry.origin];
  const auto [first, last] =
      std::equal_range(all.begin(), all.end(), Waiter{grammar_.head_of(entry.item)},
                       [](const Waiter& a, const Waiter& b) { return a.symbol < b.symbol; });
  return {waiters_.start(entry.origin) + (first - all.begin()),
          waiters_.start(entry.origin) + (last - all.begin())};
}

std::size_t EarleyChart::sole_waiter_for(const Entry& entry) const {
  const auto [first, last] = waiters_for(entry);
  if (last != first + 1) return no_waiter;
  const ItemId moved_on = offset(entries_[waiters_.values()[first].entry].item, 1);
  return grammar_.after_dot(moved_on) == none<SymbolId> ? first : no_waiter;
}

EarleyEntry EarleyChart::topmost(std::size_t waiter) {
  const std::span<Waiter> all = waiters_.values();
  std::vector<std::size_t> chain;
  EntryId top = none<EntryId>;
  for (; waiter != no_waiter && all[waiter].topmost == none<EntryId>;
       waiter = sole_waiter_for(entries_[top])) {
    // No chain is a circle: whatever first predicted one of its members would be a second waiter.
    PARSEGEN_AUDIT(chain.size() < all.size());
    chain.push_back(waiter);
    top = all[waiter].entry;
  }
  if (waiter != no_waiter) top = all[waiter].topmost;
  for (const std::size_t passed : chain) all[passed].topmost = top;
  return top;
}

bool EarleyChart::scan(SymbolId token) {
  PARSEGEN_ASSERT(!at_end_ && closed_ == entries_.size());
  const auto waits_for_other = [&](EntryId id) {
    return grammar_.after_dot(entries_[id].item) != token;
  };
  if (std::all_of(scanners_.begin(), scanners_.end(), waits_for_other)) return false;
  std::sort(predicted_.begin(), predicted_.end());
  for (const SymbolId symbol : predicted_) {
    for (const EntryId waiter : predictions_[symbol].waiters) waiters_.push({symbol, waiter});
    predictions_[symbol].waiters.clear();
    predictions_[symbol].empty_completions.clear();
  }
  waiters_.end_row();
  predicted_.clear();
  set_starts_.push_back(index(entries_.size()));
  for (const EntryId id : scanners_) {
    if (!waits_for_other(id)) add(id, {id});
  }
  scanners_.clear();
  close_set();
  return true;
}

Body EarleyChart::expected() const {
  BitSet tokens = grammar_.empty_terminal_set();
  for (const EntryId id : scanners_) insert(tokens, grammar_.after_dot(entries_[id].item));
  exclude(tokens, grammar_.end_marker());
  return members(tokens);
}

EarleyEntry EarleyChart::finish() {
  for (const EntryId id : scanners_) {
    if (!at_end_ && grammar_.after_dot(entries_[id].item) == grammar_.end_marker()) add(id, {id});
  }
  at_end_ = true;
  close_set();
  return slot_for(grammar_.last_item(RuleId{0}), 0);
}

std::vector<RuleId> EarleyChart::derivation(EntryId root, bool deviates, bool& has_choice) const {
  PARSEGEN_ASSERT(root != none<EntryId>);
  // The complete entries that shortcuts skipped are rebuilt here, numbered after the chart's own.
  std::vector<Entry> skipped;
  const auto entry_of = [&](EntryId id) {
    return index(id) < entries_.size() ? entries_[id] : skipped[index(id) - entries_.size()];
  };
  const auto expanded = [&](Link link) {
    for (;;) {
      const std::size_t sole = sole_waiter_for(entry_of(link.child));
      PARSEGEN_ASSERT(sole != no_waiter);
      const Waiter& waiter = waiters_.values()[sole];
      link.before = waiter.entry;
      if (waiter.topmost == waiter.entry) return link;
      skipped.push_back(
          {offset(entries_[link.before].item, 1), entries_[link.before].origin, link});
      link.child = id_at<EntryId>(entries_.size() + skipped.size() - 1);
    }
  };
  std::vector<RuleId> rules;
  has_choice = false;
  for (std::vector<EntryId> waiting{root}; !waiting.empty();) {
    Entry entry = entry_of(waiting.back());
    if (waiting.back() != root) rules.push_back(grammar_.rule_of(entry.item));
    waiting.pop_back();
    // Links lead from right to left, so the leftmost child ends up on top.
    while (entry.first != Link{}) {
      const bool is_first_choice = entry.second != Link{} && !std::exchange(has_choice, true);
      Link link = is_first_choice && deviates ? entry.second : entry.first;
      if (link.before == none<EntryId>) link = expanded(link);
      if (link.child != none<EntryId>) waiting.push_back(link.child);
      PARSEGEN_AUDIT(entries_[link.before].item == item_before(entry.item));
      entry = entries_[link.before];
    }
  }
  return rules;
}

}  // namespace parsegen
