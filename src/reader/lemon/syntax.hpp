#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "grammar/draft.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::lemon {

struct Name {
  std::string_view text;
  Span place;
};

/// One symbol, or the members of `A|B|C`.
using Part = std::vector<Name>;

struct Rule {
  Name head;
  std::vector<Part> parts;
  /// The `[TOKEN]` after it.
  std::optional<Name> precedence_of;
  Span place;
};

/// A directive that lists tokens up to a full stop.
struct TokenList {
  /// Without its `%`.
  Name directive;
  /// For `%token_class`, the class comes first.
  std::vector<Name> names;
};

/// A Lemon file as written, before names are resolved.
struct File {
  std::vector<TokenList> lists;
  std::vector<Rule> rules;
  std::optional<Name> start;
};

/// The text must be without conditions, and outlive the result.
[[nodiscard]] File parse_file(std::string_view text, Diagnostics& diagnostics);

}  // namespace parsegen::lemon
