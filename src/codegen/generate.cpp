#include "codegen/generate.hpp"

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "check/check.hpp"
#include "codegen/actions.hpp"
#include "codegen/descent.hpp"
#include "codegen/lr_parser.hpp"
#include "codegen/scanner.hpp"
#include "codegen_runtime.hpp"
#include "grammar/notation.hpp"
#include "parsegen/version.hpp"

namespace parsegen::codegen {
namespace {

void check_namespace(const std::string& name_space) {
  const std::string path = replaced(name_space, "::", " ");
  for (const std::string_view part : split(path, ' ')) {
    if (is_identifier(part) && !is_keyword_or_macro(part) && part != "std" && part != "main" &&
        !contains(name_space, ' '))
      continue;
    fail("usage", {}, formatted("{} cannot name a C++ namespace", code(name_space)),
         "use identifiers that are no keywords, as in `app::sql`");
  }
}

void check_descent(const Grammar& grammar, Diagnostics& diagnostics) {
  const Recursion recursion = Recursion::left(grammar, nullable_symbols(grammar));
  if (const RuleId rule = recursion.first_rule(); rule != none<RuleId>) {
    diagnostics.error("left-recursion", grammar.notes(rule).place,
                      "recursive descent would never end on this left recursion: " +
                          cycle_text(grammar, recursion.cycle_through(grammar.head(rule))),
                      "`parsegen transform --ll1` removes it; the LR methods take it as it is");
  }
  for (const RuleId rule : grammar.rules()) {
    const Symbols body = grammar.body(rule);
    if (body.empty() || !contains(body.subspan(1), grammar.error_token())) continue;
    diagnostics.warning("ignored-error-rule", grammar.notes(rule).place,
                        "recursive descent recovers only where `error` starts an alternative",
                        "move `error` and what follows it into an alternative of its own");
  }
}

/// Named by the 64-bit FNV-1a hash of all that it guards. No path plays a part, and a header hides
/// another only if both hold the same text.
std::string include_guard(std::string_view guarded) {
  std::uint64_t hash = 0xCBF29CE484222325;
  for (const char c : guarded) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return formatted("PARSEGEN_PARSER_{:016X}", hash);
}

void emit_scanner(Code& code, const SymbolNames& names, const GenerateOptions& options) {
  code.paste(runtime::cursor_inc);
  if (!has_patterns(names.grammar)) return emit_name_scanner(code, names);
  // Direct code scans faster than a table, but is one function, which compiles slowly when large.
  constexpr std::size_t most_direct_states = 2'000;
  Diagnostics reported_on_loading;
  const Lexer lexer(names.grammar, options.limits, reported_on_loading);
  if (options.uses_tables || lexer.dfa().size() > most_direct_states)
    return emit_table_scanner(code, names, lexer);
  emit_direct_scanner(code, names, lexer);
}

void emit_detail(Code& code, const SymbolNames& names, const CheckResult& checked,
                 const GenerateOptions& options, Diagnostics& diagnostics) {
  const auto* lr = std::get_if<LrTable>(&checked.table.value());
  const auto* ll = std::get_if<LlTable>(&checked.table.value());
  const bool is_direct =
      lr != nullptr && !options.uses_tables && suits_direct_code(names.grammar, *lr);
  emit_symbol_tables(code, names);
  if (lr != nullptr) {
    emit_lr_tables(code, names, *lr);
  } else {
    emit_descent_tables(code, names, *ll, options.max_depth);
  }
  code.paste(runtime::errors_inc);
  emit_scanner(code, names, options);
  code.paste(runtime::inputs_inc);
  code.paste(runtime::builders_inc);
  emit_value_builder(code, names, diagnostics);
  if (ll != nullptr) return emit_descent_parser(code, names, *ll);
  code.paste(runtime::lr_machine_inc);
  if (is_direct) {
    emit_direct_parser(code, names, *lr);
  } else {
    emit_no_direct_parser(code);
  }
  code.paste(runtime::lr_parser_inc);
}

std::string guarded_text(const Grammar& grammar, const CheckResult& checked,
                         const GenerateOptions& options, Diagnostics& diagnostics) {
  const SymbolNames names(grammar);
  Code code;
  code.paste(runtime::prologue_inc);
  code.line("\nnamespace {} {{", options.name_space);
  emit_symbol_enum(code, names);
  code.paste(runtime::interface_inc);
  code.line("\nnamespace detail {{");
  emit_detail(code, names, checked, options, diagnostics);
  code.line("\n}}  // namespace detail");
  code.paste(runtime::entry_points_inc);
  code.line("\n}}  // namespace {}\n", options.name_space);
  code.line("#undef PARSEGEN_INLINE\n#undef PARSEGEN_COLD\n#undef PARSEGEN_SSE2");
  if (options.with_main)
    code.paste(replaced(runtime::main_inc, "NAMESPACE", "::" + options.name_space));
  return std::move(code.text);
}

std::string header_text(const Grammar& grammar, const CheckResult& checked,
                        const GenerateOptions& options, Diagnostics& diagnostics) {
  const std::string guarded = guarded_text(grammar, checked, options, diagnostics);
  Code code;
  code.line("// {} parser, generated by parsegen {}. Do not edit. Needs C++17 and no library.",
            title_of(options.method), version());
  code.line(
      "// The interface is at both ends of this file; `detail` may change with any release.\n");
  code.line("#ifndef {0}\n#define {0}", include_guard(guarded));
  code.text += guarded;
  code.line("\n#endif");
  return std::move(code.text);
}

}  // namespace
}  // namespace parsegen::codegen

namespace parsegen {

std::optional<std::string> generate_parser(const Grammar& grammar, const GenerateOptions& options,
                                           Diagnostics& diagnostics) {
  codegen::check_namespace(options.name_space);
  if (!traits_of(options.method).has_generator) {
    diagnostics.error("no-generator", {},
                      formatted("there is no generator for {}", title_of(options.method)),
                      "name another method, such as `--lalr`");
  }
  if (family_of(options.method) == Family::ll) codegen::check_descent(grammar, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  const CheckResult checked = check_conflicts(
      grammar, {.method = options.method, .baseline = options.baseline, .limits = options.limits},
      diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  if (grammar.settings().follows_yacc) {
    const bool is_yacc = grammar.settings().ranking == Ranking::yacc;
    diagnostics.note(
        "actions-left-out", {},
        formatted("the {}file's actions are left out; the parser recognises its input or builds "
                  "a tree{}",
                  is_yacc ? "Yacc " : "",
                  checked.accepted.empty() || !is_yacc
                      ? ""
                      : ", and in a conflict takes the first action only, unlike a GLR parser"));
  }
  if (grammar.starts().size() > 1) {
    diagnostics.note("first-start", {},
                     formatted("the parser starts from {}; `--start` chooses another",
                               symbol_code(grammar, grammar.start())));
  }
  return codegen::header_text(grammar, checked, options, diagnostics);
}

std::string namespace_for(std::string_view path) {
  const std::string_view file = path.substr(path.rfind('/') + 1);
  const std::string stem = path == "-" ? "" : codegen::words_of(file.substr(0, file.rfind('.')));
  if (stem.empty() || is_digit(stem.front())) return stem.empty() ? "parser" : "parser_" + stem;
  return stem.ends_with("parser") ? stem : stem + "_parser";
}

}  // namespace parsegen
