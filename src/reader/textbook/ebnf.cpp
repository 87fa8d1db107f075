#include "reader/textbook/ebnf.hpp"

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// The mark's position among some, or `npos`.
std::size_t position_among(std::string_view marks, const Token& token) {
  return token.is_bare() && token.text.size() == 1 ? marks.find(token.text.front())
                                                   : std::string_view::npos;
}

/// ISO 14977 puts a comma between any two items. It does so if no bare comma lacks an item on
/// either side.
bool joins_with_commas(const std::vector<RuleText>& rules) {
  for (const RuleText& rule : rules) {
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      if (!rule.body[i].is(",")) continue;
      if (i == 0 || i + 1 == rule.body.size() || rule.body[i - 1].is_one_of(openers) ||
          rule.body[i + 1].is_one_of(closers))
        return false;
    }
  }
  return quotes_its_terminals(rules);
}

/// The postfix marks that somewhere follow nothing, as in `( + | - )`, and so are terminals.
std::string bare_signs_in(const std::vector<RuleText>& rules) {
  std::string signs;
  for (const RuleText& rule : rules) {
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const bool follows_nothing =
          i == 0 || rule.body[i - 1].kind == TokenKind::bar || rule.body[i - 1].is_one_of(openers);
      if (follows_nothing && rule.body[i].is_one_of("?*+") && !rule.body[i].is_one_of(signs))
        signs += rule.body[i].text;
    }
  }
  return signs;
}

class OperatorMarker {
 public:
  OperatorMarker(const std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics)
      : limits_(limits),
        diagnostics_(diagnostics),
        skips_commas_(joins_with_commas(rules)),
        bare_signs_(bare_signs_in(rules)) {}

  /// Returns false after an error.
  bool mark(RuleText& rule) {
    marked_.clear();
    open_.clear();
    for (const Token& token : rule.body) {
      const bool is_argument = !marked_.empty() && marked_.back().kind == TokenKind::directive;
      if (!(is_argument ? add(token, token.kind) : read(token))) return false;
    }
    if (!open_.empty()) return complain(open_.back(), "is never closed");
    rule.body = marked_;
    return true;
  }

 private:
  bool complain(const Token& token, std::string_view fault) {
    diagnostics_.error("syntax", token.place, formatted("this {} {}", code(token.text), fault),
                       formatted("in EBNF, write '{}' for the terminal", token.text));
    return false;
  }

  bool add(const Token& token, TokenKind kind) {
    marked_.emplace_back(token).kind = kind;
    return true;
  }

  bool read(const Token& token) {
    if (token.is_one_of(openers)) {
      open_.push_back(token);
      limits_.nesting.check(open_.size(), "the nesting of brackets", token.place);
      return add(token, TokenKind::opener);
    }
    if (token.is_one_of(closers)) return close(token);
    if (token.is_one_of("?*+") && follows_item() && (token.glued || !token.is_one_of(bare_signs_)))
      return add(token, TokenKind::postfix);
    if (token.kind == TokenKind::directive && !open_.empty())
      return complain(token, "belongs to a whole alternative, not inside brackets");
    return (skips_commas_ && token.is(",")) || add(token, token.kind);
  }

  [[nodiscard]] bool follows_item() const {
    return !marked_.empty() && marked_.back().kind != TokenKind::bar &&
           marked_.back().kind != TokenKind::opener;
  }

  bool close(const Token& closer) {
    if (open_.empty() || position_among(openers, open_.back()) != position_among(closers, closer))
      return complain(closer, "closes no bracket");
    if (marked_.back().kind == TokenKind::opener)
      return complain(open_.back(), "has nothing before its closing bracket");
    open_.pop_back();
    return add(closer, TokenKind::closer);
  }

  const Limits& limits_;
  Diagnostics& diagnostics_;
  bool skips_commas_;
  std::string bare_signs_;
  std::vector<Token> marked_;
  std::vector<Token> open_;
};

}  // namespace

void mark_operators(std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics) {
  OperatorMarker marker(rules, limits, diagnostics);
  std::vector<RuleText> sound;
  for (RuleText& rule : rules) {
    if (marker.mark(rule)) sound.push_back(std::move(rule));
  }
  rules = std::move(sound);
}

}  // namespace parsegen::textbook
