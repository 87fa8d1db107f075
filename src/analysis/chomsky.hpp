#pragma once

#include <string>

#include "grammar/phrase_structure.hpp"

namespace parsegen {

struct ChomskyType {
  int number = 0;
  /// What rules out the next stricter type; for type 3, which way the rules are linear.
  std::string reason;
};

[[nodiscard]] ChomskyType chomsky_type(const PhraseStructure& grammar);
[[nodiscard]] ChomskyType chomsky_type(const Grammar& grammar);

}  // namespace parsegen
