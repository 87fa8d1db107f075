#include "reader/lemon/conditions.hpp"

#include <optional>

#include "support/text.hpp"

namespace parsegen::lemon {
namespace {

/// One level of brackets. Lemon gives `&&` and `||` no precedence: it goes from the left, and stops
/// at the first that decides.
struct Level {
  bool value = false;
  bool negates = false;
  bool wants_term = true;
  bool is_decided = false;

  void take(bool term) {
    if (!is_decided) value = term != negates;
    negates = wants_term = false;
  }
};

/// Nothing if the condition is malformed.
std::optional<bool> value_of(std::string_view condition) {
  std::vector<Level> levels(1);
  for (std::size_t at = 0; at < condition.size();) {
    const std::string_view rest = condition.substr(at++);
    Level& level = levels.back();
    if (is_space(rest[0])) continue;
    if (level.wants_term && rest[0] == '!') {
      level.negates = !level.negates;
    } else if (level.wants_term && rest[0] == '(') {
      levels.emplace_back();
    } else if (level.wants_term && is_letter(rest[0])) {
      while (at < condition.size() && is_identifier_character(condition[at])) ++at;
      level.take(false);
    } else if (!level.wants_term && (rest.starts_with("&&") || rest.starts_with("||"))) {
      level.is_decided = level.is_decided || level.value == (rest[0] == '|');
      ++at;
      level.wants_term = true;
    } else if (rest[0] == ')' && levels.size() > 1) {
      const bool value = level.value;
      levels.pop_back();
      levels.back().take(value);
    } else {
      return std::nullopt;
    }
  }
  return levels.size() == 1 ? std::optional(levels.front().value) : std::nullopt;
}

bool is_met(std::string_view directive, std::string_view condition, Span place) {
  const std::optional<bool> value = value_of(condition);
  if (!value) {
    fail("syntax", place, "this condition cannot be read",
         "write it with names, `!`, `&&`, `||` and brackets");
  }
  return *value != (directive == "%ifndef");
}

}  // namespace

std::string without_conditions(std::string_view text, Diagnostics& diagnostics) {
  std::string kept(text);
  Span first;
  Span leaving_out;
  // The open conditions, from the one that leaves text out.
  std::size_t depth = 0;
  for (const std::string_view line : split(text, '\n')) {
    const auto begin = static_cast<std::size_t>(line.data() - text.data());
    const Span place = Span::of(begin, begin + line.size());
    const std::string_view word = line.substr(0, line.find_first_of(" \t"));
    const bool opens = word == "%if" || word == "%ifdef" || word == "%ifndef";
    if (depth > 0 || opens || word == "%else" || word == "%endif")
      kept.replace(begin, line.size(), line.size(), ' ');
    if (depth == 0) leaving_out = place;
    if (opens && !first.is_known()) first = place;
    if (opens && (depth > 0 || !is_met(word, line.substr(word.size()), place))) ++depth;
    if (word == "%else" && depth <= 1) depth = 1 - depth;
    if (word == "%endif" && depth > 0) --depth;
  }
  if (depth > 0) fail("syntax", leaving_out, "this has no `%endif`");
  if (first.is_known()) {
    diagnostics.note("conditional", first, "reading the conditions with no macro defined",
                     "for another variant, read the output of `lemon -E -DNAME`");
  }
  return kept;
}

}  // namespace parsegen::lemon
