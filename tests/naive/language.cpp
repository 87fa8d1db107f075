#include "naive/language.hpp"

#include <utility>

namespace parsegen::naive {
namespace {

using Counts = std::map<std::string, int>;

Counts concatenated(const Counts& heads, const Counts& tails, std::size_t length, bool truncates) {
  Counts result;
  for (const auto& [head, head_count] : heads) {
    for (const auto& [tail, tail_count] : tails) {
      if (!truncates && head.size() + tail.size() > length) continue;
      int& count = result[(head + tail).substr(0, length)];
      count = std::min(2, count + head_count * tail_count);
    }
  }
  return result;
}

Counts derive(const Grammar& grammar, std::size_t length, bool truncates) {
  IdVector<SymbolId, Counts> derived(grammar.symbol_count());
  for (const SymbolId terminal : grammar.terminals())
    derived[terminal] = {{grammar.name(terminal), 1}};
  derived[grammar.end_marker()] = {{"", 1}};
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
  return derived[grammar.start()];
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
    for (const SymbolId terminal : grammar.terminals())
      strings.push_back(strings[next] + grammar.name(terminal));
  }
  return strings;
}

}  // namespace parsegen::naive
