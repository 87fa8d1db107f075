#pragma once

#include "codegen/symbols.hpp"
#include "lexer/lexer.hpp"

// Each of these emits `Symbol scan(Cursor&)`.

namespace parsegen::codegen {

/// For a grammar without patterns.
void emit_name_scanner(Code& code, const SymbolNames& names);

void emit_table_scanner(Code& code, const SymbolNames& names, const Lexer& lexer);

/// A label for each state of the DFA. Inlining it into the parser gains nothing, and triples the
/// time to compile.
void emit_direct_scanner(Code& code, const SymbolNames& names, const Lexer& lexer);

}  // namespace parsegen::codegen
