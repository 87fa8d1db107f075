#include "reader/textbook/survey.hpp"

#include <map>

#include "reader/textbook/compact.hpp"
#include "reader/textbook/labels.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::textbook {

namespace {

/// One bit for a capital in front, and one for any small letter.
std::size_t casing_of(std::string_view name) {
  return (is_upper(name.front()) ? 1 : 0) +
         (std::any_of(name.begin(), name.end(), is_lower) ? 2 : 0);
}

}  // namespace

Survey::Survey(const std::vector<Line>& lines) {
  std::map<std::string, std::size_t> weak_arrows;
  for (const Line& line : lines) {
    const auto start = rule_start(without_numbering(line.tokens));
    if (!start || !as_head(start->left)) continue;
    has_strong_arrows_ = start->strong;
    if (has_strong_arrows_) break;
    // A header has its own arrow, and comes first.
    if (is_declaration(*start) && !weak_arrow_.empty()) continue;
    const std::size_t count = ++weak_arrows[start->arrow.text];
    if (count >= weak_arrows[weak_arrow_]) weak_arrow_ = start->arrow.text;
  }
  std::vector<Tokens> bodies;
  std::size_t rules = 0;
  std::size_t terminated = 0;
  const auto is_terminated = [](const Line& line) {
    return line.tokens.back().is(";") || line.tokens.back().is(".");
  };
  for (std::size_t at = 0; at < lines.size(); ++at) {
    const Tokens tokens = without_numbering(lines[at].tokens);
    if (const auto head = head_of(tokens)) {
      has_compact_heads_ = has_compact_heads_ && is_compact_head(head->text);
      heads_.insert(head->text);
      head_casings_.set(casing_of(head->text));
      bodies.push_back(rule_start(tokens).value().body);
      note_further_heads(bodies.back());
      if (rules++ > 0 && is_terminated(lines[at - 1])) ++terminated;
    } else if (rules > 0 && (tokens.front().kind == TokenKind::bar || arrow_at(tokens).length > 0 ||
                             lines[at].indent > 0)) {
      bodies.push_back(tokens);
    }
  }
  if (rules > 0 && is_terminated(lines.back())) ++terminated;
  has_terminators_ =
      4 * terminated >= 3 * rules && (terminated > 1 || (terminated == 1 && !has_strong_arrows_));
  for (const Tokens body : bodies) note_uses(body);
}

/// Those of rules that follow a `,` or `;` on the same line.
void Survey::note_further_heads(Tokens body) {
  for (std::size_t at = 2; at < body.size() && has_strong_arrows_; ++at) {
    const Arrow arrow = arrow_at(body.subspan(at));
    if (arrow.length == 0 || !arrow.strong) continue;
    const std::size_t head = at - head_length_before(body, at);
    if (head == at || head == 0 || !(body[head - 1].is(",") || body[head - 1].is(";"))) continue;
    if (const auto name = as_head(body.subspan(head, at - head))) heads_.insert(name->text);
  }
}

void Survey::note_uses(Tokens body) {
  for (std::size_t at = 0; at < body.size(); ++at) {
    const Tokens rest = body.subspan(at);
    const std::string& text = rest.front().text;
    used_.insert(text);
    if (const std::size_t length = angle_name_length(rest))
      used_.insert(angle_name(rest.first(length)).text);
    if (!rest.front().glued || at == 0) {
      const Tokens chunk = leading_chunk(rest);
      if (chunk.size() > 1) used_.insert(merged(chunk).text);
    }
    for (std::size_t byte = 0; has_compact_heads_ && byte < text.size();) {
      const std::size_t length = code_point_at(text, byte).length;
      used_.insert(text.substr(byte, length));
      byte += length;
    }
  }
}

std::optional<Token> Survey::head_of(Tokens line) const {
  const auto start = rule_start(line);
  if (!start || !(has_strong_arrows_ ? start->strong : start->arrow.text == weak_arrow_))
    return std::nullopt;
  return as_head(start->left);
}

std::string Survey::head_called(const std::string& name) const {
  if (heads_.contains(name)) return name;
  std::string angled = '<' + name + '>';
  return heads_.contains(angled) ? angled : "";
}

bool Survey::is_cased_like_head(std::string_view name) const {
  return !name.empty() && head_casings_.test(casing_of(name));
}

bool Survey::is_used(const std::string& name) const {
  return used_.contains(name);
}

}  // namespace parsegen::textbook
