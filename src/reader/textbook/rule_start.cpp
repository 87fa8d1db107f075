#include "reader/textbook/rule_start.hpp"

#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// The length of a run of `-` or `=` with its `>`, or 0.
std::size_t drawn_arrow_length(Tokens tokens) {
  if (!tokens.front().is("-") && !tokens.front().is("=")) return 0;
  constexpr std::size_t longest = 40;
  for (std::size_t i = 1; i < std::min(tokens.size(), longest) && tokens[i].glued; ++i) {
    if (tokens[i].is(">") || tokens[i].is("→")) return i + 1;
    if (!tokens[i].is(tokens.front().text)) break;
  }
  return 0;
}

bool is_number(const Token& token) {
  return token.kind == TokenKind::word && parse_number(token.text).has_value();
}

/// `1`, `a`, `iv` or `R1`.
bool is_label(const Token& token) {
  const std::string& text = token.text;
  if (token.kind != TokenKind::word || text.size() > 6) return is_number(token);
  return text.size() == 1 || parse_number(text.substr(1)) ||
         text.find_first_not_of("ivx") == std::string::npos;
}

/// How many tokens at the front look like a bullet or a number.
std::size_t numbering_length(Tokens line) {
  if (line.size() < 2) return 0;
  const bool bracketed = line.size() > 2 && ((line[0].is("(") && line[2].is(")")) ||
                                             (line[0].is("[") && line[2].is("]")));
  if (bracketed && is_label(line[1])) return 3;
  if (is_label(line[0]) && line[1].glued && (line[1].is(".") || line[1].is(")") || line[1].is(":")))
    return 2;
  const bool is_bullet = line[0].is_bare() && contains(spellings::bullets, line[0].text);
  return (is_number(line[0]) || is_bullet) && !line[1].glued ? 1 : 0;
}

}  // namespace

Arrow arrow_at(Tokens tokens) {
  if (tokens.empty() || !(tokens.front().kind == TokenKind::mark || tokens.front().is("à")))
    return {};
  Arrow best{drawn_arrow_length(tokens), true};
  constexpr std::size_t longest = 4;
  for (std::size_t length = 1;
       length <= std::min(tokens.size(), longest) && tokens[length - 1].is_bare(); ++length) {
    const std::string text = merged(tokens.first(length)).text;
    if (length <= best.length) continue;
    if (contains(spellings::strong_arrows, text)) best = {length, true};
    if (contains(spellings::weak_arrows, text)) best = {length, false};
    // Without a space after them, their last mark is the body's first symbol.
    const bool is_spaced =
        length < tokens.size() && !tokens[length].glued && tokens[length].kind != TokenKind::bar;
    if (text == ":-" && (length == tokens.size() || !tokens[length].glued)) best = {length, false};
    if (is_spaced && !tokens.front().glued && contains(spellings::spaced_arrows, text))
      best = {length, true};
  }
  return best;
}

std::optional<RuleStart> rule_start(Tokens line) {
  for (std::size_t at = 0; at < line.size() && line[at].is_bare(); ++at) {
    at += angle_name_length(line.subspan(at));
    const Arrow arrow = arrow_at(line.subspan(at));
    // `à` is what a Wingdings arrow becomes, but elsewhere it is a word.
    if (at >= line.size() || (at != 1 && line[at].is("à"))) continue;
    if (arrow.length > 0) {
      return RuleStart{line.first(at), merged(line.subspan(at, arrow.length)), arrow.strong,
                       line.subspan(at + arrow.length)};
    }
  }
  return std::nullopt;
}

std::optional<Token> as_head(Tokens left) {
  if (left.empty()) return std::nullopt;
  if (angle_name_length(left) == left.size()) return angle_name(left);
  // Some write `A*` where others write `A'`.
  const bool has_suffix = left.size() == 2 && left[0].kind == TokenKind::word && left[1].glued &&
                          (left[1].is("*") || left[1].is("?") || left[1].is("°"));
  if (has_suffix) return merged(left);
  const auto fits = [](const Token& token) {
    return token.kind == TokenKind::word ||
           (token.kind == TokenKind::mark &&
            contains(std::string_view("-.$@"), token.text.front()));
  };
  const auto is_word = [](const Token& token) { return token.kind == TokenKind::word; };
  const bool is_name = leading_chunk(left).size() == left.size() &&
                       std::all_of(left.begin(), left.end(), fits) &&
                       std::any_of(left.begin(), left.end(), is_word);
  return is_name ? std::optional(merged(left)) : std::nullopt;
}

std::size_t head_length_before(Tokens line, std::size_t end) {
  constexpr std::size_t longest = 12;
  for (std::size_t length = 3; length <= std::min(end, longest); ++length) {
    if (angle_name_length(line.subspan(end - length, length)) == length) return length;
  }
  if (end == 0 || line[end - 1].kind != TokenKind::word) return 0;
  std::size_t length = 1;
  const auto is_hyphenated = [&](std::size_t first) {
    return line[first].glued && line[first - 1].glued && line[first - 1].is("-") &&
           line[first - 2].kind == TokenKind::word;
  };
  while (length + 2 <= std::min(end, longest) && is_hyphenated(end - length)) length += 2;
  return length;
}

Tokens without_numbering(Tokens line) {
  const std::size_t length = numbering_length(line);
  if (length == 0 || length == line.size()) return line;
  const Tokens rest = line.subspan(length);
  const bool numeric = is_number(line[length == 3 ? 1 : 0]);
  if (rest.front().kind == TokenKind::bar)
    return numeric && (length < 2 || !line[1].is(":")) ? rest : line;
  const auto start = rule_start(rest);
  if (!start || start->left.empty()) return line;
  // `S: a = b` is a rule for S, and `a.b -> c` one for a.b.
  const bool could_be_head = length == 2 && !numeric && !line[1].is(")");
  const bool stands_apart =
      start->strong && (line[1].is(":") ? line[0].text.size() > 1 : !rest.front().glued);
  return could_be_head && !stands_apart ? line : rest;
}

}  // namespace parsegen::textbook
