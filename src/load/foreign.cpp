#include "load/foreign.hpp"

#include "load/line_shapes.hpp"
#include "support/text.hpp"

namespace parsegen::foreign {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

Sign looks_at(Span line) {
  return Sign::at(line, Strength::looks);
}

/// A rule with a textbook's arrow, and not the `node->next` of some code.
bool is_textbook_rule(std::string_view line) {
  const std::string_view rest = after_name(line);
  return rest.starts_with("→") ||
         (rest.starts_with("->") &&
          (is_upper(line[0]) || is_space(line[leading_name(line).size()])));
}

/// By a line if there is one, and else by the file's name; but neither counts beside a textbook's
/// rule.
Sign line_or_name(const Outline& file, Span line, Words extensions) {
  if (!line.is_known() && !is_named(file, extensions)) return {};
  if (file.first_line(is_textbook_rule).is_known()) return {};
  return {line.is_known() ? Strength::looks : Strength::name, line};
}

/// The first line in which the condition holds at some offset, outside quotes and comments.
template <class Condition>
Span line_where(const Outline& file, Condition condition) {
  return file.first_line([&](std::string_view line) {
    if (line.starts_with('%')) return false;
    const std::string bare = ' ' + unquoted(line) + "    ";
    for (std::size_t at = 1; at + 4 < bare.size(); ++at) {
      if (condition(bare[at - 1], std::string_view(bare).substr(at))) return true;
    }
    return false;
  });
}

bool is_hexadecimal(char c) {
  return is_digit(c) || (c >= 'A' && c <= 'F') || (c >= 'a' && c <= 'f');
}

/// `grammar Name;`, maybe after `lexer` or `parser`; or version 2's `class Name extends Parser;`.
bool is_antlr_header(std::string_view line) {
  if (line.starts_with("class "))
    return holds_any(line, {" extends Parser;", " extends Lexer;", " extends TreeParser;"});
  if (line.starts_with("lexer ") || line.starts_with("parser ") || line.starts_with("tree "))
    line = trimmed(line.substr(line.find(' ')));
  return line.starts_with("grammar ") && after_name(after_name(line)).starts_with(';');
}

/// `%x41`, or a count such as `1*DIGIT` and `*( ... )` that stands apart from what is before it.
bool is_abnf_element(char before, std::string_view text) {
  if (!contains(std::string_view(" \t([/="), before)) return false;
  if (text.starts_with("%x")) return is_hexadecimal(text[2]) && is_hexadecimal(text[3]);
  if (text.starts_with("%d") || text.starts_with("%b")) return is_digit(text[2]);
  return is_digit(text[0]) && text[1] == '*' && !is_space(text[2]);
}

/// `#x20`, or a class such as `[^"]`. In `[^ factor]` and `[^factor]` the mark is an operator.
bool is_w3c_element(char before, std::string_view text) {
  if (text.starts_with("#x")) return !is_identifier_character(before) && is_hexadecimal(text[2]);
  if (!text.starts_with("[^") || is_space(text[2])) return false;
  const std::string_view members = text.substr(2, 40);
  return !is_identifier(members.substr(0, members.find(']')));
}

/// `A - B` in a file that quotes its terminals, so that the minus cannot be one.
Span w3c_difference(const Outline& file) {
  const Span minus = line_holding(file, {" - "});
  if (!minus.is_known() ||
      line_holding(file, {" + ", " * ", " = ", " / ", " ; ", "::= -"}).is_known())
    return {};
  return file.first_line([](std::string_view line) {
    const std::string bare = unquoted(line);
    const std::size_t at = bare.find(" - ");
    if (at == nowhere) return false;
    const std::string_view left = trimmed(std::string_view(bare).substr(0, at));
    const std::string_view right = trimmed(std::string_view(bare).substr(at + 3));
    // `'a' - 'z'` is a range, and `sum ::= sum - term` a subtraction.
    return !left.empty() && !right.empty() && !contains(std::string_view("\"=|([{"), left.back()) &&
           (right[0] == '"' || right[0] == '(' || right[0] == '[') && bare.find('"') != nowhere;
  });
}

/// `name = {` or `name = @{`.
bool opens_pest_rule(std::string_view line) {
  const std::string_view rest = after_name(line);
  if (!rest.starts_with('=')) return false;
  const std::string_view body = trimmed(rest.substr(1));
  return body.starts_with('{') ||
         (body.size() > 1 && body[1] == '{' && contains(std::string_view("_@$!"), body[0]));
}

/// Several rules with quoted terminals, each all in braces, which no grammar in Wirth's style is.
bool has_only_braced_rules(const Outline& file) {
  std::size_t rules = 0;
  for (const std::string_view line : file.lines()) {
    if (opens_pest_rule(line)) {
      ++rules;
    } else if (after_name(line).starts_with('=')) {
      return false;
    }
  }
  return rules > 1 && file.holds("\"") &&
         !line_holding(file, {",", ";", ":", "}.", "} ."}).is_known();
}

/// `Label. Category ::=`, or `rules Category ::=`.
bool is_labelled_rule(std::string_view line) {
  const std::string_view rest = after_name(line);
  if (line.starts_with("rules ")) return after_name(rest).starts_with("::=");
  return leading_name(line).size() > 2 && is_upper(line[0]) && is_letter(line[1]) &&
         !is_digit(leading_name(line).back()) && rest.starts_with('.') &&
         after_name(trimmed(rest.substr(1))).starts_with("::=");
}

}  // namespace

Sign recognise_abnf(const Outline& file) {
  const auto has_other_marks = [](std::string_view line) {
    const std::string bare = unquoted(line);
    return holds_any(std::string_view(bare).substr(0, bare.find(';')), {"|", "{", "::="});
  };
  Span line;
  if (rule_with(file, "=").is_known() && !file.first_line(has_other_marks).is_known()) {
    line = rule_with(file, "=/ ");
    if (!line.is_known()) line = line_where(file, is_abnf_element);
    // With slashes between quoted terminals, a star before an element is no terminal.
    if (!line.is_known() && line_holding(file, {"\"\" / ", " / \"\""}).is_known())
      line = line_holding(file, {" *(", " *\"\""});
  }
  return line_or_name(file, line, {".abnf"});
}

Sign recognise_antlr(const Outline& file) {
  const Span header = file.first_line(is_antlr_header);
  if (!header.is_known() && file.extension() != ".g4") return {};
  return {Strength::looks, header};
}

Sign recognise_bnfc(const Outline& file) {
  if (!file.holds("::=") || !file.holds(";")) return {};
  return line_or_name(file, file.first_line(is_labelled_rule), {".cf", ".lbnf"});
}

Sign recognise_coco(const Outline& file) {
  const bool has_rules = file.line_starting({"PRODUCTIONS"}).is_known();
  return line_or_name(file, has_rules ? file.line_starting({"COMPILER"}) : Span{}, {".atg"});
}

Sign recognise_gold(const Outline& file) {
  return looks_at(file.first_line([](std::string_view line) {
    return line.starts_with('"') && lower_case(line.substr(0, 14)) == "\"start symbol\"" &&
           trimmed(line.substr(14)).starts_with('=');
  }));
}

Sign recognise_javacc(const Outline& file) {
  return line_or_name(file, file.line_starting({"PARSER_BEGIN"}), {".jj", ".jjt"});
}

Sign recognise_json(const Outline& file) {
  const std::string_view text = trimmed(file.text());
  const bool is_bracketed = (text.starts_with('{') && text.ends_with('}')) ||
                            (text.starts_with('[') && text.ends_with(']'));
  const std::size_t first = text.find_first_not_of("{[ \t\n");
  if (!is_bracketed || first == nowhere || text[first] != '"') return {};
  const std::size_t after = text.find_first_not_of(" \t\n", text.find('"', first + 1) + 1);
  const bool goes_on = after != nowhere && contains(std::string_view(":,]"), text[after]);
  return {goes_on ? Strength::looks : Strength::none};
}

Sign recognise_lalrpop(const Outline& file) {
  return line_or_name(file, file.line_starting({"grammar;", "grammar<'"}), {".lalrpop"});
}

Sign recognise_lark(const Outline& file) {
  Span line = file.line_starting({"%import", "%ignore", "%declare", "%override", "%extend"});
  if (!line.is_known() && rule_with(file, ":").is_known()) {
    line = file.first_line([](std::string_view text) {
      if (text.starts_with('?') || text.starts_with('!'))
        return after_name(text.substr(1)).starts_with(": ");
      const std::string_view rest = after_name(text);
      const std::string_view body = rest.starts_with(':') ? trimmed(rest.substr(1)) : "";
      return is_upper(text[0]) && body.size() > 3 && body[0] == '/' &&
             body.find('/', 1) != nowhere && (body[1] == '[' || body[1] == '\\');
    });
  }
  // Plain rules mean the same in a textbook.
  if (!line.is_known() && file.extension() == ".lark")
    line = line_holding(file, {"/", "->", "~", "*", "+", "?", "(", "[", "{", ".", "\"\"i"});
  return line_or_name(file, line, {});
}

Sign recognise_nearley(const Outline& file) {
  if (!file.holds("->")) return {};
  Span line = file.line_starting({"@builtin", "@include", "@lexer", "@preprocessor", "@{%"});
  if (!line.is_known() && file.holds("%}")) line = line_holding(file, {" {%", "\t{%"});
  if (!line.is_known()) line = line_holding(file, {"]:+", "]:*", "):+", "):*", "):?", "\"\":?"});
  if (!line.is_known() && file.extension() == ".ne")
    line = line_holding(file, {":+", ":*", ":?", "[", "(", "%", "null", " ."});
  return looks_at(line);
}

Sign recognise_ohm(const Outline& file) {
  const Span first = file.first_line([](std::string_view line) { return !line.starts_with("//"); });
  const std::string_view line = first.is_known() ? file.source().text(first) : "";
  const std::string_view rest = after_name(line);
  const bool opens_grammar =
      rest.starts_with("<:") || (rest.starts_with('{') && !contains(rest, ',') && file.holds("="));
  const bool looks_so =
      opens_grammar && file.lines().back().ends_with('}') && !holds_any(file.text(), {"::=", "→"});
  return line_or_name(file, looks_so ? first : Span{}, {".ohm"});
}

Sign recognise_peg(const Outline& file) {
  Span line = rule_with(file, "<-");
  if (!line.is_known()) line = rule_with(file, "←");
  // Some courses write plain rules with that arrow, but part them with bars.
  if (line.is_known() && !line_holding(file, {"/", "!", "&"}).is_known()) line = {};
  if (line.is_known() && rule_with(file, "::=").begin < line.begin) line = {};
  if (!line.is_known()) line = file.line_starting({"@@grammar"});
  return line_or_name(file, line, {".peg", ".leg", ".treetop", ".tatsu"});
}

Sign recognise_peg_js(const Outline& file) {
  Span line;
  if (file.holds("return ") && !file.holds("::=") && line_holding(file, {"/ ", "= "}).is_known()) {
    const auto is_label = [](char before, std::string_view text) {
      return is_lower(before) && text[0] == ':' &&
             (is_letter(text[1]) || contains(std::string_view("([$\""), text[1]));
    };
    if (line_holding(file, {"{ return ", "{return "}).is_known()) line = line_where(file, is_label);
  }
  return line_or_name(file, line, {".pegjs", ".peggy"});
}

Sign recognise_pest(const Outline& file) {
  const Span line = file.holds("{") ? file.first_line(opens_pest_rule) : Span{};
  // `N = { S, A }` is a classroom's set, and `list = { item }` Wirth's repetition.
  const bool looks_so =
      line.is_known() && (line_holding(file, {"= _{", "= @{", "= ${"}).is_known() ||
                          (!line_holding(file, {"->", "→", "::="}).is_known() &&
                           (line_holding(file, {" ~"}).is_known() || has_only_braced_rules(file))));
  return line_or_name(file, looks_so ? line : Span{}, {".pest"});
}

Sign recognise_sablecc(const Outline& file) {
  Span line;
  if (file.line_starting({"Productions", "Tokens"}).is_known() && rule_with(file, "=").is_known()) {
    line = file.first_line([](std::string_view text) {
      return (text.starts_with("Package ") && text.ends_with(';')) || text == "Helpers" ||
             text == "Ignored Tokens";
    });
  }
  // Version 4 names the grammar, and has other sections.
  const Span header = file.line_starting({"Grammar "});
  const auto is_section = [](std::string_view text) { return text == "Lexer" || text == "Parser"; };
  if (header.is_known() && holds_any(file.source().text(header), {":", ";"}) &&
      file.first_line(is_section).is_known() && rule_with(file, "=").is_known())
    return looks_at(header);
  return line_or_name(file, line, {".sablecc", ".sablecc3", ".scc"});
}

Sign recognise_tree_sitter(const Outline& file) {
  return looks_at(file.holds("$ =>") ? line_holding(file, {"grammar("}) : Span{});
}

Sign recognise_w3c_ebnf(const Outline& file) {
  if (!file.holds("::=") || file.line_starting({"<"}).begin < file.text().find("::=")) return {};
  const Span line =
      holds_any(file.text(), {"#x", "[^"}) ? line_where(file, is_w3c_element) : Span{};
  return line_or_name(file, line.is_known() ? line : w3c_difference(file), {});
}

Sign recognise_xtext(const Outline& file) {
  const Span header = file.first_line([](std::string_view line) {
    return line.starts_with("grammar ") && holds_any(line, {" with org.eclipse.", " hidden("});
  });
  return line_or_name(file, header, {".xtext", ".langium"});
}

Sign recognise_yecc(const Outline& file) {
  const Span root = file.line_starting({"Rootsymbol"});
  return looks_at(file.line_starting({"Nonterminals"}).is_known() ? root : Span{});
}

}  // namespace parsegen::foreign
