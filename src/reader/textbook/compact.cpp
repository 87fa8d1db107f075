#include "reader/textbook/compact.hpp"

#include "reader/textbook/empty_spellings.hpp"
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

Token piece_of(const Token& word, std::size_t begin, std::size_t length) {
  // Where look-alikes were replaced, offsets no longer match the source.
  const bool is_as_typed = word.place.end - word.place.begin == word.text.size();
  return {TokenKind::word, begin > 0 || word.glued, word.text.substr(begin, length),
          is_as_typed ? Span::of(word.place.begin + begin, word.place.begin + begin + length)
                      : word.place};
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

std::vector<Token> compact_symbols(const Token& word, const Vocabulary& vocabulary) {
  if (may_mean_empty(word.text) || says_empty(word.text)) return {word};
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
