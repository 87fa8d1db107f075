#pragma once

#include "codegen/symbols.hpp"

namespace parsegen::codegen {

/// `ValueBuilder`, which checks an actions class and calls it. Reports labels that cannot name a
/// member as they are.
void emit_value_builder(Code& code, const SymbolNames& names, Diagnostics& diagnostics);

}  // namespace parsegen::codegen
