// Note: the nearest sentence
//
// The problem is that of Aho and Peterson (1972): the fewest insertions, deletions and replacements
// that turn the tokens into a sentence. They run Earley's method on a grammar with error rules.
// This fills a table instead, as CYK does but on the rules as they are, in the same cubic time:
//
//   cost(A, i, j)     the fewest edits that turn tokens i..j into a string that A derives
//   prefix(item)[j]   the same for the symbols before the item's dot, from the current i
//
// A symbol that gets no tokens costs its shortest string. With `S → ( S ) | x`, the tokens `( x`
// cost 1: `(` and S take one token each, and `)` is inserted.
//
// Invariant: spans are filled by falling i and rising j, so when i..j is filled every span inside
// it is final. Only i..j itself is not. A nonterminal may take the whole span while the rest of its
// rule is inserted; call it the rule's carrier. So each span takes three passes: the rules without
// carriers; then the carriers, which may form cycles, by Dijkstra's algorithm; then the prefixes
// again, with carriers, for the longer spans to build on.
//
// Only the best rule is stored for a span. Where it splits is worked out again on the way down.

#include "parsing/nearest_sentence.hpp"

#include <queue>

#include "analysis/shortest.hpp"
#include "support/assert.hpp"

namespace parsegen {
namespace {

using Cost = std::int16_t;
/// Stands for "no way". Two of these still fit a `Cost`, which is narrow for the sake of vectors.
constexpr int too_costly = 16'000;
static_assert(2 * too_costly <= INT16_MAX);

Cost capped(std::int64_t cost) {
  return static_cast<Cost>(std::min<std::int64_t>(cost, too_costly));
}

/// The least of `a[k] + b[k]`, in blocks that compilers turn into vector instructions.
int least_sum(const Cost* a, const Cost* b, std::size_t count) {
  // One 128-bit register, which every 64-bit processor has.
  constexpr std::size_t lanes = 8;
  std::array<Cost, lanes> least{};
  least.fill(too_costly);
  std::size_t k = 0;
  for (; k + lanes <= count; k += lanes) {
    for (std::size_t lane = 0; lane < lanes; ++lane)
      least[lane] = std::min(least[lane], static_cast<Cost>(a[k + lane] + b[k + lane]));
  }
  int result = *std::min_element(least.begin(), least.end());
  for (; k < count; ++k) result = std::min(result, a[k] + b[k]);
  return result;
}

std::ptrdiff_t edits_between(Symbols from, Symbols to) {
  const std::vector<StepKind> steps = alignment(from, to);
  return std::ssize(steps) - std::count(steps.begin(), steps.end(), StepKind::match);
}

/// The steps that filling the table takes: one for each item and span, and some for the splits.
std::uint64_t steps_to_fill(const Grammar& grammar, std::size_t tokens) {
  // Timed on 100 and 400 tokens: about this many splits in the vector loop cost as much as the rest
  // of the work on an item.
  constexpr double splits_per_step = 256;
  const auto width = static_cast<double>(tokens + 1);
  const double spans = width * (width + 1) / 2;
  const double splits_per_span = width / 3;
  const double steps =
      spans * static_cast<double>(grammar.item_count()) * (1 + splits_per_span / splits_per_step);
  return static_cast<std::uint64_t>(std::min(steps, static_cast<double>(INT64_MAX)));
}

class NearestSentence {
 public:
  NearestSentence(const Grammar& grammar, Symbols tokens)
      : grammar_(grammar),
        tokens_(tokens),
        shortest_(grammar),
        width_(tokens.size() + 1),
        spans_(width_ * (width_ + 1) / 2),
        costs_(spans_ * grammar.nonterminals().size()),
        choices_(costs_.size()),
        prefixes_(grammar.item_count() * width_),
        splits_(grammar.item_count()) {
    std::vector<std::pair<SymbolId, Carrier>> carriers;
    for (const RuleId rule : grammar.rules()) {
      std::int64_t total = 0;
      for (const SymbolId symbol : grammar.body(rule)) total += shortest_.length(symbol);
      for (const ItemId item : grammar.items_of(rule)) {
        const SymbolId symbol = grammar.after_dot(item);
        if (!grammar.is_terminal(symbol))
          carriers.push_back(
              {symbol, {item, grammar.head(rule), capped(total - shortest_.length(symbol))}});
      }
    }
    carriers_ = Jagged<SymbolId, Carrier>::grouped(grammar.symbol_count(), carriers);
  }

  std::optional<Body> run() && {
    for (std::size_t begin = width_; begin-- > 0;) {
      for (std::size_t end = begin; end < width_; ++end) fill_span(begin, end);
    }
    if (cost(grammar_.start(), 0, tokens_.size()) >= too_costly) return std::nullopt;
    Body sentence;
    for (waiting_ = {{grammar_.start(), 0, tokens_.size()}}; !waiting_.empty();) {
      const Piece piece = waiting_.back();
      waiting_.pop_back();
      // A terminal stands for itself whatever tokens it got, and a nonterminal that got none is
      // inserted whole.
      if (piece.begin == piece.end || grammar_.is_terminal(piece.symbol)) {
        shortest_.append({&piece.symbol, 1}, sentence);
      } else {
        divide(piece);
      }
    }
    PARSEGEN_AUDIT(edits_between(tokens_, sentence) == cost(grammar_.start(), 0, tokens_.size()));
    return sentence;
  }

 private:
  /// An item whose nonterminal takes a whole span, while the rule's other symbols are inserted.
  struct Carrier {
    ItemId item;
    SymbolId head;
    Cost others;
  };
  struct Piece {
    SymbolId symbol;
    std::size_t begin;
    std::size_t end;
  };

  [[nodiscard]] std::size_t cell(SymbolId symbol, std::size_t begin, std::size_t end) const {
    return (index(symbol) - grammar_.terminal_count()) * spans_ + end * (end + 1) / 2 + begin;
  }
  Cost& cost(SymbolId symbol, std::size_t begin, std::size_t end) {
    return costs_[cell(symbol, begin, end)];
  }
  /// By end: the cost of turning the tokens from the current beginning into the symbols before the
  /// dot.
  Cost* prefix(ItemId item) { return &prefixes_[index(item) * width_]; }
  [[nodiscard]] int mismatch(SymbolId terminal, std::size_t position) const {
    return terminal == tokens_[position] ? 0 : 1;
  }

  /// The least cost where the nonterminal after the dot starts strictly inside the span.
  int inner_split(ItemId item, std::size_t begin, std::size_t end) {
    if (end - begin < 2) return too_costly;
    return least_sum(prefix(item) + begin + 1, &cost(grammar_.after_dot(item), begin + 1, end),
                     end - begin - 1);
  }

  /// Fills one end of a rule's prefixes. Unless `carries`, no nonterminal may take the whole span.
  void fill_rule(RuleId rule, std::size_t begin, std::size_t end, bool carries) {
    prefix(grammar_.first_item(rule))[end] = capped(static_cast<std::int64_t>(end - begin));
    for (const ItemId item : grammar_.items_of(rule)) {
      const SymbolId symbol = grammar_.after_dot(item);
      const Cost* before = prefix(item);
      Cost* after = prefix(offset(item, 1));
      // To begin with, the symbol is inserted after the span.
      int least = before[end] + capped(shortest_.length(symbol));
      if (begin < end && grammar_.is_terminal(symbol)) {
        const int by_skipping = after[end - 1] + 1;
        const int by_taking = before[end - 1] + mismatch(symbol, end - 1);
        least = std::min({least, by_skipping, by_taking});
      } else if (begin < end) {
        if (!carries) splits_[item] = capped(inner_split(item, begin, end));
        least = std::min<int>(least, splits_[item]);
        if (carries) least = std::min(least, before[begin] + cost(symbol, begin, end));
      }
      after[end] = capped(least);
    }
  }

  void fill_span(std::size_t begin, std::size_t end) {
    std::priority_queue<std::pair<int, SymbolId>, std::vector<std::pair<int, SymbolId>>,
                        std::greater<>>
        cheapest;
    const auto offer = [&](SymbolId head, int offered, ItemId choice) {
      if (offered >= cost(head, begin, end)) return false;
      cost(head, begin, end) = capped(offered);
      choices_[cell(head, begin, end)] = choice;
      return true;
    };
    for (const SymbolId head : grammar_.nonterminals()) {
      cost(head, begin, end) = too_costly;
      for (const RuleId rule : grammar_.rules_of(head)) {
        fill_rule(rule, begin, end, /*carries=*/false);
        offer(head, prefix(grammar_.last_item(rule))[end], grammar_.last_item(rule));
      }
      cheapest.emplace(cost(head, begin, end), head);
    }
    // Within a span nonterminals depend on each other, maybe in cycles: Dijkstra's algorithm.
    while (!cheapest.empty()) {
      const auto [known, symbol] = cheapest.top();
      cheapest.pop();
      if (known > cost(symbol, begin, end)) continue;
      for (const Carrier& carrier : carriers_[symbol]) {
        if (offer(carrier.head, known + carrier.others, carrier.item))
          cheapest.emplace(known + carrier.others, carrier.head);
      }
    }
    for (const RuleId rule : grammar_.rules()) fill_rule(rule, begin, end, /*carries=*/true);
  }

  /// Makes a rule's prefixes what they were when the first pass chose it for the piece.
  void refill_prefixes(RuleId rule, const Piece& piece) {
    for (std::size_t end = piece.begin; end <= piece.end; ++end) {
      fill_rule(rule, piece.begin, end, /*carries=*/false);
      if (end < piece.end) fill_rule(rule, piece.begin, end, /*carries=*/true);
    }
    PARSEGEN_ASSERT(prefix(grammar_.last_item(rule))[piece.end] ==
                    cost(piece.symbol, piece.begin, piece.end));
  }

  /// Queues the pieces of the best rule for a piece, last first.
  void divide(const Piece& piece) {
    PARSEGEN_ASSERT(cost(piece.symbol, piece.begin, piece.end) < too_costly);
    const ItemId choice = choices_[cell(piece.symbol, piece.begin, piece.end)];
    const RuleId rule = grammar_.rule_of(choice);
    const bool is_carried = choice != grammar_.last_item(rule);
    PARSEGEN_ASSERT(grammar_.head(rule) == piece.symbol);
    if (!is_carried) refill_prefixes(rule, piece);
    std::size_t end = piece.end;
    for (std::size_t dot = grammar_.body(rule).size(); dot-- > 0;) {
      const ItemId item = offset(grammar_.first_item(rule), dot);
      // Beside a carrier, symbols get no tokens.
      std::size_t begin = end;
      if (!is_carried) {
        begin = best_start(item, piece, end);
      } else if (item == choice) {
        begin = piece.begin;
      }
      waiting_.push_back({grammar_.after_dot(item), begin, end});
      end = begin;
    }
  }

  /// Where the symbol after the dot starts, if it ends at `end`.
  std::size_t best_start(ItemId item, const Piece& piece, std::size_t end) {
    const SymbolId symbol = grammar_.after_dot(item);
    const int wanted = prefix(offset(item, 1))[end];
    // What the symbol costs if it gets the tokens from `begin` to `end`.
    int own = capped(shortest_.length(symbol));
    int least_mismatch = 1;
    std::size_t begin = end;
    while (prefix(item)[begin] + own != wanted) {
      PARSEGEN_ASSERT(begin > piece.begin);
      --begin;
      if (grammar_.is_terminal(symbol)) {
        // It takes the token that suits it best, and the others are skipped.
        least_mismatch = std::min(least_mismatch, mismatch(symbol, begin));
        own = static_cast<int>(end - begin - 1) + least_mismatch;
      } else {
        own = cost(symbol, begin, end);
      }
    }
    return begin;
  }

  const Grammar& grammar_;
  Symbols tokens_;
  ShortestStrings shortest_;
  std::size_t width_;
  std::size_t spans_;
  /// For each nonterminal and span, the least cost, and the item of its carrier or the last of its
  /// rule.
  std::vector<Cost> costs_;
  std::vector<ItemId> choices_;
  std::vector<Cost> prefixes_;
  /// Each item's `inner_split` of the current span, kept from the first pass for the third.
  IdVector<ItemId, Cost> splits_;
  Jagged<SymbolId, Carrier> carriers_;
  std::vector<Piece> waiting_;
};

}  // namespace

std::optional<Body> nearest_sentence(const InputGrammar& grammar, Symbols tokens,
                                     const Limits& limits) {
  limits.repair_length.check(tokens.size(), "the input for global recovery");
  limits.steps.check(steps_to_fill(grammar.get(), tokens.size()), "global recovery");
  return NearestSentence(grammar.get(), tokens).run();
}

std::vector<StepKind> alignment(Symbols from, Symbols to) {
  // The distance between each pair of suffixes.
  std::vector distances(from.size() + 1, std::vector<std::uint32_t>(to.size() + 1));
  for (std::size_t i = from.size() + 1; i-- > 0;) {
    for (std::size_t j = to.size() + 1; j-- > 0;) {
      if (i == from.size() || j == to.size()) {
        distances[i][j] = index(from.size() - i + to.size() - j);
        continue;
      }
      const std::uint32_t by_skipping = distances[i + 1][j] + 1;
      const std::uint32_t by_inserting = distances[i][j + 1] + 1;
      const std::uint32_t by_pairing = distances[i + 1][j + 1] + (from[i] == to[j] ? 0 : 1);
      distances[i][j] = std::min({by_skipping, by_inserting, by_pairing});
    }
  }
  std::vector<StepKind> steps;
  for (std::size_t i = 0, j = 0; i < from.size() || j < to.size();) {
    StepKind kind = StepKind::replace;
    if (i < from.size() && j < to.size() && from[i] == to[j]) {
      kind = StepKind::match;
    } else if (j < to.size() && distances[i][j + 1] < distances[i][j]) {
      kind = StepKind::insert;
    } else if (distances[i + 1][j] < distances[i][j]) {
      kind = StepKind::skip;
    }
    steps.push_back(kind);
    if (kind != StepKind::insert) ++i;
    if (kind != StepKind::skip) ++j;
  }
  return steps;
}

}  // namespace parsegen
