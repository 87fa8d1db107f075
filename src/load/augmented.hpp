#pragma once

#include "grammar/grammar.hpp"

namespace parsegen {

/// Throws a `Failure` that says why the grammar's first rule cannot be rule 0.
[[noreturn]] void refuse_as_augmented(const Grammar& grammar);

}  // namespace parsegen
