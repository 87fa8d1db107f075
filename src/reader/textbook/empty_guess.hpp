#pragma once

#include "reader/textbook/vocabulary.hpp"

namespace parsegen::textbook {

/// Looks for a symbol such as `&`, `vazio` or `e` that only ever stands alone, and is used as the
/// empty string would be. If there is one, notes it and makes it the vocabulary's `epsilon`.
void guess_empty_mark(Vocabulary& vocabulary, const std::vector<RuleText>& rules,
                      const Directives& directives, Diagnostics& diagnostics);

}  // namespace parsegen::textbook
