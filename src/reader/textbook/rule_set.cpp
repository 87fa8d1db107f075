#include "reader/textbook/rule_set.hpp"

#include "reader/textbook/labels.hpp"
#include "reader/textbook/rule_start.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

struct Spot {
  std::size_t line;
  std::size_t token;
};

bool announces_rules(Tokens before) {
  const auto start = rule_start(before);
  const Tokens label = start ? start->left : before;
  return label_of(label).part == Part::rules || start_in_title(label) != nullptr;
}

/// Where the head of the line's first strong arrow begins, or `nowhere`.
std::size_t first_strong_head(Tokens line) {
  for (std::size_t at = 1; at < line.size(); ++at) {
    const Arrow arrow = arrow_at(line.subspan(at));
    if (arrow.length > 0 && arrow.strong) return at - head_length_before(line, at);
  }
  return nowhere;
}

/// The `}` that closes a brace just before this spot, and ends its line or its part of a tuple.
std::optional<Spot> closer_from(const std::vector<Line>& lines, Spot spot) {
  std::size_t depth = 1;
  for (; spot.line < lines.size(); spot = {spot.line + 1, 0}) {
    const Tokens line = lines[spot.line].tokens;
    for (; spot.token < line.size(); ++spot.token) {
      if (line[spot.token].is("{")) ++depth;
      if (!line[spot.token].is("}")) continue;
      const Tokens rest = line.subspan(spot.token + 1);
      if (depth > 1) {
        --depth;
      } else if (rest.empty() || (rest.front().is_bare() &&
                                  contains(std::string_view(",;.)>"), rest.front().text.front()))) {
        return spot;
      }
    }
  }
  return std::nullopt;
}

std::vector<Token> cut_tail(Line& line, std::size_t from) {
  const auto first = line.tokens.begin() + static_cast<std::ptrdiff_t>(from);
  std::vector<Token> tail(first, line.tokens.end());
  line.tokens.erase(first, line.tokens.end());
  return tail;
}

/// Parts a line where its rules begin. If they are in braces, what follows those joins the label.
void unwrap_at(std::vector<Line>& lines, Spot rules, std::optional<Spot> closer) {
  std::vector<Token> tail;
  if (closer) tail = cut_tail(lines[closer->line], closer->token);
  Line& label = lines[rules.line];
  Line first{cut_tail(label, rules.token), label.indent};
  label.tokens.insert(label.tokens.end(), tail.begin(), tail.end());
  if (!first.tokens.empty()) first.tokens.front().glued = false;
  lines.insert(lines.begin() + static_cast<std::ptrdiff_t>(rules.line) + 1, std::move(first));
  std::erase_if(lines, [](const Line& line) { return line.tokens.empty(); });
}

/// In `T : A -> T | A` the label is a head, and the arrow a terminal.
bool is_head_after_all(const std::vector<Line>& lines, Spot rules) {
  const Tokens line = lines[rules.line].tokens;
  if (start_in_title(line.first(rules.token)) != nullptr) return false;
  const auto is_label = [&](const Token& token) { return token.text == line.front().text; };
  const auto has_same_arrow = [&](const Line& other) {
    const auto start = rule_start(other.tokens);
    return start && start->arrow.text == line[rules.token - 1].text && !is_declaration(*start);
  };
  return std::any_of(line.begin() + 1, line.end(), is_label) ||
         std::any_of(lines.begin() + static_cast<std::ptrdiff_t>(rules.line) + 1, lines.end(),
                     has_same_arrow);
}

/// Where the line has a letter of the definition and `=`, outside brackets; and where a set or
/// tuple after one ends. Empty unless one of them is followed by a set or a tuple of four.
std::vector<std::size_t> declaration_bounds(Tokens line) {
  std::vector<std::size_t> bounds;
  std::size_t depth = 0;
  std::size_t commas = 0;
  bool is_formal = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const Token& token = line[at];
    if (token.kind == TokenKind::bar && depth == 0) return {};
    const bool is_label = depth == 0 && at + 2 < line.size() && line[at + 1].is("=") &&
                          label_of(line.subspan(at, 1)).part != Part::unknown;
    if (is_label) bounds.push_back(at);
    // A parenthesis in a set is a terminal.
    const bool opens_tuple =
        token.is("(") && depth == 0 && !bounds.empty() && bounds.back() + 2 == at;
    if (token.is("{") || opens_tuple) ++depth;
    if (opens_tuple) commas = 0;
    if (token.is(",") && depth == 1) ++commas;
    const bool closes_tuple = token.is(")") && depth == 1 && !bounds.empty() &&
                              bounds.back() + 2 < line.size() && line[bounds.back() + 2].is("(");
    if (depth == 0 || !(token.is("}") || closes_tuple) || --depth > 0) continue;
    const bool is_value =
        !bounds.empty() && bounds.back() + 2 < at && line[bounds.back() + 1].is("=");
    is_formal = is_formal || (is_value && (closes_tuple ? commas == 3 : bounds.size() > 1));
    if (is_value) bounds.push_back(at + 1);
  }
  return is_formal ? bounds : std::vector<std::size_t>{};
}

}  // namespace

void part_declarations(std::vector<Line>& lines) {
  const auto has_strong_arrow = [](const Line& line) {
    return first_strong_head(line.tokens) != nowhere;
  };
  const auto first_rule = std::find_if(lines.begin(), lines.end(), has_strong_arrow);
  if (first_rule == lines.end()) return;
  std::vector<Line> header;
  for (auto line = lines.begin(); line != first_rule; ++line) {
    std::vector<std::size_t> bounds = declaration_bounds(line->tokens);
    bounds.push_back(line->tokens.size());
    auto begin = line->tokens.begin();
    for (const std::size_t bound : bounds) {
      const auto end = line->tokens.begin() + static_cast<std::ptrdiff_t>(bound);
      const bool is_separator =
          end - begin == 1 && begin->kind == TokenKind::mark && bounds.size() > 1;
      if (begin != end && !is_separator)
        header.push_back({{begin, end}, line->indent, {}, line->follows_gap});
      begin = end;
    }
  }
  lines.insert(lines.erase(lines.begin(), first_rule), header.begin(), header.end());
}

void unwrap_rule_set(std::vector<Line>& lines) {
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const Tokens line = lines[at].tokens;
    const std::size_t head = first_strong_head(line);
    const Tokens before = line.first(std::min(head, line.size()));
    if (before.empty()) return;
    const Spot rules{at, before.size()};
    if (before.back().is("{") &&
        (before.size() == 1 ? head != nowhere || (at > 0 && announces_rules(lines[at - 1].tokens))
                            : announces_rules(before))) {
      const auto closer = closer_from(lines, rules);
      if (closer) unwrap_at(lines, rules, closer);
      return;
    }
    if (head == nowhere) continue;
    if ((before.back().is(":") || before.back().is("=")) && announces_rules(before) &&
        !is_head_after_all(lines, rules))
      unwrap_at(lines, rules, std::nullopt);
    return;
  }
}

}  // namespace parsegen::textbook
