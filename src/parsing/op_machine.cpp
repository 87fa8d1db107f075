#include "parsing/op_machine.hpp"

#include <map>

namespace parsegen {
namespace {

template <class Range>
std::vector<std::uint32_t> shape_of(const Grammar& grammar, const Range& symbols) {
  std::vector<std::uint32_t> shape;
  shape.reserve(symbols.size());
  for (const auto symbol : symbols)
    shape.push_back(std::min(index(symbol), index(grammar.terminal_count())));
  return shape;
}

}  // namespace

OpMachine::OpMachine(const Grammar& grammar, OpTable table, bool checked)
    : grammar_(grammar),
      table_(std::move(table)),
      checked_(checked),
      is_marked_(grammar.symbol_count()) {
  std::vector<std::pair<std::uint32_t, RuleId>> shaped;
  std::vector<std::pair<SymbolId, SymbolId>> units;
  for (const RuleId rule : grammar.rules()) {
    if (is_unit(rule)) {
      units.emplace_back(grammar.body(rule).front(), grammar.head(rule));
    } else {
      shaped.emplace_back(shapes_.intern(shape_of(grammar, operator_body(grammar, rule))).first,
                          rule);
    }
  }
  rules_of_shape_ = Jagged<std::uint32_t, RuleId>::grouped(shapes_.size(), shaped);
  unit_heads_ = Jagged<SymbolId, SymbolId>::grouped(grammar.symbol_count(), units);
}

bool OpMachine::is_unit(RuleId rule) const {
  const Symbols body = operator_body(grammar_, rule);
  return body.size() == 1 && !grammar_.is_terminal(body.front());
}

bool OpMachine::derives(SymbolId nonterminal, std::uint32_t phrase) const {
  const Symbols heads = phrases_[phrase - index(grammar_.terminal_count())];
  return std::binary_search(heads.begin(), heads.end(), nonterminal);
}

bool OpMachine::fits(RuleId rule, Values handle) const {
  for (std::size_t i = 0; i < handle.size(); ++i) {
    if (checked_ && is_phrase(handle[i]) && !derives(grammar_.body(rule)[i], handle[i]))
      return false;
  }
  return true;
}

std::span<const RuleId> OpMachine::rules_shaped_like(Values handle) const {
  const std::uint32_t shape = shapes_.find(shape_of(grammar_, handle));
  return shape == none<std::uint32_t> ? std::span<const RuleId>{} : rules_of_shape_[shape];
}

std::vector<RuleId> OpMachine::rules_that_fit(Values handle) {
  const std::span<const RuleId> shaped = rules_shaped_like(handle);
  std::vector rules(shaped.begin(), shaped.end());
  for (std::size_t i = 0; checked_ && i < handle.size(); ++i) {
    if (!is_phrase(handle[i])) continue;
    const Symbols heads = phrases_[handle[i] - index(grammar_.terminal_count())];
    for (const SymbolId head : heads) is_marked_[head] = 1;
    std::erase_if(rules, [&](RuleId rule) { return is_marked_[grammar_.body(rule)[i]] == 0; });
    for (const SymbolId head : heads) is_marked_[head] = 0;
  }
  return rules;
}

Body OpMachine::heads_above(std::span<const RuleId> rules) {
  Body heads;
  const auto add = [&](SymbolId head) {
    if (std::exchange(is_marked_[head], 1) == 0) heads.push_back(head);
  };
  for (const RuleId rule : rules) add(grammar_.head(rule));
  // NOLINTNEXTLINE(modernize-loop-convert): the list grows
  for (std::size_t next = 0; next < heads.size(); ++next) {
    for (const SymbolId above : unit_heads_[heads[next]]) add(above);
  }
  for (const SymbolId head : heads) is_marked_[head] = 0;
  if (!std::is_sorted(heads.begin(), heads.end())) std::sort(heads.begin(), heads.end());
  return heads;
}

OpMachine::Reduction OpMachine::reduce(Values handle) {
  const auto [known, is_new] = known_handles_.intern(handle);
  if (!is_new) return known_reductions_[known];
  const std::vector<RuleId> rules = rules_that_fit(handle);
  known_reductions_.push_back(
      {rules.empty() ? none<RuleId> : rules.front(),
       index(grammar_.terminal_count()) + phrases_.intern(heads_above(rules)).first});
  return known_reductions_.back();
}

std::vector<RuleId> OpMachine::rules_down_to(SymbolId wanted, Values handle) const {
  const std::span<const RuleId> shaped = rules_shaped_like(handle);
  std::map<SymbolId, RuleId> reached_by{{wanted, none<RuleId>}};
  Body queue{wanted};
  for (std::size_t next = 0;; ++next) {
    const SymbolId head = queue.at(next);
    const auto last = std::find_if(shaped.begin(), shaped.end(), [&](RuleId rule) {
      return grammar_.head(rule) == head && fits(rule, handle);
    });
    if (last != shaped.end()) {
      std::vector<RuleId> upwards;
      for (RuleId rule = *last; rule != none<RuleId>; rule = reached_by[grammar_.head(rule)])
        upwards.push_back(rule);
      return {upwards.rbegin(), upwards.rend()};
    }
    for (const RuleId rule : grammar_.rules_of(head)) {
      if (is_unit(rule) && reached_by.try_emplace(grammar_.body(rule).front(), rule).second)
        queue.push_back(grammar_.body(rule).front());
    }
  }
}

std::vector<RuleId> OpMachine::exact_reductions(std::span<const RuleId> reported) {
  Jagged<std::size_t, std::uint32_t> handles;
  std::vector<std::uint32_t> phrases;
  for (const RuleId rule : reported) {
    handle_ = shape_of(grammar_, operator_body(grammar_, rule));
    for (auto value = handle_.rbegin(); value != handle_.rend(); ++value) {
      if (!is_phrase(*value)) continue;
      *value = phrases.back();
      phrases.pop_back();
    }
    phrases.push_back(reduce(handles[handles.add_row(handle_)]).phrase);
  }
  // Backwards, the reductions are a rightmost derivation, in which each nonterminal is known in
  // time.
  std::vector<RuleId> rightmost;
  Body waiting{grammar_.start()};
  for (std::size_t next = handles.size(); next-- > 0;) {
    const std::vector<RuleId> rules = rules_down_to(waiting.back(), handles[next]);
    waiting.pop_back();
    rightmost.insert(rightmost.end(), rules.begin(), rules.end());
    for (const SymbolId symbol : grammar_.body(rules.back())) {
      if (!grammar_.is_terminal(symbol)) waiting.push_back(symbol);
    }
  }
  return {rightmost.rbegin(), rightmost.rend()};
}

}  // namespace parsegen
