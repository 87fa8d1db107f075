#pragma once

#include "codegen/symbols.hpp"
#include "tables/lr_table.hpp"

namespace parsegen::codegen {

/// Whether a table of this grammar could go on for ever without consuming a token.
[[nodiscard]] bool may_loop(const Grammar& grammar);

/// The data that the table-driven machine reads, `token_sets` included.
void emit_lr_tables(Code& code, const SymbolNames& names, const LrTable& table);

/// Whether direct code for the table would compile quickly, and always end.
[[nodiscard]] bool suits_direct_code(const Grammar& grammar, const LrTable& table);

/// `run_directly`, with a label for each state.
void emit_direct_parser(Code& code, const SymbolNames& names, const LrTable& table);

/// A `run_directly` that leaves everything to the tables.
void emit_no_direct_parser(Code& code);

}  // namespace parsegen::codegen
