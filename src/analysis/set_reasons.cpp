#include "analysis/set_reasons.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

Node node_of(SetKind set, SymbolId symbol) {
  return 2 * index(symbol) + (set == SetKind::follow ? 1 : 0);
}

std::uint64_t fact_key(Node set, SymbolId terminal) {
  return std::uint64_t{set} << 32 | index(terminal);
}

}  // namespace

SetReasons::SetReasons(const Grammar& grammar, const SymbolFlags& nullable, const Limits& limits)
    : grammar_(grammar),
      work_(limits.output, "explaining the sets"),
      flows_from_(2 * grammar.symbol_count()) {
  for (const SymbolId start : grammar.starts())
    learn(node_of(SetKind::follow, start), grammar.end_marker(), {});
  for (const RuleId rule : grammar.rules()) add_flows(rule, nullable);
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < facts_.size(); ++next) {
    const auto [set, terminal] = facts_[next];
    for (const Flow& flow : flows_from_[set]) learn(flow.into, terminal, flow.reason);
  }
}

void SetReasons::add_flows(RuleId rule, const SymbolFlags& nullable) {
  const auto flow_from_start_of = [&](Symbols symbols, Node into) {
    const Symbols corners = left_corners(symbols, nullable);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      add_flow(into, {rule, corners[i], SetKind::first, corners.first(i)});
    }
    return corners.empty() || nullable[corners.back()];
  };
  const SymbolId head = grammar_.head(rule);
  const Symbols body = grammar_.body(rule);
  flow_from_start_of(body, node_of(SetKind::first, head));
  for (std::size_t i = 0; i < body.size(); ++i) {
    if (grammar_.is_terminal(body[i])) continue;
    const Node follow = node_of(SetKind::follow, body[i]);
    const Symbols rest = body.subspan(i + 1);
    if (flow_from_start_of(rest, follow)) add_flow(follow, {rule, head, SetKind::follow, rest});
  }
}

void SetReasons::add_flow(Node into, const SetReason& reason) {
  if (grammar_.is_terminal(reason.source)) return learn(into, reason.source, reason);
  work_.add();
  const Node from = node_of(reason.source_set, reason.source);
  if (linked_.emplace(from, into).second) flows_from_[from].push_back({into, reason});
}

void SetReasons::learn(Node set, SymbolId terminal, const SetReason& reason) {
  if (!reasons_.try_emplace(fact_key(set, terminal), reason).second) return;
  work_.add();
  facts_.emplace_back(set, terminal);
}

const SetReason& SetReasons::reason(SetKind set, SymbolId nonterminal, SymbolId terminal) const {
  return reasons_.at(fact_key(node_of(set, nonterminal), terminal));
}

std::string SetReasons::explain(SetKind set, SymbolId nonterminal, SymbolId terminal) const {
  const SetReason& why = reason(set, nonterminal, terminal);
  const std::string& owner = grammar_.name(nonterminal);
  if (why.rule == none<RuleId>) return formatted("{} is the start symbol", owner);
  const std::string source = symbol_text(grammar_, why.source);
  std::string text;
  if (why.source_set == SetKind::follow) {
    text = formatted("from FOLLOW({}): {} ends the body", source, owner);
  } else {
    if (!grammar_.is_terminal(why.source)) text = formatted("from FIRST({}): ", source);
    text += set == SetKind::first ? source + " starts the body" : source + " comes after " + owner;
  }
  if (!why.vanishing.empty())
    text += formatted(" when {} ⇒* ε", symbols_text(grammar_, why.vanishing));
  return text;
}

}  // namespace parsegen
