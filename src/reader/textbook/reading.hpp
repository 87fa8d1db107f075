#pragma once

#include "reader/rule_tree.hpp"
#include "reader/textbook/attempt.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

/// What a file says under one set of conventions.
struct Reading {
  Conventions conventions;
  /// Nothing after an error.
  std::optional<RuleTree> tree;
  Diagnostics diagnostics;
  std::vector<Proposal> proposals;
  /// The cost of the flaws that show only in the text.
  int flaws = 0;
  /// Whether a header lists its symbols.
  bool is_declared = false;
};

[[nodiscard]] Reading read_by(const Conventions& conventions, const Source& source,
                              const ReadOptions& options);

/// Rules with one token for each symbol, which need not be context-free.
struct RulesAsRead {
  Directives directives;
  std::vector<RuleText> rules;
};

/// Runs the stages, from characters to symbols.
[[nodiscard]] RulesAsRead read_rules(Attempt& attempt);

}  // namespace parsegen::textbook
