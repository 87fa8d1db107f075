#include "reader/textbook/textbook.hpp"

#include <utility>

#include "reader/outline.hpp"
#include "reader/textbook/assemble.hpp"
#include "reader/textbook/compact.hpp"
#include "reader/textbook/doubts.hpp"
#include "reader/textbook/ebnf.hpp"
#include "reader/textbook/empty.hpp"
#include "reader/textbook/latex.hpp"
#include "reader/textbook/layout.hpp"
#include "reader/textbook/markdown.hpp"
#include "reader/textbook/misspelling.hpp"
#include "reader/textbook/scan.hpp"
#include "reader/textbook/symbols.hpp"
#include "reader/textbook/terminators.hpp"
#include "reader/textbook/unrestricted.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

struct Text {
  Directives directives;
  std::vector<RuleText> rules;
};

bool is_context_free(const std::vector<RuleText>& rules) {
  return std::all_of(rules.begin(), rules.end(),
                     [](const RuleText& rule) { return rule.left.size() == 1; });
}

/// The comments of EBNF have to be known before any directive is read.
bool says_ebnf(std::string_view text) {
  for (std::size_t at = text.find("%notation"); at != std::string_view::npos;
       at = text.find("%notation", at + 1)) {
    const bool starts_line = at == 0 || text[at - 1] == '\n';
    if (starts_line && lower_case(trimmed(text.substr(at + 9, 20))).starts_with("ebnf"))
      return true;
  }
  return false;
}

void guess_compact(std::vector<RuleText>& rules, Directives& directives, Diagnostics& diagnostics) {
  if (directives.notation && directives.notation != Notation::compact) return;
  std::optional<Token> evidence = split_compact_heads(rules);
  if (directives.notation) return;
  if (!evidence) evidence = compact_evidence(rules, Vocabulary(rules, directives));
  if (!evidence) return;
  directives.notation = Notation::compact;
  diagnostics.note("compact", evidence->place,
                   formatted("reading {} as several symbols, in compact notation; `--notation "
                             "compact` confirms this, and `--notation spaced` prevents it",
                             code(evidence->text)));
}

/// The stages, from characters to rules with one token for each symbol.
Text read_text(const Source& source, const ReadOptions& options, Diagnostics& diagnostics) {
  const MappedText plain =
      without_latex(without_markdown(without_look_alikes(source.text()), diagnostics));
  const bool is_ebnf_file = options.notation
                                ? options.notation == Notation::ebnf
                                : extension_of(source) == ".ebnf" || says_ebnf(plain.text);
  std::vector<Line> lines = scan(plain, source, is_ebnf_file);
  Directives directives = take_directives(lines, options, diagnostics);
  if (is_ebnf_file && !directives.notation) directives.notation = Notation::ebnf;
  std::vector<RuleText> rules = find_rules(std::exchange(lines, {}), diagnostics);
  if (rules.empty() && !diagnostics.has_errors()) {
    diagnostics.error("no-rules", {}, "the file has no rules",
                      "write one rule a line, such as `S -> a S b | ε`");
  }
  guess_compact(rules, directives, diagnostics);
  const Vocabulary vocabulary(rules, directives);
  remove_terminators(rules, vocabulary, directives.notation == Notation::ebnf, diagnostics);
  split_symbols(rules, vocabulary, directives.notation);
  warn_of_misspellings(rules, vocabulary, diagnostics);
  const bool is_ebnf = directives.notation == Notation::ebnf;
  if (is_ebnf) mark_operators(rules, options.limits, diagnostics);
  if (!diagnostics.has_errors() && is_context_free(rules))
    note_doubts(rules, vocabulary, directives.notation, source, diagnostics);
  remove_empty_marks(rules, vocabulary, diagnostics);
  return {std::move(directives), std::move(rules)};
}

}  // namespace

std::optional<RuleTree> read(const Source& source, const ReadOptions& options,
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
  if (text.rules.empty() ||
      (diagnostics.has_errors() && text.directives.notation == Notation::ebnf))
    return std::nullopt;
  RuleTree tree = assemble(text.rules, text.directives, options.limits, diagnostics);
  return diagnostics.has_errors() ? std::nullopt : std::optional(std::move(tree));
}

std::optional<PhraseStructure> read_phrase_structure(const Source& source,
                                                     const ReadOptions& options,
                                                     Diagnostics& diagnostics) {
  Diagnostics own;
  const Text text = read_text(source, options, own);
  if (is_context_free(text.rules)) return std::nullopt;
  for (Diagnostic& diagnostic : own.take()) diagnostics.add(std::move(diagnostic));
  return assemble_unrestricted(text.rules, text.directives, diagnostics);
}

}  // namespace parsegen::textbook
