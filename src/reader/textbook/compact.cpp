#include "reader/textbook/compact.hpp"

#include "reader/textbook/empty.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::textbook {
namespace {

std::size_t known_length(std::string_view text, const Vocabulary& vocabulary) {
  std::size_t length = std::min(text.size(), vocabulary.longest);
  while (length > 0 && !vocabulary.knows(std::string(text.substr(0, length)))) --length;
  return length;
}

/// Of the first listed word, if the run of small letters at the front is all such words.
std::size_t listed_word_length(std::string_view text) {
  std::size_t first = 0;
  while (!text.empty() && is_lower(text.front())) {
    std::size_t length = 0;
    for (const std::string_view word : spellings::compact_words)
      length = text.starts_with(word) ? std::max(length, word.size()) : length;
    if (length == 0) return 0;
    if (first == 0) first = length;
    text.remove_prefix(length);
  }
  return first;
}

Token piece_of(const Token& word, std::size_t begin, std::size_t length) {
  // Where look-alikes were replaced, offsets no longer match the source.
  const bool is_as_typed = word.place.end - word.place.begin == word.text.size();
  return {TokenKind::word, begin > 0 || word.glued, word.text.substr(begin, length),
          is_as_typed ? Span::of(word.place.begin + begin, word.place.begin + begin + length)
                      : word.place};
}

bool has_capital(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_upper);
}

bool is_capitalised_word(std::string_view text) {
  return is_upper(text.front()) && std::all_of(text.begin() + 1, text.end(), is_lower);
}

/// The first word in any body, apart from the names after `%prec` and `%as`, that meets the
/// condition.
template <class Condition>
std::optional<Token> first_word(const std::vector<RuleText>& rules, Condition condition) {
  for (const RuleText& rule : rules) {
    for (const Tokens alternative : alternatives_of(rule.body)) {
      for (const Token& token : before_directives(alternative)) {
        if (token.kind == TokenKind::word && condition(token)) return token;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_compact_head(std::string_view name) {
  return !name.empty() && is_upper(name.front()) &&
         name.find_first_not_of("0123456789'", name.size() > 2 && name[1] == '_' ? 2 : 1) ==
             std::string_view::npos;
}

bool has_compact_heads(const Vocabulary& vocabulary) {
  return std::all_of(vocabulary.heads.begin(), vocabulary.heads.end(), is_compact_head);
}

std::optional<Token> split_compact_heads(std::vector<RuleText>& rules) {
  constexpr std::size_t longest = 5;
  if (rules.empty() || !is_compact_head(rules.front().left.front().text)) return std::nullopt;
  std::unordered_set<std::string> heads;
  std::string letters;
  for (const RuleText& rule : rules) {
    const std::string& head = rule.left.front().text;
    const auto are_spaced_words = [](const Token& a, const Token& b) {
      return a.kind == TokenKind::word && b.kind == TokenKind::word && !b.glued;
    };
    if (rule.left.size() > 1 || head.size() > longest || !has_capital(head) ||
        (head.size() > 2 && is_capitalised_word(head)))
      return std::nullopt;
    if (std::adjacent_find(rule.body.begin(), rule.body.end(), are_spaced_words) != rule.body.end())
      return std::nullopt;
    if (heads.insert(head).second) letters += head;
  }
  const auto is_joined = [&](const Token& word) {
    const auto is_foreign = [&](char c) { return is_upper(c) && !contains(letters, c); };
    const bool is_mixed = has_capital(word.text) && is_lower(word.text.front());
    return word.text.size() > 1 &&
           (is_mixed || (!heads.contains(word.text) && has_capital(word.text) &&
                         !is_capitalised_word(word.text) &&
                         std::none_of(word.text.begin(), word.text.end(), is_foreign)));
  };
  if (std::all_of(heads.begin(), heads.end(), is_compact_head) || !first_word(rules, is_joined))
    return std::nullopt;
  std::optional<Token> first;
  for (RuleText& rule : rules) {
    const Token head = rule.left.front();
    if (is_compact_head(head.text)) continue;
    if (!first) first = head;
    rule.left = compact_symbols(head, Vocabulary({}, {}));
  }
  return first;
}

std::optional<Token> compact_evidence(const std::vector<RuleText>& rules,
                                      const Vocabulary& vocabulary) {
  if (!has_compact_heads(vocabulary)) return std::nullopt;
  return first_word(rules, [&](const Token& word) {
    if (!has_capital(word.text) || vocabulary.knows(word.text)) return false;
    const std::vector<Token> symbols = compact_symbols(word, vocabulary);
    const auto is_head = [&](const Token& symbol) {
      return vocabulary.heads.contains(symbol.text);
    };
    const auto is_stray = [&](const Token& symbol) {
      return symbol.text == "_" || (has_capital(symbol.text) && !vocabulary.knows(symbol.text));
    };
    return std::any_of(symbols.begin(), symbols.end(), is_head) &&
           std::none_of(symbols.begin(), symbols.end(), is_stray);
  });
}

std::vector<Token> compact_symbols(const Token& word, const Vocabulary& vocabulary) {
  if (may_mean_empty(word.text)) return {word};
  std::vector<Token> symbols;
  const std::string_view text = word.text;
  bool starts_run = true;
  for (std::size_t at = 0, length = 0; at < text.size(); at += length) {
    const std::size_t listed = starts_run ? listed_word_length(text.substr(at)) : 0;
    length = std::max(
        {known_length(text.substr(at), vocabulary), listed, code_point_at(text, at).length});
    starts_run = listed > 0 || length > 1 || !is_lower(text[at]);
    while (at + length < text.size() && text[at + length] == '\'') ++length;
    symbols.push_back(piece_of(word, at, length));
  }
  return symbols;
}

}  // namespace parsegen::textbook
