#include "parsing/nearest_sentence.hpp"

#include <queue>

#include "analysis/shortest.hpp"

namespace parsegen {
namespace {

using Cost = std::int16_t;
/// Two of these still fit a `Cost`.
constexpr int too_costly = 16'000;

Cost capped(std::int64_t cost) {
  return static_cast<Cost>(std::min<std::int64_t>(cost, too_costly));
}

/// The least of `a[k] + b[k]`, in blocks that compilers turn into vector instructions.
int least_sum(const Cost* a, const Cost* b, std::size_t count) {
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
      piece.begin == piece.end || grammar_.is_terminal(piece.symbol)
          ? shortest_.append({&piece.symbol, 1}, sentence)
          : divide(piece);
    }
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
    return shortest_.length(terminal) != 1 ? too_costly : terminal == tokens_[position] ? 0 : 1;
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
      int least = before[end] + capped(shortest_.length(symbol));
      if (begin < end && grammar_.is_terminal(symbol)) {
        least = std::min({least, after[end - 1] + 1, before[end - 1] + mismatch(symbol, end - 1)});
      } else if (begin < end) {
        if (!carries) splits_[item] = capped(inner_split(item, begin, end));
        least = std::min({least, int{splits_[item]},
                          carries ? before[begin] + cost(symbol, begin, end) : too_costly});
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

  /// Queues the pieces of the best rule for a piece, last first.
  void divide(const Piece& piece) {
    const ItemId choice = choices_[cell(piece.symbol, piece.begin, piece.end)];
    const RuleId rule = grammar_.rule_of(choice);
    const bool is_carried = choice != grammar_.last_item(rule);
    for (std::size_t end = piece.begin; !is_carried && end <= piece.end; ++end) {
      fill_rule(rule, piece.begin, end, /*carries=*/false);
      if (end < piece.end) fill_rule(rule, piece.begin, end, /*carries=*/true);
    }
    std::size_t end = piece.end;
    for (std::size_t dot = grammar_.body(rule).size(); dot-- > 0;) {
      const ItemId item = offset(grammar_.first_item(rule), dot);
      const std::size_t begin = !is_carried      ? best_start(item, piece, end)
                                : item == choice ? piece.begin
                                                 : end;
      waiting_.push_back({grammar_.after_dot(item), begin, end});
      end = begin;
    }
  }

  /// Where the symbol after the dot starts, if it ends at `end`.
  std::size_t best_start(ItemId item, const Piece& piece, std::size_t end) {
    const SymbolId symbol = grammar_.after_dot(item);
    const int wanted = prefix(offset(item, 1))[end];
    int least_mismatch = too_costly;
    std::size_t begin = end;
    for (int own = capped(shortest_.length(symbol));
         begin > piece.begin && prefix(item)[begin] + own != wanted;) {
      --begin;
      if (grammar_.is_terminal(symbol)) {
        least_mismatch = std::min(least_mismatch, mismatch(symbol, begin));
        own = static_cast<int>(end - begin) +
              std::min(least_mismatch - 1, int{capped(shortest_.length(symbol))});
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
  IdVector<ItemId, Cost> splits_;
  Jagged<SymbolId, Carrier> carriers_;
  std::vector<Piece> waiting_;
};

}  // namespace

std::optional<Body> nearest_sentence(const Grammar& grammar, Symbols tokens, const Limits& limits) {
  limits.repair_length.check(tokens.size(), "the input for global recovery");
  return NearestSentence(grammar, tokens).run();
}

std::vector<StepKind> alignment(Symbols from, Symbols to) {
  // The distance between each pair of suffixes.
  std::vector distances(from.size() + 1, std::vector<std::uint32_t>(to.size() + 1));
  for (std::size_t i = from.size() + 1; i-- > 0;) {
    for (std::size_t j = to.size() + 1; j-- > 0;) {
      distances[i][j] = i == from.size() || j == to.size()
                            ? index(from.size() - i + to.size() - j)
                            : std::min({distances[i + 1][j] + 1, distances[i][j + 1] + 1,
                                        distances[i + 1][j + 1] + (from[i] == to[j] ? 0 : 1)});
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
    i += kind == StepKind::insert ? 0 : 1;
    j += kind == StepKind::skip ? 0 : 1;
  }
  return steps;
}

}  // namespace parsegen
