#pragma once

#include <string>

#include "reader/rule_tree.hpp"
#include "support/diagnostics.hpp"

namespace parsegen {

/// Gives the end marker a spelling, and takes every bare use of that in the rules for the marker.
/// `place` is that of the directive, if one names it.
void name_end_marker(RuleTree& tree, const std::string& spelling, Span place,
                     Diagnostics& diagnostics);

/// A bare `$` or `#` is the end marker if it ends every rule of a start symbol that is in no body.
void guess_end_marker(RuleTree& tree, Diagnostics& diagnostics);

}  // namespace parsegen
