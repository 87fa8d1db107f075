#include "load/dialect.hpp"

#include "load/foreign.hpp"
#include "reader/textbook/textbook.hpp"
#include "reader/yacc/yacc.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

constexpr Dialect textbook_dialect{.name = "textbook",
                                   .read = textbook::read,
                                   .read_phrase_structure = textbook::read_phrase_structure};
constexpr Dialect yacc_dialect{
    .name = "Yacc", .recognise = yacc::recognise, .read = yacc::read, .drops_useless_rules = true};

/// Of two with equally strong signs, the earlier wins. A file with no sign is in a textbook's
/// notation.
constexpr Dialect dialects[] = {
    yacc_dialect,
    {.name = "ANTLR", .recognise = foreign::recognise_antlr},
    {.name = "Lemon", .recognise = foreign::recognise_lemon},
};

/// By `--notation`, or by a `%notation` above any `%%`.
const Dialect* named_dialect(const Source& source, const Outline& file,
                             const ReadOptions& options) {
  if (options.notation)
    return options.notation == Notation::yacc ? &yacc_dialect : &textbook_dialect;
  const Span first = file.first_line([](std::string_view line) {
    return line.starts_with("%%") || line.starts_with("%notation");
  });
  if (!first.is_known() || source.text(first).starts_with("%%")) return nullptr;
  return source.text(first).ends_with("yacc") ? &yacc_dialect : &textbook_dialect;
}

}  // namespace

const Dialect& dialect_of(const Source& source, const ReadOptions& options) {
  const Outline file(source);
  if (const Dialect* named = named_dialect(source, file, options)) return *named;
  const Dialect* likeliest = &textbook_dialect;
  Sign strongest;
  for (const Dialect& dialect : dialects) {
    if (strongest.strength == Strength::mark) break;
    const Sign sign = dialect.recognise(file);
    if (sign.strength <= strongest.strength) continue;
    strongest = sign;
    likeliest = &dialect;
  }
  if (likeliest->read == nullptr) {
    fail(
        "foreign-format", strongest.place,
        formatted("this is a grammar for {}, whose format parsegen does not read", likeliest->name),
        "write its rules as `A -> body`, or as a Yacc file; `--notation` overrides this guess");
  }
  return *likeliest;
}

}  // namespace parsegen
