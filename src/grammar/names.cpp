#include "grammar/names.hpp"

#include <unordered_set>

#include "support/text.hpp"

namespace parsegen {
namespace {

std::string quoted_with(char quote, std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (c == quote || c == '\\') escaped += '\\';
    escaped += c;
  }
  return quote + printable(escaped) + quote;
}

/// In a clash, the symbol of lower rank keeps the plain name.
int rank_of(const Symbol& symbol) {
  if (!symbol.is_terminal()) return 0;
  return symbol.quote == '\0' ? 1 : symbol.quote == '\'' ? 2 : 3;
}

}  // namespace

std::string in_quotes(std::string_view text) {
  return quoted_with(contains(text, '\'') && !contains(text, '"') ? '"' : '\'', text);
}

IdVector<SymbolId, std::string> unique_names(const IdVector<SymbolId, Symbol>& symbols) {
  IdVector<SymbolId, std::string> names(symbols.size());
  std::unordered_set<std::string_view> taken({"$", "ε", ""}, 2 * symbols.size());
  for (const Symbol& symbol : symbols) {
    if (symbol.kind == SymbolKind::end_marker) taken.insert(symbol.spelling);
  }
  for (int rank = 0; rank <= 3; ++rank) {
    for (const SymbolId id : symbols.ids()) {
      const Symbol& symbol = symbols[id];
      if (rank_of(symbol) != rank) continue;
      std::string& name = names[id];
      name = printable(symbol.spelling);
      if (symbol.kind == SymbolKind::end_marker) continue;
      if (taken.contains(name) || trimmed(name) != name) {
        name = symbol.quote == '"' ? quoted_with('"', symbol.spelling) : in_quotes(symbol.spelling);
      }
      while (!taken.insert(name).second) name = in_quotes(name);
    }
  }
  return names;
}

}  // namespace parsegen
