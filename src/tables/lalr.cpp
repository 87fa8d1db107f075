#include "tables/lalr.hpp"

#include "support/assert.hpp"
#include "tables/item_first.hpp"

// LALR(1) lookaheads as a graph problem
//
// Idea. A node is a kernel item of a state, or a goto, which stands for all the items that closure
// adds to a state for one nonterminal. An edge says that a node has all the lookaheads of another:
//
//   - `A → α X • β` has those of `A → α • X β` in each state before it;
//   - the goto on B has FIRST(β) for each `A → α • B β` of its state, and if β can vanish also the
//     lookaheads of that item.
//
// State 0's kernel has `$`, and `close_over` does the rest in one pass.
//
// Relays. Most edges of the first kind lead from the items after a long list of keywords to a goto,
// and hundreds of states share that list of targets. So a shared list gets a relay node for each
// head of its items: the items have the relay's lookaheads, and the relay has those of the goto in
// each state that uses the list. For k keywords in s states that makes k + s edges, not k × s.
//
// Invariant. A shared list has only items that closure adds. Their lookaheads are those of the goto
// on their head and nothing else, so a relay changes no set.
//
// Example. With `S → a K x | b K y` and `K → if | do`, the states after `a` and after `b` share the
// targets `K → if •` and `K → do •`. Both take their lookaheads from one relay for K, which takes
// {x} from one goto and {y} from the other.
//
// Source. DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982). Their
// nodes are the gotos alone, and they find `includes` and `lookback` by walking each rule through
// the automaton. Here those relations are the paths through kernel items, whose sets IELR(1) needs
// anyway, and FIRST(β) takes the place of `reads`. The relays are not in the paper.

namespace parsegen {

class ItemLookaheads::Solver {
 public:
  explicit Solver(ItemLookaheads& result)
      : result_(result),
        grammar_(result.grammar_),
        automaton_(result.automaton_),
        lists_(automaton_.targets.lists),
        item_first_(grammar_, result.pool_),
        node_of_kernel_item_(grammar_.item_count(), none<Node>),
        node_on_(grammar_.symbol_count()),
        next_node_(result.first_node_.back()) {}

  void run() {
    add_relays();
    SetPool& pool = result_.pool_;
    for (std::size_t i = 0; i < automaton_.kernel(StateId{0}).size(); ++i)
      seeds_.emplace_back(index(i), pool.singleton(grammar_.end_marker()));
    for (const StateId state : automaton_.states.ids()) link(state);
    std::vector<SetId>& sets = result_.sets_;
    sets = pool.close_over(Graph::grouped(next_node_, std::exchange(edges_, {})), seeds_);
    const auto sources = Jagged<Node, SetId>::collected(next_node_, [&](auto add) {
      for (const auto& [complete, source] : last_edges_) add(complete, sets[source]);
    });
    for (const Node node : sources.ids()) {
      if (!sources[node].empty()) sets[node] = pool.united(sources[node]);
    }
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
        const bool is_complete = grammar_.after_dot(item) == none<SymbolId>;
        Edges& edges = is_complete ? last_edges_ : edges_;
        edges.emplace_back(node++, source_of(item_before(item)));
      }
    }
  }

  void add_relays() {
    IdVector<ListId, bool> is_shared(lists_.size());
    for (const TargetLists::Parts& parts : automaton_.targets.parts)
      is_shared[parts[TargetLists::fixed]] = is_shared[parts[TargetLists::varying]] = true;
    for (const ListId list : lists_.ids()) {
      const Node first = next_node_;
      const auto relay_for = [&](ItemId item) {
        PARSEGEN_AUDIT(grammar_.dot_of(item) == 0);
        Node& node = node_on_[grammar_.head_of(item)];
        const bool is_of_earlier_list = node < first;
        if (is_of_earlier_list) {
          node = next_node_++;
          relays_.push({grammar_.head_of(item), node});
        }
        return node;
      };
      if (is_shared[list]) link_targets(list, relay_for);
      relays_.end_row();
    }
  }

  /// The node of a goto of the state that is being linked.
  [[nodiscard]] Node goto_node(SymbolId nonterminal) const {
    PARSEGEN_AUDIT(goto_nodes_.contains(node_on_[nonterminal]));
    return node_on_[nonterminal];
  }

  void link(StateId state) {
    const Items kernel = automaton_.kernel(state);
    const Node first = result_.first_node_[index(state)];
    Node node = first + index(kernel.size());
    goto_nodes_ = {node, result_.first_node_[index(state) + 1]};
    for (const SymbolId nonterminal : result_.gotos_[state]) node_on_[nonterminal] = node++;
    for (std::size_t i = 0; i < kernel.size(); ++i) {
      node_of_kernel_item_[kernel[i]] = first + index(i);
      if (grammar_.is_nonterminal(grammar_.after_dot(kernel[i])))
        link_closure(first + index(i), kernel[i]);
    }
    for (const SymbolId nonterminal : result_.gotos_[state]) {
      for (const ItemId item : item_first_.nested_openings(nonterminal))
        link_closure(goto_node(nonterminal), item);
    }
    const TargetLists::Parts& parts = automaton_.targets.parts[state];
    link_targets(parts[TargetLists::continuing], [&](ItemId item) {
      const Node own = node_of_kernel_item_[item];
      return own == none<Node> ? goto_node(grammar_.head_of(item)) : own;
    });
    for (const ItemId item : kernel) node_of_kernel_item_[item] = none<Node>;
    for (const ListId list : {parts[TargetLists::fixed], parts[TargetLists::varying]}) {
      for (const Relay& relay : relays_[list])
        edges_.emplace_back(relay.node, goto_node(relay.head));
    }
  }

  /// Gives the goto on the nonterminal after the dot what it gets from an item and its node.
  void link_closure(Node node, ItemId item) {
    const Node added = goto_node(grammar_.after_dot(item));
    if (item_first_.first(item) != SetPool::empty)
      seeds_.emplace_back(added, item_first_.first(item));
    if (item_first_.passes_on(item)) edges_.emplace_back(added, node);
  }

  ItemLookaheads& result_;
  const Grammar& grammar_;
  const Automaton& automaton_;
  const Jagged<ListId, StateId>& lists_;
  ItemFirst item_first_;
  /// For the kernel of the state in hand, and otherwise `none`.
  IdVector<ItemId, Node> node_of_kernel_item_;
  Jagged<ListId, Relay> relays_;
  /// For each nonterminal its relay in the list at hand, and later its goto in the state at hand.
  /// It is never cleared, so other entries are stale.
  IdVector<SymbolId, Node> node_on_;
  IdRange<Node> goto_nodes_{0, 0};
  Node next_node_;
  Seeds seeds_;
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
    gotos_.end_row();
    Node node = first_node_.back();
    for (const ItemId item : automaton.kernel(state)) keyed_nodes_.push({index(item), node++});
    for (const SymbolId symbol : gotos_[state]) keyed_nodes_.push({goto_key(symbol), node++});
    first_node_.push_back(node);
    const std::span<KeyedNode> row = keyed_nodes_[keyed_nodes_.end_row()];
    std::sort(row.begin(), row.end());
  }
  Solver(*this).run();
}

Node ItemLookaheads::node_of(StateId state, ItemId item) const {
  const std::span<const KeyedNode> row = keyed_nodes_[state];
  const auto at_or_after = [&](std::uint32_t key) {
    return std::lower_bound(row.begin(), row.end(), KeyedNode{key, 0});
  };
  const auto own = at_or_after(index(item));
  if (own != row.end() && own->first == index(item)) return own->second;
  const auto added = at_or_after(goto_key(grammar_.head_of(item)));
  PARSEGEN_ASSERT(added != row.end() && added->first == goto_key(grammar_.head_of(item)));
  return added->second;
}

Lookaheads ItemLookaheads::of_reductions() const {
  Lookaheads result{pool_};
  for (const StateId state : automaton_.states.ids()) {
    for (const RuleId rule : automaton_.reductions(state))
      result.sets.push(id_of(state, grammar_.last_item(rule)));
    result.sets.end_row();
  }
  return result;
}

Lookaheads lalr_lookaheads(const Grammar& grammar, const Automaton& automaton) {
  return ItemLookaheads(grammar, automaton).of_reductions();
}

}  // namespace parsegen
