#pragma once

#include "reader/textbook/directives.hpp"
#include "reader/textbook/labels.hpp"
#include "reader/textbook/survey.hpp"

namespace parsegen::textbook {

/// A label with its list, on one or more lines.
struct FrameEntry {
  std::size_t first_line;
  std::size_t end_line;
  Label label;
  std::vector<Token> list;
  /// Whether it could as well be a rule.
  bool is_rule_like = false;
  /// Whether it shows what it is without the help of the other entries.
  bool is_explicit = false;
  DeclaredSets sets;
  Part part = Part::unknown;
};

/// What the lines from this one on would declare, if they are part of a formal header.
[[nodiscard]] FrameEntry frame_entry_at(std::span<const Line> lines, std::size_t at,
                                        const Survey& survey);

}  // namespace parsegen::textbook
