#include "reader/textbook/textbook.hpp"

#include "reader/textbook/unrestricted.hpp"
#include "reader/textbook/weighing.hpp"

namespace parsegen::textbook {

std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  Reading reading = best_reading(source, options);
  for (Diagnostic& diagnostic : reading.diagnostics.take()) diagnostics.add(std::move(diagnostic));
  return std::move(reading.tree);
}

std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                     const ReadOptions& options,
                                                     Diagnostics& diagnostics) {
  Attempt attempt{source, options};
  const RulesAsRead usual = read_rules(attempt);
  if (is_context_free(usual.rules) || best_reading(source, options).tree) return std::nullopt;
  for (Diagnostic& diagnostic : attempt.diagnostics.take()) diagnostics.add(std::move(diagnostic));
  return assemble_unrestricted(usual.rules, usual.directives, diagnostics);
}

}  // namespace parsegen::textbook
