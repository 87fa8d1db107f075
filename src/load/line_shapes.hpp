#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "reader/outline.hpp"

// What the recognisers of foreign files ask of a line.

namespace parsegen::foreign {

using Words = std::initializer_list<std::string_view>;

/// The name at the start of the text, which may hold dashes.
[[nodiscard]] std::string_view leading_name(std::string_view text);
/// What follows that name, without its margins. Empty if there is no name.
[[nodiscard]] std::string_view after_name(std::string_view text);
/// The line with each quoted text cut down to `""`, and without a comment at its end.
[[nodiscard]] std::string unquoted(std::string_view line);
[[nodiscard]] bool holds_any(std::string_view text, Words pieces);
[[nodiscard]] bool is_named(const Outline& file, Words extensions);
/// The first line that has one of the pieces outside quotes and comments.
[[nodiscard]] Span line_holding(const Outline& file, Words pieces);
/// The first line that starts with a name and then this mark.
[[nodiscard]] Span rule_with(const Outline& file, std::string_view mark);

}  // namespace parsegen::foreign
