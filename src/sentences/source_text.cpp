#include "sentences/source_text.hpp"

#include <map>

#include "support/text.hpp"

namespace parsegen {
namespace {

/// For each match, a shortest text on one line, with the most readable bytes that give it.
std::map<std::uint32_t, std::string> shortest_lexemes(const Lexer& lexer) {
  std::string bytes = "abcdefghijklmnopqrstuvwxyz1234567890";
  for (unsigned byte = ' '; byte < ' ' + 256; ++byte) {
    if (byte % 256 != '\n' && byte % 256 != '\r') bytes += static_cast<char>(byte % 256);
  }
  std::vector<std::pair<Node, char>> ways(lexer.dfa().size(), {none<Node>, '\0'});
  std::vector<Node> queue{Dfa::start};
  std::map<std::uint32_t, std::string> lexemes;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [lexeme, is_new] = lexemes.try_emplace(lexer.dfa().matches[queue[i]]);
    for (Node state = queue[i]; is_new && state != Dfa::start; state = ways[state].first)
      lexeme->second.insert(0, 1, ways[state].second);
    for (const char byte : bytes) {
      const Node target = lexer.next(queue[i], byte);
      if (target <= Dfa::start || ways[target].first != none<Node>) continue;
      ways[target] = {queue[i], byte};
      queue.push_back(target);
    }
  }
  return lexemes;
}

bool splits_into(const Lexer& lexer, std::string_view text, const Body& tokens) {
  TokenBatch batch;
  lexer.split(text, /*is_last=*/true, batch);
  return batch.symbols == tokens;
}

}  // namespace

std::optional<std::vector<std::string>> source_lines(const Grammar& grammar, const Lexer& lexer,
                                                     std::span<const Body> sentences) {
  std::map<std::uint32_t, std::string> lexemes = shortest_lexemes(lexer);
  for (const SymbolId terminal : grammar.terminals()) {
    const std::string name = printable(grammar.symbol(terminal).spelling);
    if (splits_into(lexer, name, {terminal})) lexemes[index(terminal)] = name;
  }
  const std::string gap = splits_into(lexer, " ", {}) ? " " : lexemes[Lexer::skipped];
  std::vector<std::string> lines;
  for (const Body& sentence : sentences) {
    lines.push_back(join(sentence, gap, [&](SymbolId token) { return lexemes[index(token)]; }));
    if (!splits_into(lexer, lines.back(), sentence)) return std::nullopt;
  }
  return lines;
}

}  // namespace parsegen
