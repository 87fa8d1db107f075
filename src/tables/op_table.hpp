#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "analysis/operator_sets.hpp"

namespace parsegen {

/// A cell holds any of these, or'ed together.
enum Relation : std::uint8_t { unrelated = 0, yields = 1, equals = 2, takes = 4 };

inline constexpr Relation all_relations[] = {yields, equals, takes};

[[nodiscard]] constexpr std::string_view ascii_of(Relation relation) {
  return relation == yields ? "<" : relation == equals ? "=" : ">";
}
/// "⋖", "≐" or "⋗", several joined by slashes.
[[nodiscard]] std::string relations_text(std::uint8_t relations);

struct OpCell {
  SymbolId left;
  SymbolId right;
  /// Before precedence.
  std::uint8_t relations;
};

/// Floyd's (1963) precedence relations between terminals.
class OpTable {
 public:
  /// The grammar must be an operator grammar.
  explicit OpTable(const Grammar& grammar);

  [[nodiscard]] std::uint8_t at(SymbolId left, SymbolId right) const {
    return grid_.empty() ? look_up(left, right) : grid_[index(left) * width_ + index(right)];
  }
  /// The terminals that `left` is related to, in order.
  [[nodiscard]] Body related_to(SymbolId left) const;
  /// The one that a parser follows: it would rather shift, and rather extend a handle than start
  /// one.
  [[nodiscard]] Relation choice(SymbolId left, SymbolId right) const;
  /// The first rule that puts a relation into a cell.
  [[nodiscard]] RuleId cause(const Grammar& grammar, SymbolId left, SymbolId right,
                             Relation relation) const;

  std::vector<OpCell> conflicts;
  std::vector<OpCell> settled;

 private:
  /// For each of `all_relations`, the terminals on the right.
  using RelatedSets = std::array<SetId, 3>;

  void relate(const Grammar& grammar);
  void settle_row(const Grammar& grammar, SymbolId left);
  /// Returns the relations that are left.
  std::uint8_t settle(const Grammar& grammar, OpCell cell);
  [[nodiscard]] std::uint8_t look_up(SymbolId left, SymbolId right) const;

  OperatorSets sets_;
  SetPool pool_;
  IdVector<SymbolId, RelatedSets> rows_;
  std::size_t width_;
  /// The same cells for a parser to index, unless there are too many.
  std::vector<std::uint8_t> grid_;
};

/// Warns of a terminal that is both a prefix and an infix operator where precedence settled its
/// cells, since one column cannot serve both.
void warn_of_unary_operators(const Grammar& grammar, const OpTable& table,
                             Diagnostics& diagnostics);

}  // namespace parsegen
