#pragma once

#include "grammar/phrase_structure.hpp"
#include "reader/textbook/directives.hpp"

namespace parsegen::textbook {

[[nodiscard]] PhraseStructure assemble_unrestricted(const std::vector<RuleText>& rules,
                                                    const Directives& directives,
                                                    Diagnostics& diagnostics);

}  // namespace parsegen::textbook
