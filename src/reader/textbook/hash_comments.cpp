#include "reader/textbook/hash_comments.hpp"

#include <unordered_set>
#include <utility>

#include "reader/textbook/rule_start.hpp"

namespace parsegen::textbook {
namespace {

/// Where the line's first `#` with a space before it stands, if a symbol comes before that.
std::size_t first_hash(Tokens line) {
  const auto start = rule_start(line);
  const std::size_t body = start ? line.size() - start->body.size() : 0;
  for (std::size_t at = body + 1; at < line.size(); ++at) {
    if (line[at].is("#") && !line[at].glued && line[at - 1].kind != TokenKind::bar) return at;
  }
  return line.size();
}

}  // namespace

void remove_hash_comments(std::vector<Line>& lines, Diagnostics& diagnostics) {
  const auto has_hash = [](const Line& line) {
    return first_hash(line.tokens) < line.tokens.size();
  };
  if (std::none_of(lines.begin(), lines.end(), has_hash)) return;
  std::unordered_set<std::string> symbols;
  for (const Line& line : lines) {
    for (const Token& token : Tokens(line.tokens).first(first_hash(line.tokens)))
      symbols.insert(token.text);
  }
  const auto is_word = [](const Token& token) { return token.kind == TokenKind::word; };
  const auto is_prose = [&](const Token& token) {
    return is_word(token) && token.text.size() > 1 && !token.glued && !symbols.contains(token.text);
  };
  bool has_noted = false;
  for (Line& line : lines) {
    const auto hash = line.tokens.begin() + static_cast<std::ptrdiff_t>(first_hash(line.tokens));
    const auto prose = std::count_if(hash, line.tokens.end(), is_prose);
    if (prose < 2 || 2 * prose <= std::count_if(hash, line.tokens.end(), is_word)) continue;
    if (!std::exchange(has_noted, true)) {
      diagnostics.note(
          "doubt", hash->place,
          "reading `#` as the start of a comment; write `//` to confirm, or '#' for a terminal");
    }
    line.tokens.erase(hash, line.tokens.end());
  }
}

}  // namespace parsegen::textbook
