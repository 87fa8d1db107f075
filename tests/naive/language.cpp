#include "naive/language.hpp"

#include <utility>

namespace parsegen::naive {
namespace {

using Counts = std::map<std::string, int>;

bool has_ended(const std::string& string) {
  return string.ends_with('$');
}

std::string tokens_of(const std::string& string) {
  return string.substr(0, string.find('$'));
}

/// One final `$` stands for any number of end markers, and no token can come after it.
Counts concatenated(const Counts& heads, const Counts& tails, std::size_t length, bool truncates) {
  Counts result;
  for (const auto& [head, head_count] : heads) {
    const std::string front = tokens_of(head);
    for (const auto& [tail, tail_count] : tails) {
      const std::string back = tokens_of(tail);
      if (has_ended(head) && !back.empty()) continue;
      if (!truncates && front.size() + back.size() > length) continue;
      const char* end = has_ended(head) || has_ended(tail) ? "$" : "";
      int& count = result[(front + back).substr(0, length) + end];
      count = std::min(2, count + head_count * tail_count);
    }
  }
  return result;
}

Counts derive(const Grammar& grammar, std::size_t length, bool truncates) {
  IdVector<SymbolId, Counts> derived(grammar.symbol_count());
  for (const SymbolId terminal : grammar.terminals_and_end()) {
    if (terminal != grammar.error_token()) derived[terminal] = {{grammar.name(terminal), 1}};
  }
  for (bool changed = true; std::exchange(changed, false);) {
    for (const SymbolId head : grammar.nonterminals()) {
      Counts all;
      for (const RuleId rule : grammar.rules_of(head)) {
        Counts strings{{"", 1}};
        for (const SymbolId symbol : grammar.body(rule))
          strings = concatenated(strings, derived[symbol], length, truncates);
        for (const auto& [string, count] : strings) all[string] = std::min(2, all[string] + count);
      }
      changed = std::exchange(derived[head], all) != all || changed;
    }
  }
  Counts inputs;
  for (const auto& [string, count] : derived[grammar.start()])
    inputs[tokens_of(string)] = std::min(2, inputs[tokens_of(string)] + count);
  return inputs;
}

}  // namespace

Counts tree_counts(const Grammar& grammar, std::size_t length) {
  return derive(grammar, length, false);
}

std::set<std::string> sentences(const Grammar& grammar, std::size_t length) {
  std::set<std::string> result;
  for (const auto& [sentence, count] : tree_counts(grammar, length)) result.insert(sentence);
  return result;
}

std::set<std::string> prefixes(const Grammar& grammar, std::size_t length) {
  std::set<std::string> result;
  for (const auto& [start, count] : derive(grammar, length, true)) {
    for (std::size_t size = 0; size <= start.size(); ++size) result.insert(start.substr(0, size));
  }
  return result;
}

std::vector<std::string> all_strings(const Grammar& grammar, std::size_t length) {
  std::vector<std::string> strings{""};
  for (std::size_t next = 0; next < strings.size() && strings[next].size() < length; ++next) {
    for (const SymbolId terminal : grammar.terminals()) {
      if (terminal != grammar.error_token())
        strings.push_back(strings[next] + grammar.name(terminal));
    }
  }
  return strings;
}

}  // namespace parsegen::naive
