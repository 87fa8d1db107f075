#include "sentences/shortest_sentences.hpp"

#include <queue>

#include "analysis/contexts.hpp"
#include "sentences/ropes.hpp"
#include "transform/input_grammar.hpp"

namespace parsegen {
namespace {

/// Ropes compare quickly by remembering pairs of parts, and a node has `count`² pairs. Strings
/// shorter than that are better copied.
std::size_t longest_flat(std::size_t count) {
  const std::size_t bounded = std::clamp<std::size_t>(count, 8, UINT16_MAX);
  return bounded * bounded;
}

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
    for (const SymbolId token : grammar.terminals())
      strings_[index(token)] = {ropes_.single(token)};
    for (const RuleId rule : grammar.rules()) {
      std::uint64_t around = around_[node_of(grammar.last_item(rule))] =
          contexts.cost[grammar.head(rule)];
      for (std::size_t dot = grammar.body(rule).size(); dot-- > 0;) {
        around_[node_of(offset(grammar.first_item(rule), dot))] = around +=
            shortest.length(grammar.body(rule)[dot]);
      }
      offer(node_of(grammar.first_item(rule)), Ropes::empty, Ropes::empty);
    }
  }

  std::vector<Body> run() && {
    const std::vector<Ropes::Id>& found = strings_[index(grammar_.start())];
    while (!queue_.empty() && found.size() < count_) {
      const auto [total, length, string, node] = queue_.top();
      queue_.pop();
      if (strings_[node].size() == count_ || is_newest(node, string)) continue;
      strings_[node].push_back(string);
      if (node < grammar_.symbol_count()) {
        for (const ItemId item : occurrences_[id_at<SymbolId>(node)]) {
          for (const Ropes::Id before : partners(node_of(item), node))
            offer(node_of(item) + 1, before, string);
        }
      } else if (const auto item = id_at<ItemId>(node - grammar_.symbol_count());
                 grammar_.after_dot(item) == none<SymbolId>) {
        offer(index(grammar_.head_of(item)), string, Ropes::empty);
      } else {
        for (const Ropes::Id after : partners(index(grammar_.after_dot(item)), node))
          offer(node + 1, string, after);
      }
    }
    std::vector<Body> sentences;
    sentences.reserve(found.size());
    for (const Ropes::Id sentence : found) sentences.push_back(ropes_.tokens(sentence));
    return sentences;
  }

 private:
  struct Offer {
    /// The length of the shortest sentence around the string, and of the string.
    std::uint32_t total;
    std::uint32_t length;
    Ropes::Id string;
    std::size_t node;
  };
  struct IsLater {
    Ropes* ropes;

    bool operator()(const Offer& a, const Offer& b) const {
      if (a.total != b.total) return a.total > b.total;
      if (a.length != b.length) return a.length > b.length;
      return std::is_gt(ropes->compare(a.string, b.string));
    }
  };

  bool is_newest(std::size_t node, Ropes::Id string) {
    if (strings_[node].empty()) return false;
    const Ropes::Id newest = strings_[node].back();
    return ropes_.length(newest) == ropes_.length(string) &&
           std::is_eq(ropes_.compare(newest, string));
  }

  [[nodiscard]] std::size_t node_of(ItemId item) const {
    return grammar_.symbol_count() + index(item);
  }

  /// The strings worth joining to the newest of another node. The i-th joined to the j-th comes
  /// after at least i + j - 2 others, and after k·j - 1 if it is the k-th of its length.
  [[nodiscard]] std::span<const Ropes::Id> partners(std::size_t node, std::size_t newest) const {
    const std::vector<Ropes::Id>& own = strings_[newest];
    const auto as_long = std::partition_point(own.begin(), own.end(), [&](Ropes::Id string) {
      return ropes_.length(string) < ropes_.length(own.back());
    });
    const std::size_t most =
        std::min(count_ + 1 - own.size(), count_ / static_cast<std::size_t>(own.end() - as_long));
    return std::span(strings_[node]).first(std::min(strings_[node].size(), most));
  }

  void offer(std::size_t node, Ropes::Id front, Ropes::Id back) {
    const std::size_t length = ropes_.length(front) + ropes_.length(back);
    work_.add();
    if (around_[node] + length > longest_ || strings_[node].size() == count_) return;
    constexpr std::uint64_t steps_to_queue = 20;
    work_.add(steps_to_queue);
    queue_.push({index(around_[node] + length), index(length), ropes_.joined(front, back), node});
  }

  const Grammar& grammar_;
  std::size_t count_;
  std::size_t longest_;
  StepCounter work_;
  Ropes ropes_{longest_flat(count_), work_};
  Jagged<SymbolId, ItemId> occurrences_;
  std::vector<std::vector<Ropes::Id>> strings_;
  /// The fewest tokens that a sentence has besides a node's own.
  std::vector<std::uint64_t> around_;
  std::priority_queue<Offer, std::vector<Offer>, IsLater> queue_{IsLater{&ropes_}};
};

}  // namespace

std::vector<Body> shortest_sentences(const Grammar& grammar, std::size_t count, std::size_t longest,
                                     const Limits& limits) {
  const InputGrammar inputs(grammar);
  return Enumeration(inputs.get(), count, longest, limits).run();
}

}  // namespace parsegen
