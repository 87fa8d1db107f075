#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "grammar/grammar.hpp"

namespace parsegen {

/// "1. E → E + T" for each rule; if `augmented`, also for the added start rule.
[[nodiscard]] std::vector<std::string> numbered_rules(const Grammar& grammar, bool augmented);
/// The same under a title, to stand beside a table.
[[nodiscard]] std::vector<std::string> rule_key(const Grammar& grammar, bool augmented);

/// A row for each rule. It refers to the grammar.
[[nodiscard]] Table rule_table(const Grammar& grammar);

template <class Range>
void write_names(JsonWriter& json, const Grammar& grammar, const Range& symbols) {
  json.array(symbols, [&](SymbolId symbol) { json.value(grammar.key(symbol)); });
}

template <class Range>
void write_rule_numbers(JsonWriter& json, const Grammar& grammar, const Range& rules) {
  json.array(rules, [&](RuleId rule) { json.value(grammar.number(rule)); });
}

template <class Range>
void write_numbers(JsonWriter& json, const Range& ids) {
  json.array(ids, [&](auto id) { json.value(index(id)); });
}

/// The members of a rule's object.
void write_rule(JsonWriter& json, const Grammar& grammar, RuleId rule);
/// The members of a grammar's object.
void write_grammar(JsonWriter& json, const Grammar& grammar);

}  // namespace parsegen
