#include "views/grammar_view.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {

std::vector<std::string> numbered_rules(const Grammar& grammar, bool augmented) {
  const IdRange<RuleId> rules =
      augmented && !grammar.is_already_augmented() ? grammar.all_rules() : grammar.rules();
  const std::size_t digits = std::to_string(grammar.number(rules[rules.size() - 1])).size();
  std::vector<std::string> lines;
  for (const RuleId rule : rules)
    lines.push_back(
        formatted("{:>{}}. {}", grammar.number(rule), digits, rule_text(grammar, rule)));
  return lines;
}

std::vector<std::string> rule_key(const Grammar& grammar, bool augmented) {
  std::vector<std::string> lines = numbered_rules(grammar, augmented);
  lines.insert(lines.begin(), "Rules");
  return lines;
}

void write_rule(JsonWriter& json, const Grammar& grammar, RuleId rule) {
  json.key("number").value(grammar.number(rule));
  json.key("lhs").value(grammar.name(grammar.head(rule)));
  write_names(json.key("rhs"), grammar, grammar.body(rule));
}

void write_grammar(JsonWriter& json, const Grammar& grammar) {
  json.key("start").value(grammar.name(grammar.start()));
  if (grammar.starts().size() > 1) write_names(json.key("starts"), grammar, grammar.starts());
  write_names(json.key("terminals"), grammar, grammar.terminals());
  write_names(json.key("nonterminals"), grammar, grammar.nonterminals());
  json.key("rules").objects(grammar.rules(), [&](RuleId rule) { write_rule(json, grammar, rule); });
}

Table rule_table(const Grammar& grammar) {
  return {.columns = {{"Rule"}, {"Head"}, {"Body"}},
          .row_count = grammar.rules().size(),
          .row = [&](std::size_t which) {
            const RuleId rule = grammar.rules()[which];
            return row_of({std::to_string(grammar.number(rule)), grammar.name(grammar.head(rule)),
                           body_text(grammar, rule)});
          }};
}

}  // namespace parsegen
