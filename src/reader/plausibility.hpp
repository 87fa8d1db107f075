#pragma once

#include <string_view>
#include <unordered_set>

#include "reader/encodings.hpp"

namespace parsegen {

using Characters = std::unordered_set<char32_t>;

/// How much a text, read in this encoding, looks like something that a person wrote. Only the
/// differences between readings of the same bytes mean anything. `expected` are characters that
/// count in its favour, such as those of a grammar's names.
[[nodiscard]] int plausibility(std::string_view text, const LegacyEncoding& encoding,
                               const Characters& expected);

}  // namespace parsegen
