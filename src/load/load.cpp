#include "load/load.hpp"

#include "analysis/useless.hpp"
#include "grammar/notation.hpp"
#include "lexer/lexer.hpp"
#include "load/augmented.hpp"
#include "load/dialect.hpp"
#include "reader/end_marker.hpp"
#include "reader/lower.hpp"

namespace parsegen {
namespace {

/// As in Bison, the other rules keep their order, and terminals stay.
Grammar without_useless_rules(Grammar grammar, const Usefulness& usefulness) {
  for (const SymbolId start : grammar.starts()) {
    if (usefulness.productive[start]) continue;
    fail("empty-language", grammar.symbol(start).place,
         "the start symbol " + symbol_code(grammar, start) + " derives no sentence",
         "give it an alternative that ends the recursion");
  }
  std::vector<RuleId> useless;
  for (const RuleId rule : grammar.rules()) {
    if (!usefulness.is_useful(grammar, rule)) useless.push_back(rule);
  }
  if (useless.empty()) return grammar;
  Draft draft = grammar.draft();
  for (const RuleId rule : useless) {
    for (const SymbolId symbol : grammar.body(rule))
      draft.symbols[symbol].declared = grammar.is_terminal(symbol);
    draft.rules[index(rule) - 1].head = none<SymbolId>;
  }
  std::erase_if(draft.rules, [](const DraftRule& rule) { return rule.head == none<SymbolId>; });
  return Grammar(std::move(draft));
}

}  // namespace

std::optional<Grammar> load_grammar(const Source& source, const ReadOptions& options,
                                    Diagnostics& diagnostics) {
  const Dialect& dialect = dialect_of(source, options);
  std::optional<RuleTree> tree = dialect.read(source, options, diagnostics);
  if (!tree) return std::nullopt;
  // The textbook reader has done this already, since it needs the marker's name to split symbols.
  if (options.end_marker && tree->settings.end_marker.empty())
    name_end_marker(*tree, *options.end_marker, {}, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  const bool says_augmented = tree->settings.is_augmented || options.augmented;
  tree->settings.is_augmented = says_augmented;
  Grammar grammar(lowered(std::move(*tree), options.limits));
  if (says_augmented && !grammar.settings().is_augmented) refuse_as_augmented(grammar);
  if (has_patterns(grammar)) {
    const Lexer checked(grammar, options.limits, diagnostics);
    if (diagnostics.has_errors()) return std::nullopt;
  }
  const Usefulness usefulness(grammar);
  if (!dialect.drops_useless_rules || usefulness.productive[grammar.start()])
    warn_of_useless_symbols(grammar, usefulness, diagnostics);
  if (!dialect.drops_useless_rules) return grammar;
  return without_useless_rules(std::move(grammar), usefulness);
}

std::optional<PhraseStructure> load_phrase_structure(const Source& source,
                                                     const ReadOptions& options,
                                                     Diagnostics& diagnostics) {
  const auto read = dialect_of(source, options).read_phrase_structure;
  return read == nullptr ? std::nullopt : read(source, options, diagnostics);
}

}  // namespace parsegen
