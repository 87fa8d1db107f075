#include "load/dialect.hpp"

#include "load/foreign.hpp"
#include "load/yacc_kin.hpp"
#include "reader/cup/cup.hpp"
#include "reader/jflap/jflap.hpp"
#include "reader/lemon/lemon.hpp"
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
constexpr Dialect cup_dialect{.name = "CUP", .recognise = cup::recognise, .read = cup::read};
constexpr Dialect lemon_dialect{
    .name = "Lemon", .recognise = lemon::recognise, .read = lemon::read};
constexpr Dialect jflap_dialect{.name = "JFLAP",
                                .recognise = jflap::recognise,
                                .read = jflap::read,
                                .read_phrase_structure = jflap::read_phrase_structure};

/// Of two with equally strong signs, the earlier wins. A file with no sign is in a textbook's
/// notation. The name of a refused dialect follows "this is".
constexpr Dialect dialects[] = {
    jflap_dialect,
    {"a grammar for Happy", foreign::recognise_happy},
    {"a grammar for Racc", foreign::recognise_racc},
    {"a grammar for Jison", foreign::recognise_jison},
    {"a grammar with Lrama's extensions", foreign::recognise_lrama},
    {"a grammar for ML-Yacc", foreign::recognise_ml_yacc},
    {"a scanner for Lex or its kin", foreign::recognise_lex},
    {"a grammar for Menhir or ocamlyacc", foreign::recognise_menhir},
    {"a grammar for grmtools", foreign::recognise_grmtools},
    yacc_dialect,
    {"JSON", foreign::recognise_json},
    {"a grammar for ANTLR", foreign::recognise_antlr},
    {"a grammar for JavaCC", foreign::recognise_javacc},
    {"a grammar for Coco/R", foreign::recognise_coco},
    {"a grammar for GOLD", foreign::recognise_gold},
    cup_dialect,
    lemon_dialect,
    {"a grammar for tree-sitter", foreign::recognise_tree_sitter},
    {"a grammar for SableCC", foreign::recognise_sablecc},
    {"a grammar for LALRPOP", foreign::recognise_lalrpop},
    {"a grammar for Xtext or Langium", foreign::recognise_xtext},
    {"a grammar for yecc", foreign::recognise_yecc},
    {"a grammar for nearley", foreign::recognise_nearley},
    {"a grammar for BNFC", foreign::recognise_bnfc},
    {"a grammar for Lark", foreign::recognise_lark},
    {"a PEG for pest", foreign::recognise_pest},
    {"a PEG for Ohm", foreign::recognise_ohm},
    {"a PEG", foreign::recognise_peg},
    {"a PEG for PEG.js or Peggy", foreign::recognise_peg_js},
    {"a grammar in ABNF", foreign::recognise_abnf},
    {"a grammar in W3C EBNF", foreign::recognise_w3c_ebnf},
};

const Dialect& dialect_for(std::optional<Notation> notation) {
  if (notation == Notation::yacc) return yacc_dialect;
  if (notation == Notation::cup) return cup_dialect;
  if (notation == Notation::lemon) return lemon_dialect;
  return notation == Notation::jflap ? jflap_dialect : textbook_dialect;
}

/// By `--notation`, or by a `%notation` above any `%%`.
const Dialect* named_dialect(const Outline& file, const ReadOptions& options) {
  if (options.notation) return &dialect_for(options.notation);
  const Span first = file.line_starting({"%%", "%notation"});
  if (!first.is_known() || file.source().text(first).starts_with("%%")) return nullptr;
  const std::string_view value = trimmed(file.source().text(first).substr(sizeof "%notation" - 1));
  return &dialect_for(notation_named(lower_case(value.substr(0, value.find_first_of(" \t")))));
}

}  // namespace

const Dialect& dialect_of(const Source& source, const ReadOptions& options) {
  const Outline file(source);
  if (const Dialect* named = named_dialect(file, options)) return *named;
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
    fail("foreign-format", strongest.place,
         formatted("this is {}, whose format parsegen does not read", likeliest->name),
         "write its rules as `A -> body`, or as a Yacc file; `--notation` overrides this guess");
  }
  return *likeliest;
}

}  // namespace parsegen
