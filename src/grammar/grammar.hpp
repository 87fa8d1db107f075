#pragma once

#include <span>
#include <string>
#include <vector>

#include "grammar/draft.hpp"
#include "support/bits.hpp"
#include "support/jagged.hpp"

namespace parsegen {

using Symbols = std::span<const SymbolId>;

/// The item with its dot one symbol earlier.
[[nodiscard]] constexpr ItemId item_before(ItemId item) {
  return id_at<ItemId>(index(item) - 1);
}

/// An immutable context-free grammar.
///
/// Symbol ids run: terminals in table order, `$`, terminals that no table shows, nonterminals in
/// the order of their rules, and the added start symbol. The written rules have ids from 1; the
/// added start symbol has rule 0, and with several start symbols also rules after the written ones.
/// A rule's items are consecutive, so moving the dot adds one.
class Grammar {
 public:
  /// The draft must have a start symbol. Terminals that it neither declares nor uses are dropped.
  explicit Grammar(Draft draft);
  /// An editable copy with the same symbol ids.
  [[nodiscard]] Draft draft() const;

  [[nodiscard]] bool has_precedence() const;
  [[nodiscard]] Grammar without_precedence() const;

  [[nodiscard]] std::size_t symbol_count() const { return symbols_.size(); }
  /// All terminal ids are below this, so it is the width of a terminal set.
  [[nodiscard]] std::size_t terminal_count() const { return terminal_count_; }
  [[nodiscard]] BitSet empty_terminal_set() const { return empty_set(terminal_count_); }
  [[nodiscard]] bool is_terminal(SymbolId id) const { return index(id) < terminal_count_; }
  [[nodiscard]] bool is_nonterminal(SymbolId id) const {
    return !is_terminal(id) && id != none<SymbolId>;
  }
  [[nodiscard]] IdRange<SymbolId> terminals() const { return {0, index(end_marker_)}; }
  [[nodiscard]] IdRange<SymbolId> terminals_and_end() const { return {0, index(end_marker_) + 1}; }
  /// The written nonterminals.
  [[nodiscard]] IdRange<SymbolId> nonterminals() const {
    return {terminal_count_, symbol_count() - 1};
  }
  [[nodiscard]] const Symbol& symbol(SymbolId id) const { return symbols_[id]; }
  /// Unique in the grammar: quoted only where it could be mistaken for `$`, `ε` or another symbol.
  [[nodiscard]] const std::string& name(SymbolId id) const { return names_[id]; }
  /// The name in data for programs, where the end marker is `$` whatever its spelling.
  [[nodiscard]] std::string_view key(SymbolId id) const {
    return id == end_marker_ ? "$" : std::string_view(names_[id]);
  }
  [[nodiscard]] SymbolId end_marker() const { return end_marker_; }
  /// `none` unless the grammar has the recovery token.
  [[nodiscard]] SymbolId error_token() const { return error_token_; }
  [[nodiscard]] SymbolId start() const { return starts_.front(); }
  [[nodiscard]] Symbols starts() const { return starts_; }
  [[nodiscard]] SymbolId added_start() const { return id_at<SymbolId>(symbol_count() - 1); }

  /// The written rules.
  [[nodiscard]] IdRange<RuleId> rules() const { return {1, written_rules_ + 1}; }
  [[nodiscard]] IdRange<RuleId> all_rules() const { return rules_.ids(); }
  /// That of the first written rule: 1, or 0 under `%augmented`, where the added rule has none.
  [[nodiscard]] std::uint32_t first_number() const { return settings_.is_augmented ? 0 : 1; }
  /// The number by which users know a rule.
  [[nodiscard]] std::uint32_t number(RuleId rule) const { return index(rule) + first_number() - 1; }
  /// Whether this is the rule that was written `Z → # P #`.
  [[nodiscard]] bool is_framed(RuleId rule) const {
    return settings_.marks_both_ends && head(rule) == start();
  }
  [[nodiscard]] std::span<const RuleId> rules_of(SymbolId head) const { return rules_of_[head]; }
  [[nodiscard]] SymbolId head(RuleId rule) const { return rules_[rule].head; }
  [[nodiscard]] Symbols body(RuleId rule) const {
    return {after_dot_.data() + index(rules_[rule].first_item), rules_[rule].length};
  }
  [[nodiscard]] const RuleNotes& notes(RuleId rule) const { return notes_[rule]; }
  /// That of the `%prec` symbol, or else of the rule's last terminal; in Lemon, its first ranked.
  [[nodiscard]] Precedence precedence(RuleId rule) const;
  /// The terminal that gives the rule its precedence, or `none`.
  [[nodiscard]] SymbolId precedence_symbol(RuleId rule) const {
    return rules_[rule].precedence_symbol;
  }

  /// Whether the written start rule already has the form `S' → S`, so that rule 0 goes unused.
  [[nodiscard]] bool is_already_augmented() const { return already_augmented_; }
  /// The rules whose items make up the first LR state.
  [[nodiscard]] std::span<const RuleId> start_rules() const {
    return rules_of(already_augmented_ ? start() : added_start());
  }

  [[nodiscard]] std::size_t item_count() const { return after_dot_.size(); }
  [[nodiscard]] ItemId first_item(RuleId rule) const { return rules_[rule].first_item; }
  [[nodiscard]] ItemId last_item(RuleId rule) const {
    return offset(first_item(rule), rules_[rule].length);
  }
  /// Those with a symbol after the dot.
  [[nodiscard]] IdRange<ItemId> items_of(RuleId rule) const {
    return {index(first_item(rule)), index(last_item(rule))};
  }
  [[nodiscard]] SymbolId head_of(ItemId item) const { return head(rule_of(item)); }
  [[nodiscard]] Symbols before_dot(ItemId item) const {
    return body(rule_of(item)).first(dot_of(item));
  }
  [[nodiscard]] RuleId rule_of(ItemId item) const { return rule_of_[item]; }
  [[nodiscard]] std::size_t dot_of(ItemId item) const {
    return index(item) - index(first_item(rule_of(item)));
  }
  /// `none` if the dot is at the end.
  [[nodiscard]] SymbolId after_dot(ItemId item) const { return after_dot_[item]; }
  [[nodiscard]] Symbols rest_of(ItemId item) const {
    return body(rule_of(item)).subspan(dot_of(item));
  }
  /// Whether this is `S' → S •` or `S' → S • $`.
  [[nodiscard]] bool is_accepting(ItemId item) const;

  [[nodiscard]] const Settings& settings() const { return settings_; }

 private:
  struct Rule {
    SymbolId head;
    ItemId first_item;
    std::uint32_t length;
    SymbolId precedence_symbol;
  };

  void add_rule(DraftRule rule);
  void add_rules(std::vector<DraftRule> written);
  [[nodiscard]] bool start_rule_can_augment() const;

  IdVector<SymbolId, Symbol> symbols_;
  IdVector<SymbolId, std::string> names_;
  std::size_t terminal_count_ = 0;
  SymbolId end_marker_ = none<SymbolId>;
  SymbolId error_token_ = none<SymbolId>;
  std::vector<SymbolId> starts_;

  IdVector<RuleId, Rule> rules_;
  IdVector<RuleId, RuleNotes> notes_;
  std::size_t written_rules_ = 0;
  Jagged<SymbolId, RuleId> rules_of_;
  bool already_augmented_ = false;

  IdVector<ItemId, SymbolId> after_dot_;
  IdVector<ItemId, RuleId> rule_of_;
  Settings settings_;
};

}  // namespace parsegen
