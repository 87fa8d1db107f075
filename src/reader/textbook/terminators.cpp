#include "reader/textbook/terminators.hpp"

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// With fewer, that they end alike may be chance.
constexpr std::size_t many_rules = 4;

bool ends_with_mark(const RuleText& rule, std::string_view mark) {
  const std::vector<Token>& body = rule.body;
  if (rule.is_terminated || body.empty() || !body.back().is(mark)) return false;
  const bool ends_ellipsis =
      mark == "." && body.size() > 1 && body.back().glued && body[body.size() - 2].is(".");
  return !ends_ellipsis;
}

/// Then it is more likely a terminal, as in `S -> id ; | break ;`.
bool also_ends_alternatives(const std::vector<RuleText>& rules, std::string_view mark) {
  const auto precedes_bar = [&](const Token& token, const Token& next) {
    return token.is(mark) && next.kind == TokenKind::bar;
  };
  return std::any_of(rules.begin(), rules.end(), [&](const RuleText& rule) {
    return std::adjacent_find(rule.body.begin(), rule.body.end(), precedes_bar) != rule.body.end();
  });
}

}  // namespace

void remove_terminators(std::vector<RuleText>& rules, const Vocabulary& vocabulary, bool is_ebnf,
                        Diagnostics& diagnostics) {
  const auto terminated = static_cast<std::size_t>(std::count_if(
      rules.begin(), rules.end(), [](const RuleText& rule) { return rule.is_terminated; }));
  for (const std::string mark : {",", ";", ".", "#"}) {
    const auto is_marked = [&](const RuleText& rule) { return ends_with_mark(rule, mark); };
    const auto first = std::find_if(rules.begin(), rules.end(), is_marked);
    if (first == rules.end() || vocabulary.tokens.contains(mark)) continue;
    const auto is_open = [&](const RuleText& rule) {
      return !rule.is_terminated && !is_marked(rule);
    };
    const auto open = std::count_if(rules.begin(), rules.end() - (mark == "," ? 1 : 0), is_open);
    // A `#` that ends only a rule or two is the end marker or the empty string.
    if (mark == "#" && (open > 0 || rules.size() < many_rules)) continue;
    const bool is_sure =
        mark != "," && mark != "#" &&
        (is_ebnf || (open == 0 && (terminated > 0 || (quotes_its_terminals(rules) &&
                                                      !also_ends_alternatives(rules, mark)))));
    if (!is_sure &&
        (open > 0 || (mark == "," && rules.size() == 1) || also_ends_alternatives(rules, mark))) {
      if (open != 1 || rules.size() < many_rules || also_ends_alternatives(rules, mark)) continue;
      diagnostics.note("terminator",
                       std::find_if(rules.begin(), rules.end(), is_open)->left.front().place,
                       formatted("only this rule does not end with `{0}`, so that is read as a "
                                 "terminal; end it too, or write '{0}' to confirm",
                                 mark));
      continue;
    }
    if (!is_sure)
      diagnostics.note(
          "terminator", first->body.back().place,
          formatted("reading `{0}` as the end of each rule; write '{0}' if it is a terminal",
                    mark));
    for (RuleText& rule : rules) {
      if (!is_marked(rule)) continue;
      rule.body.pop_back();
      rule.is_terminated = true;
    }
  }
}

}  // namespace parsegen::textbook
