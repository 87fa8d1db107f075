#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/limits.hpp"

namespace parsegen {

enum class Notation { spaced, compact, ebnf, yacc, cup, lemon, jflap };

inline constexpr std::string_view notation_names[] = {"spaced", "compact", "ebnf", "yacc",
                                                      "cup",    "lemon",   "jflap"};

[[nodiscard]] inline std::optional<Notation> notation_named(std::string_view name) {
  for (std::size_t which = 0; which < std::size(notation_names); ++which) {
    if (notation_names[which] == name) return static_cast<Notation>(which);
  }
  return std::nullopt;
}

/// What the user says in place of the file's directives and the reader's guesses.
struct ReadOptions {
  std::optional<Notation> notation;
  std::optional<std::string> epsilon;
  std::optional<std::string> start;
  std::optional<std::string> end_marker;
  bool augmented = false;
  Limits limits;
  std::vector<std::string> nonterminals;
  std::optional<std::string> bar;
};

}  // namespace parsegen
