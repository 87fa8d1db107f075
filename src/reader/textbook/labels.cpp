#include "reader/textbook/labels.hpp"

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

struct PartNames {
  Part part;
  /// Between spaces, in lower case and without punctuation. A stem may stand anywhere in a label.
  std::string_view letters;
  std::string_view stems;
};

// The word for a nonterminal holds the one for a terminal, so it is tried first.
constexpr PartNames part_names[] = {
    {Part::start, " s s0 z ",
     "start axiom inici initia iniz început 开始 起始 開始 시작 ачальн ксиом тартов"},
    {Part::nonterminals, " n v vn nt nv ",
     "nonterm noterm naoterm nãoterm neterm nichtterm nieterm nemterm variab variav variáv "
     "非终 非終 비단말 етерминал НЕТЕРМИНАЛ"},
    {Part::terminals, " t vt e Σ ∑ sigma ",
     "termin alphabet alfabet token 终结 終端 단말 ерминал ТЕРМИНАЛ"},
    {Part::rules, " p r g g1 g2 g' ",
     "rule produ regla regra règle regel regul gramm gramat gramát 产生式 文法 規則 равил "
     "рамматик ГРАММАТИКА ПРАВИЛА"},
};

/// Nothing unless the mark stands between most neighbours.
std::optional<std::vector<Token>> members_between(Tokens list, std::string_view mark) {
  std::vector<Token> members;
  std::size_t separators = 0;
  std::size_t begin = 0;
  for (std::size_t end = 0; end <= list.size(); ++end) {
    // A separator where a member is due is that member.
    if (end < list.size() && (!list[end].is(mark) || end == begin)) continue;
    for (Token& member : spaced_symbols(list.subspan(begin, end - begin)))
      members.push_back(std::move(member));
    if (end < list.size()) ++separators;
    begin = end + 1;
  }
  if (separators == 0 || 4 * (separators + 1) < 3 * members.size()) return std::nullopt;
  return members;
}

}  // namespace

Label label_of(Tokens tokens) {
  constexpr std::size_t longest = 8;
  if (tokens.empty() || tokens.size() > longest) return {};
  std::string text;
  for (const Token& token : tokens) {
    if (token.kind == TokenKind::word || token.is("∑"))
      text += replaced(lower_case(token.text), "_", "");
  }
  for (const PartNames& names : part_names) {
    if (names.letters.find(formatted(" {} ", text)) != nowhere) return {names.part, false};
    for (const std::string_view stem : split(names.stems, ' ')) {
      if (text.find(stem) != nowhere) return {names.part, true};
    }
  }
  return {};
}

bool is_declaration(const RuleStart& line) {
  const Label label = label_of(line.left);
  const bool is_set = !line.body.empty() && line.body.front().is("{");
  return (label.is_word || (is_set && label.part != Part::unknown)) &&
         alternatives_of(line.body).size() == 1;
}

const Token* start_in_title(Tokens tokens) {
  constexpr std::size_t longest = 10;
  for (std::size_t at = 0; at + 3 < std::min(tokens.size(), longest); ++at) {
    const std::string& name = tokens[at].text;
    const std::size_t letter = name.find_last_not_of("0123456789'");
    const bool is_enclosed = (tokens[at + 1].is("[") && tokens[at + 3].is("]")) ||
                             (tokens[at + 1].is("(") && tokens[at + 3].is(")"));
    if (letter != nowhere && name[letter] == 'G' && is_enclosed) return &tokens[at + 2];
  }
  return nullptr;
}

std::vector<Token> members_of(Tokens list) {
  if (list.size() > 2 && list[list.size() - 2].is("}") && list.back().glued)
    list = list.first(list.size() - 1);
  if (list.size() > 1 && list.front().is("{") && list.back().is("}"))
    list = list.subspan(1, list.size() - 2);
  for (const std::string_view mark : {",", ";", ":", "、"}) {
    if (auto members = members_between(list, mark)) return std::move(*members);
  }
  return spaced_symbols(list);
}

}  // namespace parsegen::textbook
