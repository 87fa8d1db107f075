#include "load/yacc_kin.hpp"

#include <set>

#include "load/line_shapes.hpp"
#include "reader/yacc/yacc.hpp"
#include "support/text.hpp"

namespace parsegen::foreign {
namespace {

bool has_sections(const Outline& file) {
  return file.line_starting({"%%"}).is_known();
}

/// Nothing if the Yacc reader reports an error.
std::optional<RuleTree> read_as_yacc(const Outline& file) {
  Diagnostics diagnostics;
  ReadOptions options;
  options.limits.rules.value = UINT64_MAX;
  try {
    return yacc::read(file.source(), options, diagnostics);
  } catch (const Failure&) {
    return std::nullopt;
  }
}

Sign mark_unless_yacc(const Outline& file, Span hint) {
  return read_as_yacc(file) ? Sign{} : Sign{Strength::mark, hint};
}

bool opens_ocaml_module(std::string_view line) {
  if (line.starts_with("%{")) line = trimmed(line.substr(2));
  return line.starts_with("open ") && is_upper(trimmed(line.substr(5)).front());
}

/// Typed tokens and actions, but none of the ways in which Yacc's languages give values a type.
bool has_ocaml_values(const Outline& file) {
  return file.line_starting({"%token <", "%token<", "%type <", "%type<"}).is_known() &&
         !holds_any(file.text(), {"$$", "%union", "STYPE", "%define", "%language", "#include"}) &&
         holds_any(file.text(), {"$1", "$2"});
}

/// A bar straight after the colon, which is layout to OCaml's tools and an empty rule to Yacc.
Span leading_bar(const Outline& file) {
  bool follows_colon = false;
  return file.first_line([&](std::string_view line) {
    const std::string_view rest = after_name(line);
    if (follows_colon && line.starts_with('|')) return true;
    const std::string bare = rest.starts_with(':') ? unquoted(rest.substr(1)) : unquoted(line);
    if (rest.starts_with(':') && trimmed(bare).starts_with('|')) return true;
    if (rest.starts_with(':') || !bare.empty())
      follows_colon = rest.starts_with(':') ? trimmed(bare).empty() : trimmed(bare) == ":";
    return false;
  });
}

}  // namespace

Sign recognise_grmtools(const Outline& file) {
  Span hint = file.line_starting({"%grmtools", "%avoid_insert", "%epp", "%actiontype"});
  if (!hint.is_known() && file.holds("-> Result<") && has_sections(file))
    hint = rule_with(file, "->");
  return hint.is_known() ? mark_unless_yacc(file, hint) : Sign{};
}

Sign recognise_happy(const Outline& file) {
  const Span directive = file.first_line([](std::string_view line) {
    if (line.starts_with('>')) line = trimmed(line.substr(1));
    return line.starts_with("%tokentype");
  });
  return Sign::at(directive, Strength::mark);
}

Sign recognise_jison(const Outline& file) {
  const Span directive = file.line_starting({"%lex", "%ebnf", "/lex"});
  if (directive.is_known() && !file.source().text(directive).starts_with("%lex-") &&
      has_sections(file))
    return mark_unless_yacc(file, directive);
  if (file.extension() != ".jison") return {};
  // To Jison, `'NUMBER'` and `NUMBER` are one symbol.
  const std::optional<RuleTree> tree = read_as_yacc(file);
  std::set<std::string_view> spellings;
  const bool is_read_rightly =
      tree && std::all_of(tree->symbols.begin(), tree->symbols.end(), [&](const Symbol& symbol) {
        return spellings.insert(symbol.spelling).second;
      });
  return {is_read_rightly ? Strength::none : Strength::mark};
}

Sign recognise_lex(const Outline& file) {
  const bool is_named_so =
      is_named(file, {".l", ".ll", ".lex", ".flex", ".jflex", ".lpp", ".jisonlex"});
  if (file.line_starting({"%token", "%left", "%start"}).is_known() || !has_sections(file))
    return {};
  Span hint = file.line_starting({"%option", "%x", "%s", "%class", "%cup", "%unicode", "%state",
                                  "%line", "%standalone", "%implements", "%structure"});
  if (!hint.is_known() && !rule_with(file, ":").is_known())
    hint = line_holding(file, {"yytext", "yywrap", "yylval"});
  return is_named_so || hint.is_known() ? mark_unless_yacc(file, hint) : Sign{};
}

Sign recognise_lrama(const Outline& file) {
  if (const Span rule = file.line_starting({"%rule"}); rule.is_known() && has_sections(file))
    return {Strength::mark, rule};
  return {};
}

Sign recognise_menhir(const Outline& file) {
  const bool is_named_so = is_named(file, {".mly", ".fsy", ".vy"});
  if (!is_named_so && !has_sections(file)) return {};
  const Span directive =
      file.line_starting({"%start <", "%start<", "%inline", "%public", "%parameter"});
  if (directive.is_known()) return {Strength::mark, directive};
  const Span module = file.first_line(opens_ocaml_module);
  if (!is_named_so && !module.is_known() && !has_ocaml_values(file)) return {};
  if (const Span bar = leading_bar(file); bar.is_known()) return {Strength::mark, bar};
  return is_named_so || module.is_known() || file.holds("(*") ? mark_unless_yacc(file, module)
                                                              : Sign{};
}

Sign recognise_ml_yacc(const Outline& file) {
  const Span directive = file.line_starting({"%nonterm"});
  if (!directive.is_known() || !has_sections(file)) return {};
  return mark_unless_yacc(file, directive);
}

Sign recognise_racc(const Outline& file) {
  const Span rules = file.first_line([](std::string_view line) {
    if (!line.starts_with("rule") || leading_name(line) != "rule") return false;
    const std::string_view rest = after_name(line);
    return rest.empty() || rest.starts_with('#') || after_name(rest).starts_with(':');
  });
  if (!rules.is_known()) return {};
  const Span header = file.first_line([](std::string_view line) {
    return line.starts_with("class ") && is_upper(trimmed(line.substr(6)).front()) &&
           !holds_any(unquoted(line), {"{", ";", "=", "->", "→", " : "});
  });
  const bool is_in_order =
      header.begin < rules.begin && file.line_starting({"%%"}).begin > rules.begin;
  return is_in_order ? Sign{Strength::mark, header} : Sign{};
}

}  // namespace parsegen::foreign
