#pragma once

#include <cstdint>

#include "reader/textbook/rule_start.hpp"

// The words and lists of a formal header, such as `N = {S, A}`.

namespace parsegen::textbook {

/// The parts of a grammar's definition.
enum class Part : std::uint8_t { unknown, nonterminals, terminals, start, rules };

struct Label {
  Part part = Part::unknown;
  /// A letter such as `T` could as well head a rule; a word such as `terminals` hardly.
  bool is_word = false;
};

/// What these few tokens announce, in the languages in which the course is commonly taught.
[[nodiscard]] Label label_of(Tokens tokens);

/// Whether the line starts like `Terminals:` or `T = {`, and has no alternatives.
[[nodiscard]] bool is_declaration(const RuleStart& line);

/// The `E` of a title such as `G[E]` or `Grammar G1(E):`. Null if it has no such form.
[[nodiscard]] const Token* start_in_title(Tokens tokens);

/// The members of a list, with or without braces, parted by spaces or by `,`, `;` or `:`.
[[nodiscard]] std::vector<Token> members_of(Tokens list);

}  // namespace parsegen::textbook
