#include <map>

#include "codegen/scanner.hpp"
#include "codegen_runtime.hpp"
#include "lexer/name_splitter.hpp"

namespace parsegen::codegen {

void emit_name_scanner(Code& code, const SymbolNames& names) {
  std::map<std::string, SymbolId> sorted;
  for (const auto& [name, symbol] : input_names(names.grammar)) sorted.try_emplace(name, symbol);
  code.line("\nstruct Name {{\n  std::string_view text;\n  Symbol symbol;\n}};");
  code.line("inline constexpr Name input_names[] = {{");
  for (const auto& [name, symbol] : sorted)
    code.line("  {{{{{}, {}}}, {}}},", string_literal(name), name.size(), names.qualified(symbol));
  code.line("}};");
  code.line("inline constexpr bool marks_both_ends = {};",
            names.grammar.settings().marks_both_ends);
  code.paste(runtime::name_scanner_inc);
}

void emit_table_scanner(Code& code, const SymbolNames& names, const Lexer& lexer) {
  const Dfa& dfa = lexer.dfa();
  std::vector<std::uint32_t> columns;
  for (char32_t byte = 0; byte <= UINT8_MAX; ++byte) columns.push_back(index(dfa.column_of(byte)));
  std::vector<std::uint32_t> matches = dfa.matches;
  std::replace(matches.begin(), matches.end(), Dfa::no_match, names.unknown());
  std::replace(matches.begin(), matches.end(), Lexer::skipped, index(names.grammar.end_marker()));
  code.line("\ninline constexpr std::size_t scanner_width = {};", dfa.columns());
  code.array("scanner_columns", columns);
  code.array("scanner_targets", dfa.targets);
  code.array("scanner_matches", matches);
  code.paste(runtime::table_scanner_inc);
}

}  // namespace parsegen::codegen
