#include "reader/textbook/worked_answers.hpp"

#include <unordered_set>

#include "reader/textbook/rule_start.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

bool is_heading_of_answers(const Line& line) {
  constexpr std::size_t longest = 8;
  const Tokens tokens = line.tokens;
  const auto start = rule_start(tokens);
  // A line of a rule is indented, or has a body.
  if (tokens.size() > longest || line.indent > 0 || tokens.front().kind != TokenKind::word ||
      !line.follows_gap || (start && (start->strong || !start->body.empty())))
    return false;
  return std::any_of(tokens.begin(), tokens.end(), [](const Token& token) {
    const std::string word = lower_case(token.text);
    return word.starts_with("first") || word.starts_with("follow") || word.starts_with("predict");
  });
}

}  // namespace

void remove_worked_answers(std::vector<Line>& lines, Diagnostics& diagnostics) {
  const auto heading = std::find_if(lines.begin(), lines.end(), is_heading_of_answers);
  if (heading == lines.end()) return;
  std::unordered_set<std::string> heads;
  std::string arrow;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    const auto start = rule_start(without_numbering(line->tokens));
    const auto head = start ? as_head(start->left) : std::nullopt;
    if (!head) continue;
    if (line < heading) {
      heads.insert(head->text);
      arrow = start->arrow.text;
    } else if ((start->strong || start->arrow.text == arrow) && !heads.contains(head->text)) {
      return;
    }
  }
  if (heads.empty()) return;
  diagnostics.note("aside", place_of(heading->tokens),
                   "skipping the rest of the file as worked answers; start this line with `#` if "
                   "more rules follow");
  lines.erase(heading, lines.end());
}

}  // namespace parsegen::textbook
