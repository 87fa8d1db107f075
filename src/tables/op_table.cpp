#include "tables/op_table.hpp"

#include "support/text.hpp"
#include "tables/conflicts.hpp"

namespace parsegen {
namespace {

/// The grid then takes at most 256 KB.
constexpr std::size_t widest_relation_grid = 512;

/// Calls `relate` with each relation that a body gives rise to. A nonterminal on the left stands
/// for its TRAILING set, and on the right for its LEADING set.
template <class Relate>
void for_each_relation(const Grammar& grammar, Symbols body, Relate relate) {
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    const SymbolId left = body[i];
    const SymbolId right = body[i + 1];
    if (!grammar.is_terminal(left)) {
      relate(left, right, takes);
    } else if (grammar.is_terminal(right)) {
      relate(left, right, equals);
    } else {
      relate(left, right, yields);
      if (i + 2 < body.size()) relate(left, body[i + 2], equals);
    }
  }
}

/// In `all_relations`.
std::size_t place_of(Relation relation) {
  return static_cast<std::size_t>(std::countr_zero(std::uint8_t{relation}));
}

}  // namespace

std::string relations_text(std::uint8_t relations) {
  std::string text;
  for (const Relation relation : all_relations) {
    if ((relations & relation) != 0)
      text.append(text.empty() ? "" : "/")
          .append(relation == yields   ? "⋖"
                  : relation == equals ? "≐"
                                       : "⋗");
  }
  return text;
}

OpTable::OpTable(const Grammar& grammar)
    : sets_(operator_sets(grammar)),
      pool_(sets_.leading.pool),
      rows_(grammar.terminal_count()),
      width_(grammar.terminal_count()) {
  relate(grammar);
  for (const SymbolId left : grammar.terminals()) settle_row(grammar, left);
  if (width_ > widest_relation_grid) return;
  grid_.resize(width_ * width_);
  for (const SymbolId left : rows_.ids()) {
    for (const SymbolId right : related_to(left))
      grid_[index(left) * width_ + index(right)] = look_up(left, right);
  }
}

/// Each relation is a graph problem. A symbol takes precedence over what follows it in a body, and
/// over all that a head does whose TRAILING set it adds to.
void OpTable::relate(const Grammar& grammar) {
  std::array<Seeds, 3> seeds;
  const auto add = [&](SymbolId left, SymbolId right, Relation relation) {
    const SetId rights = relation == yields ? sets_.leading.id(right) : pool_.singleton(right);
    seeds[place_of(relation)].emplace_back(index(left), rights);
  };
  std::array<Edges, 3> edges;
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = operator_body(grammar, rule);
    for_each_relation(grammar, body, add);
    const std::size_t trailing = grammar.is_terminal(body.back()) || body.size() == 1 ? 1 : 2;
    for (const SymbolId symbol : body.last(trailing))
      edges[place_of(takes)].emplace_back(index(symbol), index(grammar.head(rule)));
  }
  const SymbolId end = grammar.end_marker();
  if (grammar.settings().marks_both_ends) {
    const SymbolId sentence = grammar.body(grammar.start_rules().front()).front();
    for_each_relation(grammar, Body{end, sentence, end}, add);
  } else {
    for_each_relation(grammar, Body{end, grammar.start()}, add);
    for_each_relation(grammar, Body{grammar.start(), end}, add);
  }
  for (std::size_t place = 0; place < seeds.size(); ++place) {
    const std::vector<SetId> rights =
        pool_.close_over(Graph::grouped(grammar.symbol_count(), edges[place]), seeds[place]);
    for (const SymbolId left : rows_.ids()) rows_[left][place] = rights[index(left)];
  }
}

void OpTable::settle_row(const Grammar& grammar, SymbolId left) {
  RelatedSets& row = rows_[left];
  const auto clash = [&](Relation one, Relation other) {
    return overlap(pool_[row[place_of(one)]], pool_[row[place_of(other)]]);
  };
  if (!clash(yields, takes) && !clash(yields, equals) && !clash(equals, takes)) return;
  std::array<UnionBuilder, 3> kept;
  for (const SymbolId right : related_to(left)) {
    std::uint8_t cell = look_up(left, right);
    if (std::popcount(cell) > 1 && grammar.terminals().contains(right))
      cell = settle(grammar, {left, right, cell});
    for (const Relation relation : all_relations) {
      if ((cell & relation) != 0) kept[place_of(relation)].add(word_of(right));
    }
  }
  for (std::size_t i = 0; i < row.size(); ++i) row[i] = pool_.intern(kept[i].take());
}

std::uint8_t OpTable::settle(const Grammar& grammar, OpCell cell) {
  const auto outcome = compare_precedence(grammar.symbol(cell.left).precedence,
                                          grammar.symbol(cell.right).precedence);
  if (outcome && (cell.relations & takes) != 0) {
    settled.push_back(cell);
    cell.relations = *outcome == Outcome::shift    ? static_cast<Relation>(cell.relations & ~takes)
                     : *outcome == Outcome::reduce ? takes
                                                   : unrelated;
  }
  if (std::popcount(cell.relations) > 1) conflicts.push_back(cell);
  return cell.relations;
}

std::uint8_t OpTable::look_up(SymbolId left, SymbolId right) const {
  std::uint8_t cell = unrelated;
  for (const Relation relation : all_relations) {
    if (has(pool_[rows_[left][place_of(relation)]], right)) cell |= relation;
  }
  return cell;
}

Body OpTable::related_to(SymbolId left) const {
  SparseSet rights;
  for (const SetId set : rows_[left]) unite(rights, pool_[set]);
  return members(rights);
}

Relation OpTable::choice(SymbolId left, SymbolId right) const {
  const std::uint8_t cell = at(left, right);
  return (cell & equals) != 0   ? equals
         : (cell & yields) != 0 ? yields
                                : static_cast<Relation>(cell);
}

RuleId OpTable::cause(const Grammar& grammar, SymbolId left, SymbolId right,
                      Relation relation) const {
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = operator_body(grammar, rule);
    if (!contains(body, relation == takes ? right : left)) continue;
    bool found = false;
    for_each_relation(grammar, body, [&](SymbolId a, SymbolId b, Relation given) {
      if (found || given != relation) return;
      found = (given == takes ? has(sets_.trailing[a], left) : a == left) &&
              (given == yields ? has(sets_.leading[b], right) : b == right);
    });
    if (found) return rule;
  }
  return none<RuleId>;
}

void warn_of_unary_operators(const Grammar& grammar, const OpTable& table,
                             Diagnostics& diagnostics) {
  SymbolFlags is_settled(grammar.terminal_count());
  SymbolFlags is_infix(grammar.terminal_count());
  for (const OpCell& cell : table.settled) is_settled[cell.right] = true;
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.body(rule);
    if (body.size() > 1 && !grammar.is_terminal(body[0])) is_infix[body[1]] = true;
  }
  for (const RuleId rule : grammar.rules()) {
    const SymbolId first = grammar.body(rule).front();
    if (!grammar.is_terminal(first) || !is_infix[first] || !is_settled[first]) continue;
    diagnostics.warning("unary-operator", grammar.notes(rule).place,
                        formatted("{} is also a binary operator, and the relations cannot tell the "
                                  "two apart, so some sentences may be rejected",
                                  code(grammar.name(first))),
                        "give the unary operator a terminal of its own");
  }
}

}  // namespace parsegen
