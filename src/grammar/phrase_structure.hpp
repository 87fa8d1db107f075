#pragma once

#include "grammar/grammar.hpp"

namespace parsegen {

/// A grammar of any Chomsky type, whose rules may have several symbols before the arrow.
struct PhraseStructure {
  struct Rule {
    Body left;
    Body right;
  };

  IdVector<SymbolId, std::string> names;
  SymbolFlags is_nonterminal;
  std::vector<Rule> rules;
  SymbolId start{};
};

}  // namespace parsegen
