#include "parsing/result.hpp"

namespace parsegen {

ParseError error_at(const TokenCursor& input, std::size_t position, Body expected) {
  ParseError error{position + 1, input.symbol_at(position), input.text_at(position),
                   input.place_at(position), std::move(expected)};
  if (error.symbol == none<SymbolId>) error.advice = input.advice_at(position);
  return error;
}

}  // namespace parsegen
