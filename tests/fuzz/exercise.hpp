#pragma once

#include <cstdint>
#include <string_view>

#include "grammar/grammar.hpp"
#include "reader/options.hpp"

namespace parsegen::testing {

/// Limits under which no input can take long.
[[nodiscard]] Limits small_limits();

/// Reads a grammar, renders its diagnostics and builds its tables. Aborts unless its printed form
/// reads back as the same rules.
void exercise_grammar(std::string_view bytes, std::optional<Notation> notation);

[[nodiscard]] inline std::string_view text_of(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

}  // namespace parsegen::testing
