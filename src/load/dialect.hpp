#pragma once

#include <optional>
#include <string_view>

#include "grammar/phrase_structure.hpp"
#include "reader/options.hpp"
#include "reader/outline.hpp"
#include "reader/rule_tree.hpp"

namespace parsegen {

/// A family of grammar files that parsegen reads, or knows by sight and refuses.
struct Dialect {
  template <class Result>
  using Reader = std::optional<Result> (*)(const Source&, const ReadOptions&, Diagnostics&);

  std::string_view name;
  Sign (*recognise)(const Outline&) = nullptr;
  /// Null for a dialect that is refused.
  Reader<RuleTree> read = nullptr;
  /// Null unless it can hold rules that are not context-free.
  Reader<PhraseStructure> read_phrase_structure = nullptr;
  /// Whether its own tool numbers the rules without the useless ones.
  bool drops_useless_rules = false;
};

/// The dialect that the user names, or else the one that shows most. Throws a `Failure` that names
/// the tool if that dialect has no reader.
[[nodiscard]] const Dialect& dialect_of(const Source& source, const ReadOptions& options);

}  // namespace parsegen
