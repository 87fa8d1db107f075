#include "load/foreign.hpp"

#include "reader/yacc/yacc.hpp"
#include "support/text.hpp"

namespace parsegen::foreign {
namespace {

constexpr std::string_view lemon_directives[] = {
    "%include", "%token_type", "%token_prefix", "%syntax_error", "%extra_argument", "%start_symbol",
    "%name ",   "%fallback",   "%default_type", "%parse_accept", "%parse_failure",  "%type "};

/// `grammar Name;`, maybe after `lexer` or `parser`.
bool is_antlr_header(std::string_view line) {
  if (line.starts_with("lexer ") || line.starts_with("parser "))
    line = trimmed(line.substr(line.find(' ')));
  if (!line.starts_with("grammar ") || !contains(line, ';')) return false;
  const std::string_view name = trimmed(line.substr(7, line.find(';') - 7));
  return !name.empty() && std::all_of(name.begin(), name.end(), is_identifier_character);
}

bool is_lemon_directive(std::string_view line) {
  const bool ranks_tokens =
      line.starts_with("%left ") || line.starts_with("%right ") || line.starts_with("%nonassoc ");
  if (ranks_tokens) return line.ends_with('.') && is_upper(line[line.size() - 2]);
  return std::any_of(std::begin(lemon_directives), std::end(lemon_directives),
                     [&](std::string_view name) { return line.starts_with(name); });
}

}  // namespace

Sign recognise_antlr(const Outline& file) {
  const Span header = file.first_line(is_antlr_header);
  if (!header.is_known() && file.extension() != ".g4") return {};
  return {Strength::looks, header};
}

Sign recognise_lemon(const Outline& file) {
  if (!file.holds("::=")) return {};
  const Span directive = file.first_line(is_lemon_directive);
  // Lemon's files have the same names as Yacc's.
  const bool is_named_so =
      file.extension() == ".lemon" || yacc::recognise(file).strength == Strength::name;
  if (!directive.is_known() && !is_named_so) return {};
  return {Strength::looks, directive};
}

}  // namespace parsegen::foreign
