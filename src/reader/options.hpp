#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/limits.hpp"

namespace parsegen {

enum class Notation { spaced, compact, ebnf, yacc };

inline constexpr std::string_view notation_names[] = {"spaced", "compact", "ebnf", "yacc"};

[[nodiscard]] inline std::optional<Notation> notation_named(std::string_view name) {
  for (const Notation notation :
       {Notation::spaced, Notation::compact, Notation::ebnf, Notation::yacc}) {
    if (notation_names[static_cast<int>(notation)] == name) return notation;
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
};

}  // namespace parsegen
