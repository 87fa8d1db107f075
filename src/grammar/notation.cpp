#include "grammar/notation.hpp"

#include "grammar/names.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

std::string opening_marker(const Grammar& grammar, RuleId rule) {
  return grammar.is_framed(rule) ? grammar.name(grammar.end_marker()) + " " : "";
}

}  // namespace

std::string symbol_text(const Grammar& grammar, SymbolId symbol) {
  const std::string& name = grammar.name(symbol);
  const bool confusing = contains(name, ' ') || name == "•" || name == "→";
  const bool is_plain = name == grammar.symbol(symbol).spelling;
  return confusing && is_plain && grammar.is_terminal(symbol) ? in_quotes(name) : name;
}

std::string symbols_text(const Grammar& grammar, Symbols symbols) {
  if (symbols.empty()) return "ε";
  return join(symbols, " ", [&](SymbolId symbol) { return symbol_text(grammar, symbol); });
}

std::string body_text(const Grammar& grammar, RuleId rule) {
  return opening_marker(grammar, rule) + symbols_text(grammar, grammar.body(rule));
}

std::string rule_text(const Grammar& grammar, RuleId rule) {
  return grammar.name(grammar.head(rule)) + " → " + body_text(grammar, rule);
}

std::string numbered_rule(const Grammar& grammar, RuleId rule) {
  return formatted("{}. {}", grammar.number(rule), rule_text(grammar, rule));
}

std::string rule_reference(const Grammar& grammar, RuleId rule) {
  return formatted("rule {}, {}", grammar.number(rule), code(rule_text(grammar, rule)));
}

std::string item_text(const Grammar& grammar, ItemId item) {
  const RuleId rule = grammar.rule_of(item);
  const Symbols before = grammar.body(rule).first(grammar.dot_of(item));
  const Symbols after = grammar.rest_of(item);
  std::string text = grammar.name(grammar.head(rule)) + " → " + opening_marker(grammar, rule);
  if (!before.empty()) text += symbols_text(grammar, before) + " ";
  text += "•";
  if (!after.empty()) text += " " + symbols_text(grammar, after);
  return text;
}

std::string set_text(const Grammar& grammar, SparseBits terminals, bool with_empty) {
  std::string text = join(members(terminals), ", ", [&](SymbolId symbol) {
    return grammar.name(symbol) == "," ? "','" : symbol_text(grammar, symbol);
  });
  if (with_empty) text += text.empty() ? "ε" : ", ε";
  return text.empty() ? "{ }" : "{ " + text + " }";
}

std::string symbol_code(const Grammar& grammar, SymbolId symbol) {
  return code(grammar.name(symbol));
}

std::string symbol_list(const Grammar& grammar, Symbols symbols, std::string_view conjunction) {
  std::vector<std::string> names;
  for (const SymbolId symbol : symbols) names.push_back(symbol_code(grammar, symbol));
  return listed(std::move(names), conjunction);
}

}  // namespace parsegen
