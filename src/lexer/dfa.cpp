#include "lexer/dfa.hpp"

#include "support/interner.hpp"

namespace parsegen {
namespace {

class SubsetConstruction {
 public:
  SubsetConstruction(const Nfa& nfa, const Limits& limits)
      : limits_(limits),
        work_(limits.steps, "building the lexer"),
        empty_moves_(Graph::grouped(nfa.size, nfa.empty_moves)),
        moves_(Jagged<Node, Nfa::Move>::grouped(nfa.size, nfa.moves)),
        patterns_(nfa.size, Dfa::no_match),
        visits_(nfa.size) {
    for (std::size_t i = nfa.finals.size(); i-- > 0;) patterns_[nfa.finals[i]] = index(i);
    dfa_.bounds = {0, 0x110000};
    for (const Nfa::Move& move : moves_.values())
      dfa_.bounds.insert(dfa_.bounds.end(), {move.units.first, move.units.last + 1});
    std::sort(dfa_.bounds.begin(), dfa_.bounds.end());
    dfa_.bounds.erase(std::unique(dfa_.bounds.begin(), dfa_.bounds.end()), dfa_.bounds.end());
  }

  Dfa run() && {
    state_for({});
    state_for({0});
    for (Node state = 0; state < subsets_.size(); ++state) add_row(state);
    return std::move(dfa_);
  }

 private:
  void add_row(Node state) {
    std::vector<std::vector<Node>> reached(dfa_.columns());
    for (const Node node : subsets_[state]) {
      for (const Nfa::Move& move : moves_[node]) {
        for (std::size_t i = dfa_.column_of(move.units.first); dfa_.bounds[i] <= move.units.last;
             ++i)
          reached[i].push_back(move.target);
      }
    }
    for (std::size_t i = 0; i < reached.size(); ++i) {
      work_.add(1 + reached[i].size());
      dfa_.targets.push_back(reached[i].empty()                      ? Dfa::dead
                             : i > 0 && reached[i] == reached[i - 1] ? dfa_.targets.back()
                                                                     : state_for(reached[i]));
    }
  }

  Node state_for(std::vector<Node> waiting) {
    std::vector<Node> subset;
    std::uint32_t match = Dfa::no_match;
    for (++visit_; !waiting.empty(); work_.add()) {
      const Node node = waiting.back();
      waiting.pop_back();
      if (std::exchange(visits_[node], visit_) == visit_) continue;
      match = std::min(match, patterns_[node]);
      if (node == 0 || !moves_[node].empty() || patterns_[node] != Dfa::no_match)
        subset.push_back(node);
      waiting.insert(waiting.end(), empty_moves_[node].begin(), empty_moves_[node].end());
    }
    std::sort(subset.begin(), subset.end());
    // A node is visited, sorted, hashed and stored, so it counts as several steps.
    constexpr std::size_t steps_per_node = 4;
    work_.add(steps_per_node * subset.size());
    const auto [state, is_new] = subsets_.intern(subset);
    if (is_new) dfa_.matches.push_back(match);
    limits_.lexer_states.check(dfa_.size(), "the lexer's automaton");
    return state;
  }

  const Limits& limits_;
  StepCounter work_;
  Graph empty_moves_;
  Jagged<Node, Nfa::Move> moves_;
  std::vector<std::uint32_t> patterns_;
  std::vector<std::uint64_t> visits_;
  std::uint64_t visit_ = 0;
  Interner<Node, Node> subsets_;
  Dfa dfa_;
};

}  // namespace

Dfa determinised(const Nfa& nfa, const Limits& limits) {
  return SubsetConstruction(nfa, limits).run();
}

}  // namespace parsegen
