#include "explain/ambiguity_search.hpp"

#include <queue>

#include "analysis/derivable.hpp"

namespace parsegen {
namespace {

/// The part of two growing trees that decides how they can go on.
struct Frontier {
  StackSets::Id stack{};
  std::array<SymbolId, 2> roots{};
  /// The open leaves of each tree.
  std::array<Body, 2> open;
  /// The symbols on the stack that only the `deeper` tree covers so far.
  Body gap;
  std::uint32_t deeper = 0;
  bool has_token = false;
};

enum class MoveKind : std::uint8_t {
  start,
  climb,
  climb_both,
  expand,
  match,
  match_token,
  vanish_both
};

struct Move {
  MoveKind kind;
  std::uint32_t side = 0;
  std::uint32_t operand = 0;
};

class TwinSearch {
 public:
  TwinSearch(ExampleFacts& facts, StackSets& stacks, const AmbiguityQuery& query,
             std::int64_t& budget)
      : facts_(facts),
        grammar_(facts.grammar),
        stacks_(stacks),
        query_(query),
        budget_(budget),
        firsts_{grammar_.empty_terminal_set(), grammar_.empty_terminal_set()} {}

  std::optional<Twins> run() && {
    for (std::size_t pair = 0; pair < query_.items.size(); ++pair) start(pair);
    while (!queue_.empty() && budget_ > 0) {
      current_ = queue_.top().second;
      queue_.pop();
      unpack(current_);
      const Frontier& at = here_;
      const bool is_closed = at.open[0].empty() && at.open[1].empty();
      if (is_closed && at.gap.empty() && at.roots[0] == at.roots[1] &&
          (at.has_token || query_.token_can_follow(at.stack, at.roots[0])))
        return replay();
      at.open[0].empty() || at.open[1].empty() ? grow_upwards() : grow_downwards();
    }
    return std::nullopt;
  }

 private:
  struct Visit {
    std::uint32_t parent;
    Move move;
    /// The leaves that are settled, on the stack or matched, and the moves made.
    std::uint32_t leaves;
    std::uint32_t moves;
    std::uint32_t pair;
  };

  void start(std::size_t pair) {
    const std::array sketches{Sketch(facts_, query_.items[pair][0]),
                              Sketch(facts_, query_.items[pair][1])};
    next_.deeper = sketches[1].prefix().size() > sketches[0].prefix().size() ? 1 : 0;
    const Body& prefix = sketches[next_.deeper].prefix();
    next_.gap.assign(prefix.begin(),
                     prefix.end() - std::ssize(sketches[1 - next_.deeper].prefix()));
    next_.stack = stacks_.below(query_.stack, prefix, sketches[next_.deeper].root());
    next_.roots = {sketches[0].root(), sketches[1].root()};
    next_.open = {sketches[0].open_leaves(), sketches[1].open_leaves()};
    offer({MoveKind::start, 0, index(pair)}, prefix.size());
  }

  void grow_upwards() {
    const bool is_closed = here_.open[0].empty() && here_.open[1].empty();
    for (const std::uint32_t side : {0U, 1U}) {
      if (!here_.open[side].empty()) {
        if (all_flagged(here_.open[side], facts_.first.nullable))
          expand(side, facts_.vanishing[here_.open[side].front()]);
      } else if (!is_top_down() && (!is_closed || here_.gap.empty() || side != here_.deeper)) {
        for (const ItemId parent : facts_.occurrences[here_.roots[side]]) climb(side, parent);
      }
    }
    if (!is_top_down()) return;
    for (const ItemId parent : facts_.occurrences[here_.roots[0]]) climb_both(parent);
  }

  [[nodiscard]] bool is_top_down() const { return query_.stack == StackSets::any; }

  /// A top-down parser chooses at one node, so both trees have the same path above it. Separate
  /// paths could build the same tree twice.
  void climb_both(ItemId parent) {
    const Symbols after = grammar_.rest_of(parent).subspan(1);
    next_ = here_;
    next_.roots.fill(grammar_.head_of(parent));
    for (Body& open : next_.open) open.insert(open.end(), after.begin(), after.end());
    offer({MoveKind::climb_both, 0, index(parent)}, grammar_.dot_of(parent));
  }

  void climb(std::uint32_t side, ItemId parent) {
    // Nothing comes after accepting, which is always the first action.
    if (side == 0 && grammar_.is_accepting(query_.items[visits_[current_].pair][0])) return;
    const Symbols before = grammar_.before_dot(parent);
    const std::size_t known = side == here_.deeper ? 0 : std::min(before.size(), here_.gap.size());
    --budget_;
    if (!std::equal(before.end() - static_cast<std::ptrdiff_t>(known), before.end(),
                    here_.gap.end() - static_cast<std::ptrdiff_t>(known)))
      return;
    next_ = here_;
    next_.roots[side] = grammar_.head_of(parent);
    next_.open[side].assign(grammar_.rest_of(parent).begin() + 1, grammar_.rest_of(parent).end());
    next_.gap.resize(next_.gap.size() - known);
    const Symbols added = before.first(before.size() - known);
    if (side != here_.deeper && !next_.gap.empty()) {
      if (!stacks_.expects(next_.stack, next_.gap, next_.roots[side])) return;
    } else {
      next_.stack = stacks_.below(next_.stack, added, next_.roots[side]);
      next_.gap.insert(next_.gap.begin(), added.begin(), added.end());
      next_.deeper = next_.gap.empty() ? 0 : side;
    }
    offer({MoveKind::climb, side, index(parent)}, added.size());
  }

  void grow_downwards() {
    const std::array fronts{here_.open[0].front(), here_.open[1].front()};
    if (fronts[0] == fronts[1]) {
      match(fronts[0]);
      if (query_.tactic != Tactic::exhaustive || here_.open[0] == here_.open[1]) return;
      for (const std::uint32_t side : {0U, 1U}) expand_all(side);
      return;
    }
    // One side has to be expanded in any case, unless the other can start with it or vanish.
    const auto can_meet = [&](std::uint32_t side) {
      return !grammar_.is_terminal(fronts[side]) &&
             (facts_.first.nullable[fronts[side]] ||
              facts_.leads_to(fronts[1 - side])[fronts[side]] != none<ItemId>);
    };
    const std::array meets{can_meet(0), can_meet(1)};
    for (const std::uint32_t side : {0U, 1U}) {
      if (meets[side] || (side == 0 && !meets[1])) expand_all(side);
    }
  }

  void expand_all(std::uint32_t side) {
    for (const RuleId rule : grammar_.rules_of(here_.open[side].front())) {
      if (facts_.is_useful[rule]) expand(side, rule);
    }
  }

  void match(SymbolId symbol) {
    next_ = here_;
    for (Body& open : next_.open) open.erase(open.begin());
    if (here_.has_token) return offer({MoveKind::match}, 0);
    if (facts_.first.nullable[symbol]) offer({MoveKind::vanish_both}, 0);
    next_.has_token = true;
    if (facts_.can_start_with(symbol, query_.token)) offer({MoveKind::match_token}, 1);
  }

  void expand(std::uint32_t side, RuleId rule) {
    next_ = here_;
    Body& open = next_.open[side];
    open.insert(open.erase(open.begin()), grammar_.body(rule).begin(), grammar_.body(rule).end());
    offer({MoveKind::expand, side, index(rule)}, 0);
  }

  [[nodiscard]] bool can_agree() {
    std::array<bool, 2> vanishes{};
    for (const std::size_t side : {0, 1}) {
      clear(firsts_[side]);
      vanishes[side] = add_first(firsts_[side], next_.open[side], grammar_, facts_.first);
      if (!next_.has_token && !vanishes[side] && !has(firsts_[side], query_.token)) return false;
    }
    return vanishes[0] || vanishes[1] || overlap(firsts_[0], firsts_[1]);
  }

  void offer(Move move, std::size_t new_leaves) {
    constexpr std::uint32_t moves_per_leaf = 6;
    --budget_;
    if (next_.stack == StackSets::empty || !can_agree()) return;
    key_ = {index(next_.stack), index(next_.roots[0]), index(next_.roots[1]),
            (next_.gap.empty() ? 0 : 2 * next_.deeper) + (next_.has_token ? 1 : 0)};
    for (const Body* symbols : {&next_.open.front(), &next_.open.back(), &next_.gap}) {
      key_.push_back(index(symbols->size()));
      for (const SymbolId symbol : *symbols) key_.push_back(index(symbol));
    }
    budget_ -= static_cast<std::int64_t>(key_.size() / 8);
    if (!seen_.intern(key_).second) return;
    const Visit from =
        move.kind == MoveKind::start ? Visit{.pair = move.operand} : visits_[current_];
    visits_.push_back({current_, move, from.leaves + index(new_leaves), from.moves + 1, from.pair});
    // Leaves that both sides start with are as good as matched.
    const auto shared = std::mismatch(next_.open[0].begin(), next_.open[0].end(),
                                      next_.open[1].begin(), next_.open[1].end())
                            .first -
                        next_.open[0].begin();
    const auto lasting = [&](const Body& open) {
      return std::min(query_.tactic == Tactic::long_rules ? 1 : UINT32_MAX,
                      index(std::count_if(open.begin() + shared, open.end(), [&](SymbolId symbol) {
                        return query_.tactic == Tactic::exhaustive ||
                               !facts_.first.nullable[symbol];
                      })));
    };
    // Open leaves count on both sides, which favours trees that are nearly finished.
    const std::uint32_t leaves = visits_.back().leaves + lasting(next_.open[0]) +
                                 lasting(next_.open[1]) + index(next_.gap.size());
    queue_.emplace(moves_per_leaf * leaves + visits_.back().moves, visits_.size() - 1);
  }

  void unpack(std::uint32_t visit) {
    std::span<const std::uint32_t> key = seen_[visit];
    here_.stack = id_at<StackSets::Id>(key[0]);
    here_.roots = {id_at<SymbolId>(key[1]), id_at<SymbolId>(key[2])};
    here_.deeper = key[3] / 2;
    here_.has_token = key[3] % 2 == 1;
    key = key.subspan(4);
    for (Body* symbols : {&here_.open.front(), &here_.open.back(), &here_.gap}) {
      symbols->clear();
      for (const std::uint32_t symbol : key.subspan(1, key.front()))
        symbols->push_back(id_at<SymbolId>(symbol));
      key = key.subspan(1 + key.front());
    }
  }

  Twins replay() {
    std::vector<Move> moves;
    for (std::uint32_t visit = current_; moves.empty() || moves.back().kind != MoveKind::start;
         visit = visits_[visit].parent)
      moves.push_back(visits_[visit].move);
    const std::array<ItemId, 2>& items = query_.items[moves.back().operand];
    Twins twins{{Sketch(facts_, items[0]), Sketch(facts_, items[1])}, here_.has_token, items};
    for (auto move = moves.rbegin() + 1; move != moves.rend(); ++move) {
      if (move->kind == MoveKind::climb)
        twins.sketches[move->side].climb(id_at<ItemId>(move->operand));
      if (move->kind == MoveKind::expand)
        twins.sketches[move->side].expand(id_at<RuleId>(move->operand));
      for (Sketch& sketch : twins.sketches) {
        if (move->kind == MoveKind::climb_both) sketch.climb(id_at<ItemId>(move->operand));
        if (move->kind == MoveKind::vanish_both) sketch.vanish();
        if (move->kind != MoveKind::match && move->kind != MoveKind::match_token) continue;
        const std::size_t others = sketch.open_leaves().size() - 1;
        if (move->kind == MoveKind::match_token) sketch.lead_with(query_.token);
        for (std::size_t open = sketch.open_leaves().size(); open > others; --open) sketch.pass();
      }
    }
    return twins;
  }

  ExampleFacts& facts_;
  const Grammar& grammar_;
  StackSets& stacks_;
  const AmbiguityQuery& query_;
  std::int64_t& budget_;
  /// These two are parallel.
  Interner<std::uint32_t, std::uint32_t> seen_;
  std::vector<Visit> visits_;
  std::priority_queue<std::pair<std::uint32_t, std::uint32_t>,
                      std::vector<std::pair<std::uint32_t, std::uint32_t>>, std::greater<>>
      queue_;
  std::uint32_t current_ = 0;
  Frontier here_;
  Frontier next_;
  std::array<BitSet, 2> firsts_;
  std::vector<std::uint32_t> key_;
};

}  // namespace

std::optional<Twins> find_twins(ExampleFacts& facts, StackSets& stacks, const AmbiguityQuery& query,
                                std::int64_t& budget) {
  return TwinSearch(facts, stacks, query, budget).run();
}

}  // namespace parsegen
