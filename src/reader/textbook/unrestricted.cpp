#include "reader/textbook/unrestricted.hpp"

#include <map>

#include "reader/textbook/vocabulary.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {

PhraseStructure assemble_unrestricted(const std::vector<RuleText>& rules,
                                      const Directives& directives, Diagnostics& diagnostics) {
  const Vocabulary vocabulary(rules, directives);
  PhraseStructure grammar;
  std::map<std::pair<std::string, bool>, SymbolId> ids;
  const auto symbols_of = [&](Tokens tokens) {
    Body symbols;
    for (const Token& token : tokens) {
      if (!token.is_symbol()) {
        fail("syntax", token.place,
             "a grammar that is not context-free cannot use EBNF's operators",
             "write out its alternatives");
      }
      const std::string& name = token.text;
      const bool looks_like_one = is_upper(name[0]) || is_angled(name);
      const bool is_nonterminal =
          token.is_bare() && (vocabulary.heads.contains(name) ||
                              (looks_like_one && !vocabulary.declared.contains(name)));
      const auto [entry, is_new] =
          ids.try_emplace({name, is_nonterminal}, id_at<SymbolId>(ids.size()));
      if (is_new) {
        grammar.names.push_back(printable(name));
        grammar.is_nonterminal.push_back(is_nonterminal);
      }
      symbols.push_back(entry->second);
    }
    return symbols;
  };
  for (const RuleText& rule : rules) {
    const Body left = symbols_of(rule.left);
    const auto head = std::find_if(left.begin(), left.end(),
                                   [&](SymbolId symbol) { return grammar.is_nonterminal[symbol]; });
    if (head == left.end()) {
      diagnostics.error("missing-head", place_of(rule.left),
                        "this rule has no nonterminal before its arrow",
                        "write nonterminals with a capital");
    } else if (grammar.rules.empty()) {
      grammar.start =
          directives.starts.empty() ? *head : symbols_of({&directives.starts.front(), 1}).front();
    }
    for (const Tokens alternative : alternatives_of(rule.body))
      grammar.rules.push_back({left, symbols_of(before_directives(alternative))});
  }
  return grammar;
}

}  // namespace parsegen::textbook
