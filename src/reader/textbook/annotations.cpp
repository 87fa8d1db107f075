#include "reader/textbook/annotations.hpp"

#include <unordered_set>

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::string_view preprocessor_words[] = {"include", "define", "if",    "ifdef",
                                                   "ifndef",  "else",   "elif",  "endif",
                                                   "undef",   "pragma", "error", "line"};

// Each of these returns how many tokens at the front are such an annotation, or 0.

std::size_t probability_length(Tokens tokens) {
  constexpr std::size_t length = 5;
  if (tokens.size() < length || !(tokens[1].is("0") || tokens[1].is("1")) || !tokens[2].is(".") ||
      !parse_number(tokens[3].text) ||
      (tokens.size() > length && tokens[length].kind != TokenKind::bar))
    return 0;
  return (tokens[0].is("[") && tokens[4].is("]")) || (tokens[0].is("(") && tokens[4].is(")"))
             ? length
             : 0;
}

/// Code is known by an attribute, such as `E.val`, that is assigned or passed.
std::size_t action_length(Tokens tokens) {
  constexpr std::size_t longest = 200;
  if (!tokens.front().is("{")) return 0;
  bool has_attribute = false;
  bool does_something = false;
  for (std::size_t at = 1; at < std::min(tokens.size(), longest) && !tokens[at].is("{"); ++at) {
    const Token& token = tokens[at];
    if (token.is("}")) return has_attribute && does_something ? at + 1 : 0;
    has_attribute =
        has_attribute || (token.kind == TokenKind::word && token.glued && token.text.size() > 2 &&
                          tokens[at - 1].is(".") && tokens[at - 1].glued);
    does_something = does_something || token.is("=") || (token.is("(") && token.glued);
  }
  return 0;
}

std::size_t action_symbol_length(Tokens tokens) {
  const bool is_one = tokens.size() > 1 && tokens[0].is("#") && !tokens[0].glued &&
                      tokens[1].glued && tokens[1].kind == TokenKind::word &&
                      tokens[1].text.size() > 1;
  return is_one ? 2 : 0;
}

struct AnnotationKind {
  std::size_t (*length_at)(Tokens);
  /// With fewer different ones, they are more likely terminals.
  std::size_t least;
  std::string_view name;
};

constexpr AnnotationKind annotation_kinds[] = {{probability_length, 2, "a probability"},
                                               {action_length, 2, "a semantic action"},
                                               {action_symbol_length, 5, "an action symbol"}};

/// The first of this kind, if the file has enough of them.
std::optional<Token> first_of_many(const std::vector<RuleText>& rules, const AnnotationKind& kind) {
  std::optional<Token> first;
  std::unordered_set<std::string> different;
  for (const RuleText& rule : rules) {
    for (Tokens rest = rule.body; !rest.empty(); rest = rest.subspan(1)) {
      const std::size_t length = kind.length_at(rest);
      if (length == 0 || contains(preprocessor_words, rest[1].text)) continue;
      if (!first) first = merged(rest.first(length));
      different.insert(merged(rest.first(length)).text);
      if (different.size() == kind.least) return first;
    }
  }
  return std::nullopt;
}

void remove_annotations(RuleText& rule, const AnnotationKind& kind) {
  std::vector<Token> kept;
  for (Tokens rest = rule.body; !rest.empty();) {
    const std::size_t length = kind.length_at(rest);
    if (length == 0) kept.push_back(rest.front());
    rest = rest.subspan(std::max<std::size_t>(length, 1));
  }
  rule.body = std::move(kept);
}

}  // namespace

void read_annotations(std::vector<RuleText>& rules, Attempt& attempt) {
  for (const AnnotationKind& kind : annotation_kinds) {
    const auto first = first_of_many(rules, kind);
    if (!first) continue;
    if (attempt.conventions.has_annotations) {
      for (RuleText& rule : rules) remove_annotations(rule, kind);
      continue;
    }
    return attempt.propose(
        &Conventions::has_annotations, true,
        {.cost = cost::evident,
         .code = "annotation",
         .place = first->place,
         .reading = formatted("{} as {}, and leaving all such out", code(first->text), kind.name),
         .advice = "`--notation spaced` keeps them as terminals"});
  }
}

}  // namespace parsegen::textbook
