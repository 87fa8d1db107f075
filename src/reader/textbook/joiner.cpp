#include "reader/textbook/joiner.hpp"

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// What stands between the neighbouring symbols of a grammar.
struct Gaps {
  std::size_t joined = 0;
  std::size_t plain = 0;
  /// Whether the mark lacks a symbol on one side somewhere.
  bool dangles = false;
  bool has_other_marks = false;
  bool touches_quote = false;
  bool has_spaces = false;
  Span first;

  void survey(Tokens body, std::string_view mark) {
    bool follows_symbol = false;
    bool follows_mark = false;
    for (std::size_t at = 0; at < body.size(); ++at) {
      const Token& token = body[at];
      if (token.is(mark)) {
        dangles = dangles || !follows_symbol;
        touches_quote =
            touches_quote || (token.glued && at > 0 && body[at - 1].kind == TokenKind::quoted);
        has_spaces = has_spaces || !token.glued;
        if (joined++ == 0) first = token.place;
      } else if (token.kind == TokenKind::bar || token.is(")") || token.is("]") || token.is("}")) {
        dangles = dangles || follows_mark;
      } else if (follows_symbol && !(token.glued && token.is_bare() && body[at - 1].is_bare())) {
        ++plain;
      }
      const std::size_t angle = angle_name_length(body.subspan(at));
      has_other_marks = has_other_marks || (token.kind == TokenKind::mark && !token.is(mark));
      follows_mark = token.is(mark);
      follows_symbol = !follows_mark && token.kind != TokenKind::bar && !token.is("(") &&
                       token.kind != TokenKind::opener && !token.is("[") && !token.is("{");
      if (angle > 0) at += angle - 1;
    }
    dangles = dangles || follows_mark;
  }
};

void remove_joiner(RuleText& rule, std::string_view mark) {
  for (std::size_t at = 0; at + 1 < rule.body.size(); ++at) {
    if (rule.body[at].is(mark)) rule.body[at + 1].glued = false;
  }
  std::erase_if(rule.body, [&](const Token& token) { return token.is(mark); });
}

}  // namespace

void read_joiner(std::vector<RuleText>& rules, const Vocabulary& vocabulary, Attempt& attempt) {
  if (!attempt.conventions.joiner.empty()) {
    for (RuleText& rule : rules) remove_joiner(rule, attempt.conventions.joiner);
    return;
  }
  for (const std::string mark : {",", ".", "·", "#"}) {
    Gaps gaps;
    for (const RuleText& rule : rules) gaps.survey(rule.body, mark);
    if (gaps.joined == 0 || gaps.dangles || 5 * gaps.plain > gaps.joined || vocabulary.knows(mark))
      continue;
    // `list -> list , item` has the mark between all neighbours too, but has few of them.
    const bool is_iso = mark == "," && rules.front().arrow.text == "=" &&
                        rules.front().is_terminated && quotes_its_terminals(rules);
    const bool is_quoted =
        (gaps.joined > 2 || (mark != "," && gaps.plain == 0 && gaps.touches_quote)) &&
        quotes_its_terminals(rules);
    const bool is_only_mark =
        gaps.joined > 3 && gaps.plain == 0 && !gaps.has_other_marks && !gaps.has_spaces;
    if (!is_iso && !is_quoted && !is_only_mark) continue;
    attempt.propose(&Conventions::joiner, mark,
                    {.cost = is_iso ? cost::evident : cost::suggested,
                     .mention = is_iso ? Mention::unless_clear : Mention::if_adopted,
                     .code = "joiner",
                     .place = gaps.first,
                     .reading = code(mark) + " as the gap between two symbols",
                     .advice = formatted("write spaces to confirm, or '{}' for a terminal", mark)});
  }
}

}  // namespace parsegen::textbook
