#include "reader/textbook/wrapped_bodies.hpp"

#include "reader/textbook/rule_start.hpp"

namespace parsegen::textbook {
namespace {

/// Empty unless the line is a rule with a strong arrow.
Tokens strong_body(const Line& line) {
  const auto start = rule_start(without_numbering(line.tokens));
  return start && start->strong ? start->body : Tokens{};
}

}  // namespace

void unwrap_bodies(std::vector<Line>& lines, Attempt& attempt) {
  const Token* opener = nullptr;
  std::size_t rules = 0;
  for (const Line& line : lines) {
    const Tokens body = strong_body(line);
    if (body.empty()) continue;
    if (opener == nullptr) opener = &body.front();
    const bool is_wrapped = (body.front().is("[") && body.back().is("]")) ||
                            (body.front().is("{") && body.back().is("}"));
    if (!is_wrapped || body.front().text != opener->text) return;
    ++rules;
  }
  constexpr std::size_t enough_rules = 3;
  if (rules < enough_rules) return;
  if (!attempt.conventions.bodies_are_wrapped) {
    return attempt.propose(
        &Conventions::bodies_are_wrapped, true,
        {.cost = cost::evident,
         .code = "doubt",
         .place = opener->place,
         .reading = "the brackets around each body as no part of it",
         .advice = "remove them to confirm, or quote them if they are terminals"});
  }
  for (Line& line : lines) {
    const std::ptrdiff_t length = std::ssize(strong_body(line));
    if (length == 0) continue;
    line.tokens.erase(line.tokens.end() - length);
    line.tokens.pop_back();
  }
}

}  // namespace parsegen::textbook
