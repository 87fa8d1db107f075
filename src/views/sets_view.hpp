#pragma once

#include <optional>

#include "analysis/operator_sets.hpp"
#include "analysis/set_reasons.hpp"
#include "formats/document.hpp"
#include "formats/json_writer.hpp"

namespace parsegen {

/// The sets of a grammar, ready to show.
class SetsView {
 public:
  SetsView(const Grammar& grammar, bool with_reasons, const Limits& limits);

  void show(Document& document) const;
  void write(JsonWriter& json) const;

 private:
  struct Reason {
    SetKind set;
    SymbolId nonterminal;
    /// `none` for ε.
    SymbolId member;
    RuleId rule;

    std::string text;
  };

  void find_reasons(const Limits& limits);
  void show_reasons(Document& document) const;
  void write_reason(JsonWriter& json, const Reason& reason) const;
  void write_sets(JsonWriter& json, const TerminalSets& sets, bool with_empty = false) const;

  const Grammar& grammar_;
  FirstSets first_;
  TerminalSets follow_;
  std::optional<OperatorSets> operator_sets_;
  std::optional<std::vector<Reason>> reasons_;
};

}  // namespace parsegen
