#include "tables/lalr.hpp"

#include "tables/item_first.hpp"

namespace parsegen {

/// Most edges lead from a keyword list's goto to a complete item such as `name → ABORT •`, which
/// passes nothing on. Those stay out of the graph: once it is closed, `feed_keywords` visits them,
/// and skips a list that it has already fed with the same set.
class ItemLookaheads::Solver {
 public:
  explicit Solver(ItemLookaheads& result)
      : result_(result),
        grammar_(result.grammar_),
        automaton_(result.automaton_),
        item_first_(grammar_, pool_),
        target_on_(grammar_.symbol_count(), none<StateId>),
        node_on_(grammar_.symbol_count()) {
    for (const SymbolId head : target_on_.ids()) {
      for (const RuleId rule : grammar_.rules_of(head)) {
        const Symbols body = grammar_.body(rule);
        if (body.empty()) continue;
        (body.size() == 1 && grammar_.is_terminal(body.front()) ? keywords_ : openings_)
            .push({grammar_.first_item(rule), body.front()});
      }
      keywords_.end_row();
      openings_.end_row();
    }
  }

  void run() {
    for (const ItemId item : automaton_.kernel(StateId{0}))
      insert(sets()[result_.node_of(StateId{0}, item)], grammar_.end_marker());
    for (const StateId state : automaton_.states.ids()) link(state);
    close_over(Graph::grouped(result_.first_node_.back() + 1, std::exchange(edges_, {})), sets());
    for (const StateId state : automaton_.states.ids()) feed_keywords(state);
  }

 private:
  struct Opening {
    ItemId item;
    SymbolId symbol;
  };

  BitMatrix& sets() { return result_.sets_; }

  void enter(StateId state) {
    for (const StateId target : automaton_.targets[std::exchange(entered_, state)])
      target_on_[automaton_.symbol(target)] = none<StateId>;
    for (const StateId target : automaton_.targets[state])
      target_on_[automaton_.symbol(target)] = target;
    Node node = result_.first_node_[index(state)] + index(automaton_.kernel(state).size());
    for (const SymbolId nonterminal : result_.gotos_[state]) node_on_[nonterminal] = node++;
  }

  /// The node of the item once its dot has moved over `symbol`; a spare one if that state was
  /// dropped.
  [[nodiscard]] Node moved_node(ItemId item, SymbolId symbol) const {
    const StateId target = target_on_[symbol];
    if (target == none<StateId>) return result_.first_node_.back();
    const Items kernel = automaton_.kernel(target);
    const auto position = std::find(kernel.begin(), kernel.end(), offset(item, 1)) - kernel.begin();
    return result_.first_node_[index(target)] + index(position);
  }

  void link(StateId state) {
    enter(state);
    Node node = result_.first_node_[index(state)];
    for (const ItemId item : automaton_.kernel(state)) {
      const SymbolId next = grammar_.after_dot(item);
      if (next != none<SymbolId> && !grammar_.is_accepting(item)) link_item(node, item, next);
      ++node;
    }
    for (const SymbolId nonterminal : result_.gotos_[state]) {
      for (const Opening& opening : openings_[nonterminal])
        link_item(node, opening.item, opening.symbol);
      ++node;
    }
  }

  void link_item(Node node, ItemId item, SymbolId next) {
    edges_.emplace_back(moved_node(item, next), node);
    if (grammar_.is_terminal(next)) return;
    unite(sets()[node_on_[next]], pool_[item_first_.first(item)]);
    if (item_first_.passes_on(item)) edges_.emplace_back(node_on_[next], node);
  }

  void feed_keywords(StateId state) {
    if (result_.gotos_[state].empty()) return;
    enter(state);
    for (const SymbolId nonterminal : result_.gotos_[state]) {
      if (keywords_[nonterminal].empty()) continue;
      const Bits follow = sets()[node_on_[nonterminal]];
      const SetId id = pool_.intern(follow).first;
      for (const Opening& keyword : keywords_[nonterminal]) {
        const Node node = moved_node(keyword.item, keyword.symbol);
        if (std::exchange(last_fed_[node], id) != id) unite(sets()[node], follow);
      }
    }
  }

  ItemLookaheads& result_;
  const Grammar& grammar_;
  const Automaton& automaton_;
  SetPool pool_;
  ItemFirst item_first_;
  /// Each nonterminal's rules of one terminal, and its other rules that are not empty.
  Jagged<SymbolId, Opening> keywords_;
  Jagged<SymbolId, Opening> openings_;
  IdVector<SymbolId, StateId> target_on_;
  IdVector<SymbolId, Node> node_on_;
  std::vector<SetId> last_fed_ = std::vector<SetId>(result_.first_node_.back() + 1, none<SetId>);
  StateId entered_{0};
  Edges edges_;
};

ItemLookaheads::ItemLookaheads(const Grammar& grammar, const Automaton& automaton)
    : grammar_(grammar), automaton_(automaton), first_node_{0} {
  for (const StateId state : automaton.states.ids()) {
    for (const StateId target : automaton.targets[state]) {
      if (!grammar.is_terminal(automaton.symbol(target))) gotos_.push(automaton.symbol(target));
    }
    const std::span<SymbolId> row = gotos_[gotos_.end_row()];
    std::sort(row.begin(), row.end());
    first_node_.push_back(first_node_.back() + index(automaton.kernel(state).size() + row.size()));
  }
  sets_ = BitMatrix(first_node_.back() + 1, grammar.terminal_count());
  Solver(*this).run();
}

Node ItemLookaheads::node_of(StateId state, ItemId item) const {
  const Items kernel = automaton_.kernel(state);
  const auto found = std::find(kernel.begin(), kernel.end(), item);
  if (found == kernel.end()) return goto_node(state, grammar_.head(grammar_.rule_of(item)));
  return first_node_[index(state)] + index(found - kernel.begin());
}

Node ItemLookaheads::goto_node(StateId state, SymbolId nonterminal) const {
  const Symbols row = gotos_[state];
  const auto position = std::lower_bound(row.begin(), row.end(), nonterminal) - row.begin();
  return first_node_[index(state) + 1] - index(row.size()) + index(position);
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
