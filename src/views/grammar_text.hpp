#pragma once

#include <string>
#include <vector>

#include "grammar/grammar.hpp"

namespace parsegen {

enum class RuleLayout {
  /// One numbered rule a line, under comments that list the symbols.
  numbered,
  /// Neighbouring rules of a nonterminal joined by bars.
  grouped,
};

/// The lines of a grammar file that reads back, silently, as the same grammar.
[[nodiscard]] std::vector<std::string> grammar_lines(const Grammar& grammar, RuleLayout layout,
                                                     bool ascii);

}  // namespace parsegen
