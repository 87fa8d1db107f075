#include "tables/op_table.hpp"

#include "support/text.hpp"
#include "tables/conflicts.hpp"

namespace parsegen {
namespace {

/// Calls `relate` with each relation that a body gives rise to.
template <class Relate>
void for_each_relation(const Grammar& grammar, const OperatorSets& sets, Symbols body,
                       Relate relate) {
  for (std::size_t i = 0; i + 1 < body.size(); ++i) {
    const SymbolId left = body[i];
    const SymbolId right = body[i + 1];
    if (!grammar.is_terminal(left)) {
      for_each_member(sets.trailing[left], [&](SymbolId last) { relate(last, right, takes); });
    } else if (grammar.is_terminal(right)) {
      relate(left, right, equals);
    } else {
      for_each_member(sets.leading[right], [&](SymbolId first) { relate(left, first, yields); });
      if (i + 2 < body.size()) relate(left, body[i + 2], equals);
    }
  }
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
    : sets_(operator_sets(grammar)), width_(grammar.terminal_count()), cells_(width_ * width_) {
  const auto relate = [&](SymbolId left, SymbolId right, Relation relation) {
    cells_[index(left) * width_ + index(right)] |= relation;
  };
  for (const RuleId rule : grammar.rules())
    for_each_relation(grammar, sets_, operator_body(grammar, rule), relate);
  for_each_relation(grammar, sets_, Body{grammar.end_marker(), grammar.start()}, relate);
  for_each_relation(grammar, sets_, Body{grammar.start(), grammar.end_marker()}, relate);
  for (const SymbolId left : grammar.terminals()) {
    for (const SymbolId right : grammar.terminals()) {
      if (std::popcount(at(left, right)) > 1) settle(grammar, left, right);
    }
  }
}

void OpTable::settle(const Grammar& grammar, SymbolId left, SymbolId right) {
  std::uint8_t& cell = cells_[index(left) * width_ + index(right)];
  const OpCell before{left, right, cell};
  const auto outcome =
      compare_precedence(grammar.symbol(left).precedence, grammar.symbol(right).precedence);
  if (outcome && (cell & takes) != 0) {
    cell = *outcome == Outcome::shift    ? static_cast<Relation>(cell & ~takes)
           : *outcome == Outcome::reduce ? takes
                                         : unrelated;
    settled.push_back(before);
  }
  if (std::popcount(cell) > 1) conflicts.push_back({left, right, cell});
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
    for_each_relation(grammar, sets_, body, [&](SymbolId a, SymbolId b, Relation given) {
      found = found || (a == left && b == right && given == relation);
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
