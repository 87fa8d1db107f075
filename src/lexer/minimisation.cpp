#include <map>
#include <numeric>

#include "lexer/dfa.hpp"

// Minimising the lexer's automaton
//
// Idea. States start in one block for each thing that they match. A block then serves as a
// splitter: for each column, the states that move into it are parted from those of their blocks
// that do not. When no splitter is left, the blocks are the states of the minimal automaton.
//
// Invariant. When a block splits, the smaller half gets a new number, and so is still to serve. The
// larger keeps the old one. If that has served already it need not again: every state has a move in
// every column, so a move into the old block that misses the one half enters the other. For the
// same reason block 0 never serves. A state so serves at most log n times.
//
// Example. For `ab|cb`, the block that matches parts the states after `a` and after `c` from the
// start and the dead state. Nothing parts those two from each other, so they become one.
//
// Source. Hopcroft, "An n log n Algorithm for Minimizing States in a Finite Automaton" (1971). He
// queues a block for each symbol apart. Here a block serves for all columns at once.
#include "support/assert.hpp"

namespace parsegen {
namespace {

/// States in blocks, which split in time proportional to the states marked.
class Partition {
 public:
  explicit Partition(std::size_t size)
      : states_(size), places_(size), block_of_(size), blocks_{{0, 0, size}} {
    std::iota(states_.begin(), states_.end(), 0);
    std::iota(places_.begin(), places_.end(), 0);
  }

  [[nodiscard]] std::size_t size() const { return blocks_.size(); }
  [[nodiscard]] std::size_t block_of(Node state) const { return block_of_[state]; }
  [[nodiscard]] std::span<const Node> states_of(std::size_t block) const {
    return std::span(states_).first(blocks_[block].end).subspan(blocks_[block].begin);
  }

  /// Parts the given states, which must differ, from the others of their blocks. The smaller half
  /// of each becomes a new block.
  void split_off(std::span<const Node> states) {
    for (const Node state : states) {
      const std::size_t place = blocks_[block_of_[state]].marked_end++;
      PARSEGEN_AUDIT(place <= places_[state]);
      places_[states_[place]] = places_[state];
      std::swap(states_[place], states_[places_[state]]);
      places_[state] = place;
    }
    for (const Node state : states) split(block_of_[state]);
  }

 private:
  /// A range of `states_`, whose marked states come first.
  struct Block {
    std::size_t begin;
    std::size_t marked_end;
    std::size_t end;
  };

  void split(std::size_t block) {
    const auto [begin, middle, end] = blocks_[block];
    blocks_[block].marked_end = begin;
    if (middle == begin || middle == end) return;
    Block larger{begin, begin, middle};
    Block smaller{middle, middle, end};
    if (middle - begin < end - middle) std::swap(larger, smaller);
    blocks_[block] = larger;
    blocks_.push_back(smaller);
    for (const Node state : states_of(size() - 1)) block_of_[state] = size() - 1;
  }

  std::vector<Node> states_;
  /// Where each state is in `states_`.
  std::vector<std::size_t> places_;
  std::vector<std::size_t> block_of_;
  std::vector<Block> blocks_;
};

Partition equivalent_states(const Dfa& dfa) {
  Partition partition(dfa.size());
  std::map<std::uint32_t, std::vector<Node>> by_match;
  for (Node state = 0; state < dfa.size(); ++state) by_match[dfa.matches[state]].push_back(state);
  for (const auto& [match, states] : by_match) partition.split_off(states);

  const auto incoming = Jagged<Node, std::uint32_t>::collected(dfa.size(), [&](auto add) {
    for (std::uint32_t cell = 0; cell < dfa.targets.size(); ++cell) add(dfa.targets[cell], cell);
  });
  std::vector<std::vector<Node>> sources(dfa.columns());
  // New blocks join the end of the list, which is so the queue of splitters.
  for (std::size_t block = 1; block < partition.size(); ++block) {
    for (const Node state : partition.states_of(block)) {
      for (const std::uint32_t cell : incoming[state])
        sources[cell % dfa.columns()].push_back(index(cell / dfa.columns()));
    }
    for (std::vector<Node>& states : sources) {
      partition.split_off(states);
      states.clear();
    }
  }
  return partition;
}

/// Whether the states of each block match the same, and move to the same blocks.
bool is_stable(const Dfa& dfa, const Partition& partition) {
  for (Node state = 0; state < dfa.size(); ++state) {
    const Node peer = partition.states_of(partition.block_of(state)).front();
    if (dfa.matches[state] != dfa.matches[peer]) return false;
    for (std::size_t column = 0; column < dfa.columns(); ++column) {
      if (partition.block_of(dfa.target(state, column)) !=
          partition.block_of(dfa.target(peer, column)))
        return false;
    }
  }
  return true;
}

}  // namespace

Dfa minimised(const Dfa& dfa) {
  const Partition partition = equivalent_states(dfa);
  // Any state of a block can then stand for it.
  PARSEGEN_AUDIT(is_stable(dfa, partition));
  PARSEGEN_ASSERT(partition.block_of(Dfa::start) != partition.block_of(Dfa::dead));
  std::vector<Node> numbers(partition.size(), none<Node>);
  std::vector<Node> representatives;
  const auto number_of = [&](Node state) {
    Node& number = numbers[partition.block_of(state)];
    if (number == none<Node>) {
      number = index(representatives.size());
      representatives.push_back(state);
    }
    return number;
  };
  number_of(Dfa::dead);
  number_of(Dfa::start);
  Dfa minimal{dfa.bounds};
  while (minimal.size() < representatives.size()) {
    const Node state = representatives[minimal.size()];
    minimal.matches.push_back(dfa.matches[state]);
    for (std::size_t column = 0; column < dfa.columns(); ++column)
      minimal.targets.push_back(number_of(dfa.target(state, column)));
  }
  return minimal;
}

}  // namespace parsegen
