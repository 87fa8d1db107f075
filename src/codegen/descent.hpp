#pragma once

#include "analysis/sets.hpp"
#include "codegen/symbols.hpp"
#include "tables/ll_table.hpp"

namespace parsegen::codegen {

/// The limit, and the `token_sets`: FIRST of each nonterminal, then where each `error` rule
/// resumes.
void emit_descent_tables(Code& code, const SymbolNames& names, const LlTable& table,
                         std::size_t max_depth);

/// A `Parser` with a function for each nonterminal. The grammar must have no left recursion.
void emit_descent_parser(Code& code, const SymbolNames& names, const LlTable& table);

}  // namespace parsegen::codegen
