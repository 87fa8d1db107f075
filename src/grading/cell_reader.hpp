#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "grading/answer_key.hpp"

namespace parsegen {

/// Reads cells as students type them. What it cannot read becomes an entry that matches nothing.
class CellReader {
 public:
  explicit CellReader(const Grammar& grammar);

  /// `none` unless the whole text names a symbol.
  [[nodiscard]] SymbolId symbol(std::string_view text) const;
  /// "4" for `4`, `I4`, `state 4` or `4.0`.
  [[nodiscard]] static std::string state_label(std::string_view text);
  /// `owner` is the symbol of the row for LL(1), and of the column for LR.
  [[nodiscard]] Entries entries(SheetKind kind, SymbolId owner, std::string_view text) const;

 private:
  [[nodiscard]] Entries members(std::string_view text) const;
  [[nodiscard]] std::optional<Entry> take_action(std::string_view& text, SymbolId column) const;
  /// A rule by its number or written out; with a `head`, also just its body.
  [[nodiscard]] RuleId take_rule(std::string_view& text, SymbolId head) const;
  /// In order, the rules whose head and first symbol `take_rule` could find at the start of the
  /// text.
  [[nodiscard]] std::vector<RuleId> likely_rules(std::string_view text, SymbolId head) const;
  /// Those that `take_symbol` would take.
  [[nodiscard]] Body symbols_starting(std::string_view text) const;
  bool take_symbol(std::string_view& text, SymbolId symbol) const;
  bool take_body(std::string_view& text, RuleId rule) const;

  const Grammar& grammar_;
  std::unordered_map<std::string, SymbolId> symbols_;
  std::size_t longest_ = 0;
  /// The ways to write each symbol in a rule. Several symbols may share one.
  std::multimap<std::string, SymbolId, std::less<>> in_rules_;
  std::set<std::size_t> lengths_in_rules_;
  /// By head and first symbol, which is `none` for an empty body.
  std::multimap<std::pair<SymbolId, SymbolId>, RuleId> rules_by_opening_;
};

}  // namespace parsegen
