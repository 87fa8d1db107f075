#include <map>

#include "support/text.hpp"
#include "transform/steps.hpp"

namespace parsegen {
namespace {

/// Where neighbouring bodies of a sorted list share a prefix.
struct SharedPrefix {
  std::size_t length;
  /// The bodies that have it are those from `first` to `last` of the sorted list.
  std::size_t first;
  std::size_t last;
};

/// The branching points of the trie of the sorted, distinct bodies.
std::vector<SharedPrefix> shared_prefixes(const std::vector<const Body*>& sorted) {
  std::vector<SharedPrefix> closed;
  std::vector<SharedPrefix> open{{0, 0, 0}};
  for (std::size_t i = 1; i <= sorted.size(); ++i) {
    std::size_t length = 0;
    if (i < sorted.size()) {
      length = static_cast<std::size_t>(std::mismatch(sorted[i]->begin(), sorted[i]->end(),
                                                      sorted[i - 1]->begin(), sorted[i - 1]->end())
                                            .first -
                                        sorted[i]->begin());
    }
    std::size_t first = i - 1;
    for (; open.back().length > length; open.pop_back()) {
      first = open.back().first;
      closed.push_back({open.back().length, first, i - 1});
    }
    if (open.back().length < length) open.push_back({length, first, 0});
  }
  return closed;
}

void factor(Rewriter& rules, SymbolId head, bool records_steps) {
  // By first position, which a factored alternative inherits from the first of those it replaces.
  std::map<std::size_t, Body> current;
  std::map<Body, std::size_t> positions;
  for (const Body& body : rules.bodies(head)) {
    if (positions.try_emplace(body, positions.size()).second) current.emplace(current.size(), body);
  }
  std::vector<const Body*> sorted;
  std::map<std::size_t, std::size_t> position_at_rank;
  for (const auto& [body, position] : positions) {
    position_at_rank[sorted.size()] = position;
    sorted.push_back(&body);
  }
  const auto all_bodies = [&] {
    Bodies bodies;
    for (const auto& [position, body] : current) bodies.push_back(body);
    return bodies;
  };
  if (current.size() < rules.bodies(head).size())
    rules.change({{head, all_bodies()}},
                 formatted("Drop the repeated alternatives of {}.", rules.text(head)));

  std::map<std::pair<std::size_t, std::size_t>, SharedPrefix> longest_first;
  for (const SharedPrefix& prefix : shared_prefixes(sorted)) {
    std::size_t earliest = SIZE_MAX;
    for (std::size_t rank = prefix.first; rank <= prefix.last; ++rank)
      earliest = std::min(earliest, position_at_rank[rank]);
    longest_first[{SIZE_MAX - prefix.length, earliest}] = prefix;
  }
  for (const auto& [order, prefix] : longest_first) {
    std::map<std::size_t, Body> sharing;
    for (auto rank = position_at_rank.find(prefix.first);
         rank != position_at_rank.end() && rank->first <= prefix.last;
         rank = position_at_rank.erase(rank)) {
      sharing.insert(current.extract(rank->second));
    }
    Bodies tails;
    for (const auto& [position, body] : sharing)
      tails.emplace_back(body.begin() + static_cast<std::ptrdiff_t>(prefix.length), body.end());
    const Symbols common = Symbols(*sorted[prefix.first]).first(prefix.length);
    const SymbolId rest = rules.add_nonterminal(head);
    position_at_rank[prefix.first] = order.second;
    current[order.second] = concatenated(common, {&rest, 1});
    std::vector<Rewriter::Change> changes{{rest, std::move(tails)}};
    if (records_steps || order == longest_first.rbegin()->first)
      changes.insert(changes.begin(), {head, all_bodies()});
    if (records_steps) rules.reserve(current.size());
    rules.change(
        std::move(changes),
        formatted("{} alternatives of {} start with {}: {} takes what follows it.", sharing.size(),
                  rules.text(head), code(rules.text(common)), rules.text(rest)));
  }
}

}  // namespace

Grammar left_factor(const Grammar& grammar, RewriteContext& context) {
  Rewriter rules(grammar, context);
  for (const SymbolId head : grammar.nonterminals()) factor(rules, head, context.records_steps);
  return rules.finish();
}

}  // namespace parsegen
