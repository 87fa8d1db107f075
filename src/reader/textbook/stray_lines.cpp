#include "reader/textbook/stray_lines.hpp"

#include "reader/textbook/compact.hpp"
#include "reader/textbook/labels.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// How the words of a line occur in the rules.
struct Census {
  std::size_t heads = 0;
  std::size_t terminals = 0;
  /// Words that the rules do not have, and that are too long to be symbols by their looks.
  std::size_t prose = 0;
  bool has_bar = false;
};

/// A compact body such as `aSb`, unlike a word such as `Sample`.
bool joins_a_head(const std::string& word, const Survey& survey) {
  const auto is_head = [&](char c) { return survey.is_head(std::string(1, c)); };
  const auto is_known = [&](char c) { return is_head(c) || survey.is_used(std::string(1, c)); };
  return survey.has_compact_heads() && std::any_of(word.begin(), word.end(), is_head) &&
         (!is_upper(word.front()) || word.size() <= 3 ||
          std::all_of(word.begin(), word.end(), is_known));
}

Census census_of(Tokens line, const Survey& survey) {
  Census census;
  for (const Token& token : line) {
    census.has_bar = census.has_bar || token.kind == TokenKind::bar;
    if (token.kind != TokenKind::word) continue;
    if (survey.is_head(token.text) || joins_a_head(token.text, survey)) {
      ++census.heads;
    } else if (survey.is_used(token.text)) {
      ++census.terminals;
    } else if (token.text.size() > 1) {
      ++census.prose;
    }
  }
  return census;
}

}  // namespace

Stray kind_of_stray(const Line& line, const Survey& survey) {
  const Tokens tokens = without_numbering(line.tokens);
  const std::vector<Token> members = members_of(tokens);
  const Census census = census_of(tokens, survey);
  const bool is_prose = census.prose > census.heads + census.terminals;
  if (members.empty() || (rule_start(tokens) && !census.has_bar)) return Stray::aside;
  if (members.size() == 1 && (census.heads == 0 || survey.is_head(members.front().text)))
    return Stray::aside;
  const bool lists_heads =
      members.size() == census.heads &&
      std::any_of(tokens.begin(), tokens.end(), [](const Token& token) { return token.is(","); });
  if (lists_heads) return Stray::aside;

  if (tokens.size() > 2 && tokens[1].kind == TokenKind::bar && !line.follows_gap)
    return Stray::overflow;
  // A sample sentence also starts with a name that the rules use, but has only such names.
  const std::string& first = members.front().text;
  const bool is_capital = is_compact_head(first) && survey.has_compact_heads();
  const bool is_named_like_head =
      survey.is_head(first) || is_capital || (first.size() > 2 && first.starts_with('<'));
  if (is_named_like_head) return is_prose && census.prose > 2 ? Stray::aside : Stray::broken_rule;
  if (census.heads == 0 && !census.has_bar) {
    const bool defines_name = tokens.front().kind == TokenKind::word && survey.is_used(first) &&
                              census.prose > 0 && !line.follows_gap;
    return defines_name ? Stray::broken_rule : Stray::aside;
  }
  if (is_prose) return Stray::aside;
  // A name that only bodies have may be a nonterminal whose one rule this is.
  const bool may_be_head = tokens.front().kind == TokenKind::word && survey.is_used(first) &&
                           survey.is_cased_like_head(first);
  return line.follows_gap || may_be_head ? Stray::broken_rule : Stray::overflow;
}

}  // namespace parsegen::textbook
