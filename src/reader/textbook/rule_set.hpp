#pragma once

#include "reader/textbook/token.hpp"

namespace parsegen::textbook {

/// Takes the rules out of `P = { ... }`, out of a whole tuple, or from behind a label such as
/// `G[S]:`. What stood around them is left as one line above them.
void unwrap_rule_set(std::vector<Line>& lines);

/// Gives each declaration of a line such as `Let G = (N, T, P, S), where N = {S}` its own line.
void part_declarations(std::vector<Line>& lines);

}  // namespace parsegen::textbook
