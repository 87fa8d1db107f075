// Reads JSON from standard input, and prints the path and the value of each of its leaves.

#include <iostream>
#include <iterator>

#include "values.hpp"

namespace {

void print(const Value& value, const std::string& path) {
  if (const auto* array = std::get_if<Array>(&value.content)) {
    for (std::size_t i = 0; i < array->size(); ++i)
      print((*array)[i], path + "/" + std::to_string(i));
  } else if (const auto* object = std::get_if<Object>(&value.content)) {
    for (const auto& [key, member] : *object) print(member, path + "/" + std::string(key));
  } else if (const auto* text = std::get_if<std::string_view>(&value.content)) {
    std::cout << path << " = \"" << *text << "\"\n";
  } else if (const auto* number = std::get_if<double>(&value.content)) {
    std::cout << path << " = " << *number << '\n';
  } else if (const auto* truth = std::get_if<bool>(&value.content)) {
    std::cout << path << " = " << (*truth ? "true" : "false") << '\n';
  } else {
    std::cout << path << " = null\n";
  }
}

/// The parser takes any depth, but printing and destroying a `Value` recurse. This lexer wraps the
/// generated one, and spoils the bracket that goes too deep.
struct ShallowLexer {
  json_parser::Lexer lexer;
  int depth = 0;
  static constexpr int deepest = 1000;

  json_parser::Token next() {
    using json_parser::Symbol;
    json_parser::Token token = lexer.next();
    if (token.symbol == Symbol::t_lbracket || token.symbol == Symbol::t_lbrace) ++depth;
    if (token.symbol == Symbol::t_rbracket || token.symbol == Symbol::t_rbrace) --depth;
    if (depth > deepest) token.symbol = Symbol::unknown;
    return token;
  }
};

}  // namespace

int main() {
  const std::string text(std::istreambuf_iterator<char>(std::cin), {});
  ShallowLexer lexer{json_parser::Lexer(text)};
  const auto result = json_parser::parse(lexer, JsonActions{});
  for (const auto& error : result.errors) {
    const auto [line, column] = json_parser::position_of(text, error.token.offset);
    std::cerr << line << ':' << column << ": "
              << (lexer.depth > ShallowLexer::deepest ? "nested too deeply" : error.message)
              << '\n';
  }
  if (result) print(*result.value, "");
  return result ? 0 : 1;
}
