#include "sentences/shortest_sentences.hpp"

#include <set>

#include "analysis/contexts.hpp"
#include "transform/input_grammar.hpp"
#include "transform/rewriter.hpp"

namespace parsegen {
namespace {

/// Knuth's generalisation of Dijkstra's algorithm, kept going until each node has its first
/// strings. A node is a symbol, or an item, which stands for the symbols before its dot. Strings
/// leave the queue by the length of the shortest sentence around them, so nothing is built that is
/// not needed.
class Enumeration {
 public:
  Enumeration(const Grammar& grammar, std::size_t count, std::size_t longest, const Limits& limits)
      : grammar_(grammar),
        count_(count),
        longest_(std::min<std::size_t>(longest, ShortestStrings::endless - 1)),
        work_(limits.steps, "listing sentences"),
        occurrences_(useful_occurrences(grammar)),
        strings_(grammar.symbol_count() + grammar.item_count()),
        around_(strings_.size(), ShortestStrings::endless) {
    const ShortestStrings shortest(grammar);
    const Contexts contexts =
        cheapest_contexts(grammar, grammar.starts().first(1),
                          [&](SymbolId symbol) { return shortest.length(symbol); });
    std::copy(contexts.cost.begin(), contexts.cost.end(), around_.begin());
    if (shortest.length(grammar.start()) <= longest_)
      limits.output.check(shortest.length(grammar.start()), "the shortest sentence");
    for (const SymbolId token : grammar.terminals()) strings_[index(token)] = {Body{token}};
    for (const RuleId rule : grammar.rules()) {
      std::uint64_t around = around_[node_of(grammar.last_item(rule))] =
          contexts.cost[grammar.head(rule)];
      for (std::size_t dot = grammar.body(rule).size(); dot-- > 0;) {
        around_[node_of(offset(grammar.first_item(rule), dot))] = around +=
            shortest.length(grammar.body(rule)[dot]);
      }
      offer(node_of(grammar.first_item(rule)), {}, {});
    }
  }

  std::vector<Body> run() && {
    std::vector<Body>& sentences = strings_[index(grammar_.start())];
    while (!queue_.empty() && sentences.size() < count_) {
      auto [total, length, string, node] = std::move(queue_.extract(queue_.begin()).value());
      if (strings_[node].size() == count_ ||
          (!strings_[node].empty() && strings_[node].back() == string))
        continue;
      strings_[node].push_back(string);
      if (node < grammar_.symbol_count()) {
        for (const ItemId item : occurrences_[id_at<SymbolId>(node)]) {
          for (const Body& before : partners(node_of(item), node))
            offer(node_of(item) + 1, before, string);
        }
      } else if (const auto item = id_at<ItemId>(node - grammar_.symbol_count());
                 grammar_.after_dot(item) == none<SymbolId>) {
        offer(index(grammar_.head_of(item)), string, {});
      } else {
        for (const Body& after : partners(index(grammar_.after_dot(item)), node))
          offer(node + 1, string, after);
      }
    }
    return std::move(sentences);
  }

 private:
  [[nodiscard]] std::size_t node_of(ItemId item) const {
    return grammar_.symbol_count() + index(item);
  }

  /// The strings worth joining to the newest of another node. The i-th joined to the j-th comes
  /// after at least i + j - 2 others, and after k·j - 1 if it is the k-th of its length.
  [[nodiscard]] std::span<const Body> partners(std::size_t node, std::size_t newest) const {
    const std::vector<Body>& own = strings_[newest];
    const auto as_long = std::partition_point(own.begin(), own.end(), [&](const Body& string) {
      return string.size() < own.back().size();
    });
    const std::size_t most =
        std::min(count_ + 1 - own.size(), count_ / static_cast<std::size_t>(own.end() - as_long));
    return std::span(strings_[node]).first(std::min(strings_[node].size(), most));
  }

  void offer(std::size_t node, Symbols front, Symbols back) {
    const std::size_t length = front.size() + back.size();
    work_.add();
    if (around_[node] + length > longest_ || strings_[node].size() == count_) return;
    work_.add(length + 20);
    queue_.emplace(around_[node] + length, length, concatenated(front, back), node);
  }

  const Grammar& grammar_;
  std::size_t count_;
  std::size_t longest_;
  StepCounter work_;
  Jagged<SymbolId, ItemId> occurrences_;
  std::vector<std::vector<Body>> strings_;
  /// The fewest tokens that a sentence has besides a node's own.
  std::vector<std::uint64_t> around_;
  std::set<std::tuple<std::uint64_t, std::size_t, Body, std::size_t>> queue_;
};

}  // namespace

std::vector<Body> shortest_sentences(const Grammar& grammar, std::size_t count, std::size_t longest,
                                     const Limits& limits) {
  const InputGrammar inputs(grammar);
  return Enumeration(inputs.get(), count, longest, limits).run();
}

}  // namespace parsegen
