#include "reader/textbook/empty_spellings.hpp"

#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {

bool may_mean_empty(std::string_view symbol) {
  const std::string lower = symbol.size() > 1 ? lower_case(symbol) : std::string(symbol);
  return contains(spellings::always_empty, lower) || contains(spellings::empty_alone, lower) ||
         contains(spellings::likely_empty, lower) || contains(spellings::possibly_empty, lower);
}

bool says_empty(std::string_view symbol) {
  std::string word = lower_case(symbol);
  std::erase_if(word, [](char c) { return contains(std::string_view("_<>\\#$%@"), c); });
  return contains(spellings::empty_words, word) || word.find("psilon") != nowhere;
}

bool is_surely_empty(const Token& symbol) {
  if (symbol.kind == TokenKind::quoted) return symbol.text.empty();
  const std::string lower = lower_case(symbol.text);
  return contains(spellings::always_empty, lower) || contains(spellings::empty_alone, lower);
}

}  // namespace parsegen::textbook
