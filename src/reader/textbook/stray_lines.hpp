#pragma once

#include <cstdint>

#include "reader/textbook/survey.hpp"

namespace parsegen::textbook {

/// What a line among the rules is, if it neither starts a rule nor is laid out as part of one.
enum class Stray : std::uint8_t {
  /// Prose, a declaration or a sample sentence.
  aside,
  /// The rest of a rule that was too long for its line.
  overflow,
  /// A rule that lacks its arrow. Skipping it would change the language.
  broken_rule,
};

[[nodiscard]] Stray kind_of_stray(const Line& line, const Survey& survey);

}  // namespace parsegen::textbook
