#pragma once

#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Whether a bare symbol is, or might be, someone's spelling of the empty string.
[[nodiscard]] bool may_mean_empty(std::string_view symbol);
/// Whether it is a word for that, such as `_EPSILON_`, `<vazio>` or `空`.
[[nodiscard]] bool says_empty(std::string_view symbol);
/// Whether it is that without a doubt, at least as a whole alternative.
[[nodiscard]] bool is_surely_empty(const Token& symbol);

}  // namespace parsegen::textbook
