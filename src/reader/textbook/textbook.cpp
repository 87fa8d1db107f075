#include "reader/textbook/textbook.hpp"

#include "reader/textbook/assemble.hpp"
#include "reader/textbook/empty.hpp"
#include "reader/textbook/layout.hpp"
#include "reader/textbook/scan.hpp"
#include "reader/textbook/symbols.hpp"
#include "reader/textbook/unrestricted.hpp"

namespace parsegen::textbook {
namespace {

struct Text {
  Directives directives;
  std::vector<RuleText> rules;
};

/// The rules with one token for each symbol.
Text read_text(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  std::vector<Line> lines = scan(without_look_alikes(source.text()), source, /*ebnf=*/false);
  Directives directives = take_directives(lines, options, diagnostics);
  std::vector<RuleText> rules = find_rules(lines, diagnostics);
  if (rules.empty() && !diagnostics.has_errors()) {
    diagnostics.error("no-rules", {}, "the file has no rules",
                      "write one rule a line, such as `S -> a S b | ε`");
  }
  const Vocabulary vocabulary(rules, directives);
  split_symbols(rules, vocabulary, directives.notation);
  remove_empty_marks(rules, vocabulary, diagnostics);
  return {std::move(directives), std::move(rules)};
}

}  // namespace

std::optional<Draft> read(const Source& source, const ReadOptions& options,
                          Diagnostics& diagnostics) {
  Text text = read_text(source, options, diagnostics);
  for (const RuleText& rule : text.rules) {
    if (rule.left.size() == 1) continue;
    diagnostics.error("not-context-free", place_of(rule.left),
                      "this rule is not context-free: it has several symbols before its arrow",
                      "only `classify` reads such rules; a name with spaces goes in angle "
                      "brackets, as in `<if statement>`");
  }
  std::erase_if(text.rules, [](const RuleText& rule) { return rule.left.size() > 1; });
  if (text.rules.empty()) return std::nullopt;
  Draft draft = assemble(text.rules, text.directives, options.limits, diagnostics);
  return diagnostics.has_errors() ? std::nullopt : std::optional(std::move(draft));
}

std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                     const ReadOptions& options,
                                                     Diagnostics& diagnostics) {
  Diagnostics own;
  const Text text = read_text(source, options, own);
  if (std::all_of(text.rules.begin(), text.rules.end(),
                  [](const RuleText& rule) { return rule.left.size() == 1; }))
    return std::nullopt;
  for (Diagnostic& diagnostic : own.take()) diagnostics.add(std::move(diagnostic));
  return assemble_unrestricted(text.rules, text.directives, diagnostics);
}

}  // namespace parsegen::textbook
