#include "tables/lalr.hpp"

#include "tables/item_first.hpp"

namespace parsegen {

/// Most edges lead from a goto to the items that follow a long list of keywords, and hundreds of
/// states share that list. So each shared list has a relay node for each nonterminal: the states'
/// gotos feed the relays, and the relays feed the list's targets once.
class ItemLookaheads::Solver {
 public:
  explicit Solver(ItemLookaheads& result)
      : result_(result),
        grammar_(result.grammar_),
        automaton_(result.automaton_),
        lists_(automaton_.targets.lists),
        item_first_(grammar_, pool_),
        node_on_(grammar_.symbol_count()),
        next_node_(result.first_node_.back()) {}

  void run() {
    add_relays();
    result_.sets_ = BitMatrix(next_node_, grammar_.terminal_count());
    for (std::size_t i = 0; i < automaton_.kernel(StateId{0}).size(); ++i)
      insert(result_.sets_[i], grammar_.end_marker());
    for (const StateId state : automaton_.states.ids()) link(state);
    close_over(Graph::grouped(next_node_, std::exchange(edges_, {})), result_.sets_);
    for (const auto& [complete, source] : last_edges_)
      unite(result_.sets_[complete], result_.sets_[source]);
  }

 private:
  struct Relay {
    SymbolId head;
    Node node;
  };

  /// Calls `source_of` with each item that a list's targets move the dot of, and links the two.
  template <class SourceOf>
  void link_targets(ListId list, SourceOf source_of) {
    for (const StateId target : lists_[list]) {
      Node node = result_.first_node_[index(target)];
      for (const ItemId item : automaton_.kernel(target)) {
        (grammar_.after_dot(item) == none<SymbolId> ? last_edges_ : edges_)
            .emplace_back(node++, source_of(item_before(item)));
      }
    }
  }

  void add_relays() {
    IdVector<ListId, bool> is_shared(lists_.size());
    for (const TargetLists::Parts& parts : automaton_.targets.parts)
      is_shared[parts[1]] = is_shared[parts[2]] = true;
    for (const ListId list : lists_.ids()) {
      const Node first = next_node_;
      const auto relay_for = [&](ItemId item) {
        Node& node = node_on_[grammar_.head_of(item)];
        if (node < first) relays_.push({grammar_.head_of(item), node = next_node_++});
        return node;
      };
      if (is_shared[list]) link_targets(list, relay_for);
      relays_.end_row();
    }
  }

  void link(StateId state) {
    const Items kernel = automaton_.kernel(state);
    const Node first = result_.first_node_[index(state)];
    Node node = first + index(kernel.size());
    for (const SymbolId nonterminal : result_.gotos_[state]) node_on_[nonterminal] = node++;
    for (std::size_t i = 0; i < kernel.size(); ++i) {
      if (grammar_.is_nonterminal(grammar_.after_dot(kernel[i])))
        link_closure(first + index(i), kernel[i]);
    }
    for (const SymbolId nonterminal : result_.gotos_[state]) {
      for (const ItemId item : item_first_.nested_openings(nonterminal))
        link_closure(node_on_[nonterminal], item);
    }
    const TargetLists::Parts& parts = automaton_.targets.parts[state];
    link_targets(parts[0], [&](ItemId item) {
      const auto found = state == StateId{0} || grammar_.dot_of(item) > 0
                             ? std::find(kernel.begin(), kernel.end(), item)
                             : kernel.end();
      return found == kernel.end() ? node_on_[grammar_.head_of(item)]
                                   : first + index(found - kernel.begin());
    });
    for (const ListId list : {parts[1], parts[2]}) {
      for (const Relay& relay : relays_[list])
        edges_.emplace_back(relay.node, node_on_[relay.head]);
    }
  }

  void link_closure(Node node, ItemId item) {
    const Node added = node_on_[grammar_.after_dot(item)];
    unite(result_.sets_[added], pool_[item_first_.first(item)]);
    if (item_first_.passes_on(item)) edges_.emplace_back(added, node);
  }

  ItemLookaheads& result_;
  const Grammar& grammar_;
  const Automaton& automaton_;
  const Jagged<ListId, StateId>& lists_;
  SetPool pool_;
  ItemFirst item_first_;
  Jagged<ListId, Relay> relays_;
  IdVector<SymbolId, Node> node_on_;
  Node next_node_;
  Edges edges_;
  /// Those of complete items, which pass nothing on and so can stay out of the graph.
  Edges last_edges_;
};

ItemLookaheads::ItemLookaheads(const Grammar& grammar, const Automaton& automaton)
    : grammar_(grammar), automaton_(automaton), first_node_{0} {
  Jagged<ListId, SymbolId> gotos_of_list;
  for (const ListId list : automaton.targets.lists.ids()) {
    for (const StateId target : automaton.targets.lists[list]) {
      if (!grammar.is_terminal(automaton.symbol(target)))
        gotos_of_list.push(automaton.symbol(target));
    }
    gotos_of_list.end_row();
  }
  for (const StateId state : automaton.states.ids()) {
    for (const ListId list : automaton.targets.parts[state]) {
      for (const SymbolId nonterminal : gotos_of_list[list]) gotos_.push(nonterminal);
    }
    first_node_.push_back(first_node_.back() +
                          index(automaton.kernel(state).size() + gotos_[gotos_.end_row()].size()));
  }
  Solver(*this).run();
}

Bits ItemLookaheads::of(StateId state, ItemId item) const {
  const Items kernel = automaton_.kernel(state);
  const Symbols gotos = gotos_[state];
  auto position = std::find(kernel.begin(), kernel.end(), item) - kernel.begin();
  if (position == std::ssize(kernel))
    position += std::find(gotos.begin(), gotos.end(), grammar_.head_of(item)) - gotos.begin();
  return sets_[first_node_[index(state)] + index(position)];
}

Lookaheads ItemLookaheads::of_reductions() const {
  Lookaheads result;
  for (const StateId state : automaton_.states.ids()) {
    for (const RuleId rule : automaton_.reductions(state))
      result.sets.push(result.pool.intern(of(state, grammar_.last_item(rule))).first);
    result.sets.end_row();
  }
  return result;
}

Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  return ItemLookaheads(grammar, automaton).of_reductions();
}

}  // namespace parsegen
