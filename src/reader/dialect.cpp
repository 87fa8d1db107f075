#include "reader/dialect.hpp"

#include "support/text.hpp"

namespace parsegen {
namespace {

constexpr std::string_view yacc_extensions[] = {".y",   ".yy",   ".ypp",  ".yxx",
                                                ".y++", ".yacc", ".bison"};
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

[[noreturn]] void refuse(std::string_view tool, Span place) {
  fail("foreign-format", place,
       formatted("this is a grammar for {}, whose format parsegen does not read", tool),
       "write its rules as `A -> body`, or as a Yacc file; `--notation` overrides this guess");
}

}  // namespace

std::string extension_of(const Source& source) {
  const std::size_t dot = source.name().rfind('.');
  return dot == std::string::npos ? "" : lower_case(source.name().substr(dot));
}

bool is_yacc_file(const Source& source, const ReadOptions& options) {
  if (options.notation) return options.notation == Notation::yacc;
  const std::string_view text = source.text();
  const std::string extension = extension_of(source);
  const bool is_named_yacc = contains(yacc_extensions, extension);
  Span antlr;
  Span lemon;
  for (std::size_t begin = 0, end = 0; begin < text.size(); begin = end + 1) {
    end = std::min(text.find('\n', begin), text.size());
    const std::string_view line = trimmed(text.substr(begin, end - begin));
    if (line.starts_with("%%")) return true;
    if (line.starts_with("%notation")) return line.ends_with("yacc");
    if (!antlr.is_known() && is_antlr_header(line)) antlr = Span::of(begin, end);
    if (!lemon.is_known() && is_lemon_directive(line)) lemon = Span::of(begin, end);
  }
  if (antlr.is_known() || extension == ".g4") refuse("ANTLR", antlr);
  if ((lemon.is_known() || is_named_yacc || extension == ".lemon") &&
      text.find("::=") != std::string_view::npos)
    refuse("Lemon", lemon);
  return is_named_yacc;
}

}  // namespace parsegen
