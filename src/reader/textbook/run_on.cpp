#include "reader/textbook/run_on.hpp"

#include "reader/textbook/compact.hpp"
#include "reader/textbook/rule_start.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// Where a further rule could begin in a line.
struct Cut {
  std::size_t token;
  Span arrow;
  /// Whether a number or a wide space sets it apart.
  bool is_set_apart;
  std::string head;
  /// Whether the line's first head follows, as in `e -> fun x -> e`.
  bool leads_back;
};

/// How many tokens just before a head are its number.
std::size_t number_length_before(Tokens line, std::size_t head) {
  constexpr std::size_t longest_start = 24;
  for (std::size_t length = std::min<std::size_t>(3, head); length > 0; --length) {
    const Tokens rest = line.subspan(head - length);
    const Tokens window = rest.first(std::min(longest_start, rest.size()));
    if (!window.front().glued && without_numbering(window).size() + length == window.size())
      return length;
  }
  return 0;
}

std::vector<Cut> cuts_in(Tokens line) {
  const bool is_numbered = without_numbering(line).size() < line.size();
  const auto start = rule_start(without_numbering(line));
  if (!start) return {};
  std::vector<Cut> cuts;
  std::size_t body = line.size() - start->body.size();
  std::size_t depth = 0;
  for (std::size_t at = body; at < line.size(); ++at) {
    if (line[at].is("(") || line[at].is("{") || line[at].is("[")) ++depth;
    if ((line[at].is(")") || line[at].is("}") || line[at].is("]")) && depth > 0) --depth;
    const Arrow arrow = arrow_at(line.subspan(at));
    if (arrow.length == 0 || merged(line.subspan(at, arrow.length)).text != start->arrow.text)
      continue;
    const std::size_t head = at - head_length_before(line, at);
    const std::size_t number = is_numbered && head < at ? number_length_before(line, head) : 0;
    const std::size_t cut = head - number;
    if (head == at || cut <= body || depth > 0) continue;
    const Token& last = line[cut - 1];
    // A rule after a comma is parted later, and none follows an empty alternative.
    const bool follows_separator = last.is(",") || last.is(";");
    if (follows_separator) body = at + arrow.length;
    if (follows_separator || line[cut].glued || last.kind == TokenKind::bar) continue;
    const bool is_set_apart = number > 0 || line[cut].place.begin > last.place.end + 2;
    // Columns are aligned with wide spaces too, so before a weak arrow the head must be a capital.
    if (!start->strong && !(is_set_apart && is_compact_head(line[head].text))) continue;
    const bool leads_back = at + arrow.length < line.size() && start->left.size() == 1 &&
                            line[at + arrow.length].text == start->left.front().text;
    cuts.push_back(
        {cut, place_of(line.subspan(at, arrow.length)), is_set_apart, line[head].text, leads_back});
    body = at + arrow.length;
  }
  return cuts;
}

std::vector<Line> parted(const std::vector<Line>& lines) {
  std::vector<Line> result;
  for (const Line& line : lines) {
    auto begin = line.tokens.begin();
    for (const Cut& cut : cuts_in(line.tokens)) {
      const auto end = line.tokens.begin() + static_cast<std::ptrdiff_t>(cut.token);
      result.push_back({{begin, end}, line.indent});
      begin = end;
    }
    result.push_back({{begin, line.tokens.end()}, line.indent, line.comment, line.follows_gap});
  }
  return result;
}

}  // namespace

void part_run_on_rules(std::vector<Line>& lines, const Directives& directives, Attempt& attempt) {
  if (attempt.conventions.rules_run_on) {
    lines = parted(lines);
    return;
  }
  std::vector<Cut> cuts;
  for (const Line& line : lines) {
    const std::vector<Cut> found = cuts_in(line.tokens);
    cuts.insert(cuts.end(), found.begin(), found.end());
  }
  if (cuts.empty() || directives.is_native) return;
  const bool are_set_apart =
      std::all_of(cuts.begin(), cuts.end(), [](const Cut& cut) { return cut.is_set_apart; });
  const bool is_one_line = lines.size() == 1 && cuts.size() > 2;
  // An arrow after a name that has its own line, or before the line's head, is most often a
  // terminal.
  const auto has_own_line = [&](const Line& line) {
    return line.tokens.front().text == cuts.front().head;
  };
  const bool is_plausible =
      !cuts.front().leads_back && std::none_of(lines.begin(), lines.end(), has_own_line);
  attempt.propose(
      &Conventions::rules_run_on, true,
      {.cost = is_one_line     ? 2 * cost::evident
               : are_set_apart ? cost::evident
                               : cost::possible,
       .mention = are_set_apart  ? Mention::unless_clear
                  : is_plausible ? Mention::if_plausible
                                 : Mention::if_adopted,
       .code = "shared-line",
       .place = cuts.front().arrow,
       .reading = "this arrow as that of a new rule",
       .advice = "give each rule its own line, or quote the arrow if it is a terminal"});
}

}  // namespace parsegen::textbook
