#include "grammar/grammar.hpp"

#include <algorithm>

#include "grammar/names.hpp"
#include "grammar/symbol_order.hpp"
#include "support/text.hpp"

namespace parsegen {

std::string_view directive_for(Associativity associativity) {
  constexpr std::string_view directives[] = {"%precedence", "%left", "%right", "%nonassoc"};
  return directives[static_cast<std::size_t>(associativity)];
}

Grammar::Grammar(Draft draft) {
  put_symbols_in_order(draft);
  symbols_ = std::move(draft.symbols);
  starts_ = std::move(draft.starts);
  settings_ = std::move(draft.settings);
  names_ = unique_names(symbols_);
  for (const SymbolId id : symbols_.ids()) {
    if (symbols_[id].is_terminal()) ++terminal_count_;
    if (symbols_[id].kind == SymbolKind::end_marker) end_marker_ = id;
    if (symbols_[id].kind == SymbolKind::error_token) error_token_ = id;
  }
  add_rules(std::move(draft.rules));
  // A rewriting may have taken away the form that these settings need.
  const bool can_augment = start_rule_can_augment();
  settings_.is_augmented = settings_.is_augmented && can_augment && head(RuleId{1}) == start();
  settings_.marks_both_ends = settings_.marks_both_ends && can_augment &&
                              body(rules_of(start()).front()).back() == end_marker_;
  already_augmented_ = settings_.is_augmented || settings_.marks_both_ends ||
                       (can_augment && name(start()).ends_with('\''));
}

void Grammar::add_rules(std::vector<DraftRule> written) {
  const auto add_start_rule = [&](std::size_t which) {
    Body body{starts_[which]};
    const SymbolId selector = id_at<SymbolId>(terminal_count_ - starts_.size() + which);
    if (starts_.size() > 1) body.insert(body.begin(), selector);
    add_rule({added_start(), std::move(body)});
  };
  written_rules_ = written.size();
  rules_.reserve(written.size() + starts_.size());
  notes_.reserve(written.size() + starts_.size());
  add_start_rule(0);
  for (DraftRule& rule : written) add_rule(std::move(rule));
  for (std::size_t which = 1; which < starts_.size(); ++which) add_start_rule(which);

  std::vector<std::pair<SymbolId, RuleId>> heads;
  heads.reserve(rules_.size());
  for (const RuleId rule : all_rules()) heads.emplace_back(head(rule), rule);
  rules_of_ = Jagged<SymbolId, RuleId>::grouped(symbol_count(), heads);
}

void Grammar::add_rule(DraftRule rule) {
  SymbolId ranking = rule.notes.precedence_of;
  if (ranking == none<SymbolId> && settings_.default_precedence) {
    for (const SymbolId symbol : rule.body) {
      if (is_terminal(symbol)) ranking = symbol;
      if (settings_.ranking == Ranking::lemon && symbols_[symbol].precedence) break;
    }
  }
  const RuleId id =
      rules_.add({rule.head, id_at<ItemId>(item_count()), index(rule.body.size()), ranking});
  notes_.push_back(std::move(rule.notes));
  after_dot_.insert(after_dot_.end(), rule.body.begin(), rule.body.end());
  after_dot_.push_back(none<SymbolId>);
  rule_of_.resize(item_count(), id);
}

bool Grammar::start_rule_can_augment() const {
  if (starts_.size() > 1 || rules_of(start()).size() != 1) return false;
  Symbols symbols = body(rules_of(start()).front());
  if (!symbols.empty() && symbols.back() == end_marker_)
    symbols = symbols.first(symbols.size() - 1);
  const bool only_in_rule_zero = std::count(after_dot_.begin(), after_dot_.end(), start()) == 1;
  return symbols.size() == 1 && !is_terminal(symbols.front()) && only_in_rule_zero;
}

Precedence Grammar::precedence(RuleId rule) const {
  const SymbolId ranking = precedence_symbol(rule);
  return ranking == none<SymbolId> ? Precedence{} : symbols_[ranking].precedence;
}

bool Grammar::is_accepting(ItemId item) const {
  const SymbolId rule_head = head_of(item);
  if (already_augmented_) return rule_head == start() && dot_of(item) == 1;
  return rule_head == added_start() && after_dot(item) == none<SymbolId>;
}

Draft Grammar::draft() const {
  Draft result{symbols_, {}, starts_, settings_};
  result.rules.reserve(written_rules_);
  for (const RuleId rule : rules()) {
    result.rules.push_back({head(rule), Body(body(rule).begin(), body(rule).end()), notes(rule)});
  }
  return result;
}

bool Grammar::has_precedence() const {
  return std::any_of(symbols_.begin(), symbols_.end(),
                     [](const Symbol& symbol) { return symbol.precedence.level != 0; });
}

Grammar Grammar::without_precedence() const {
  Draft plain = draft();
  for (Symbol& symbol : plain.symbols) symbol.precedence = {};
  for (DraftRule& rule : plain.rules) rule.notes.precedence_of = none<SymbolId>;
  return Grammar(std::move(plain));
}

}  // namespace parsegen
