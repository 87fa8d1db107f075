#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"

namespace parsegen::testing {

TEST_CASE("foreign files are refused by name, whatever they are called") {
  const std::pair<const char*, const char*> files[] = {
      {"ABNF", "key = 1*ALPHA\n"},
      {"ABNF", "bit = %x30-31\n"},
      {"ABNF", "bit = \"0\"\nbit =/ \"1\"\n"},
      {"ABNF", "list = \"a\" / \"b\" *(\",\" list)\n"},
      {"ANTLR", "// calc\ngrammar Calc;\nexpr : INT ('+' INT)* ;\n"},
      {"ANTLR", "class Calc extends Parser;\nexpr : INT ;\n"},
      {"BNFC", "Plus. Exp ::= Exp \"+\" Integer ;\n"},
      {"Coco/R", "COMPILER Calc\nPRODUCTIONS\nCalc = \"a\".\nEND Calc.\n"},
      {"GOLD", "\"Start Symbol\" = <S>\n<S> ::= a\n"},
      {"grmtools", "%start E\n%%\nE -> Result<u8, ()>: 'N' { Ok(1) };\n"},
      {"Happy", "%name calc\n%tokentype { Token }\n%%\nE : E n { 1 }\n"},
      {"JavaCC", "PARSER_BEGIN(P)\nclass P {}\nPARSER_END(P)\nvoid e() : {} { <N> }\n"},
      {"Jison", "%lex\n%%\n\"a\" return 'A'\n/lex\n%%\ns : 'A' ;\n"},
      {"JSON", "{\n \"S\": [\"a\", \"S\"]\n}\n"},
      {"LALRPOP", "grammar;\nTerm: u8 = { \"a\" => 1 };\n"},
      {"Lark", "start: WORD\n%import common.WORD\n"},
      {"Lark", "?start: NAME\nNAME: /[a-z]+/\n"},
      {"Lark", "SPACE: /[ ]/+\n"},
      {"Lex", "%option noyywrap\n%%\n[0-9]+ { return 1; }\n"},
      {"Lex", "%%\n%public\n%class Scanner\n%%\n[0-9]+ { }\n"},
      {"Lrama", "%token A\n%rule pair(X): X X ;\n%%\ns: pair(A);\n"},
      {"Lrama", "%token A\n%%\ns: A? 'b';\n"},
      {"Lrama", "%token A\n%%\ns: option(A);\n"},
      {"Menhir", "%token A\n%start <int> s\n%%\ns: A { 1 }\n"},
      {"Menhir", "%token <int> A\n%type <int> s\n%%\ns:\n | A { $1 }\n"},
      {"ML-Yacc", "%%\n%term A | EOF\n%nonterm s\n%pos int\n%%\ns : A ()\n"},
      {"nearley", "sum -> sum \"+\" n {% add %}\n"},
      {"nearley", "n -> [0-9]:+\n"},
      {"Ohm", "Calc {\n  Exp = Exp \"+\" digit -- plus\n}\n"},
      {"PEG", "Sum <- Value ('+' Value)* !.\nValue <- 'a' / 'b'\n"},
      {"PEG.js", "sum\n  = l:n \"+\" r:sum { return l + r; }\n  / n\n"},
      {"pest", "sum = { n ~ \"+\" ~ n }\n"},
      {"pest", "a = { \"a\" | b }\nb = { \"b\" }\n"},
      {"Racc", "class Calc\nrule\n  e: e '+' N\n   | N\nend\n"},
      {"SableCC", "Package calc;\nTokens\nn = '1';\nProductions\ne = {one} n;\n"},
      {"SableCC", "Grammar calc:\nParser\n  e = 'x';\n"},
      {"SableCC", "Grammar calc;\nLexer\n  n = '1';\n"},
      {"tree-sitter", "module.exports = grammar({\n rules: { s: $ => 'a' }\n});\n"},
      {"W3C EBNF", "space ::= #x20 | #x9\n"},
      {"W3C EBNF", "text ::= '\"' [^\"]* '\"'\n"},
      {"W3C EBNF", "name ::= word - 'if'\n"},
      {"XML", "<?xml version=\"1.0\"?>\n<grammar/>\n"},
      {"Xtext", "grammar a.B with org.eclipse.xtext.common.Terminals\nM: x=ID;\n"},
      {"yecc", "Nonterminals e.\nTerminals n.\nRootsymbol e.\ne -> n : '$1'.\n"}};
  for (const auto& [tool, text] : files) {
    CAPTURE(text);
    const Reading reading = read(text, {}, "file.txt");
    REQUIRE(reading.messages.size() == 1);
    CHECK(reading.messages.front().ends_with("foreign-format"));
    CHECK(mentions(reading.text, tool));
  }
}

TEST_CASE("a file's name refuses it unless its rules are a textbook's") {
  for (const std::string name : {"g.abnf", "g.peg", "g.pest", "g.pegjs", "g.ohm", "g.jj"}) {
    CAPTURE(name);
    CHECK(read("s = a / b\n", {}, name).messages == Strings{"0:0 foreign-format"});
    CHECK(read("s -> a b\n", {}, name).rules == "s → a b");
  }
  CHECK(read("s = a b\n", {.notation = Notation::spaced}, "g.abnf").rules == "s → a b");
}

TEST_CASE("Yacc's kin are read where they mean what Yacc means") {
  CHECK(read("%token <int> A\n%%\ns: A { $1 } | s A { $2 }\n", {}, "g.mly").rules ==
        "s → A; s → s A");
  CHECK(read("%token A\n%%\ns: A | s '+' A;\n", {}, "g.jison").rules == "s → A; s → s + A");
  CHECK(mentions(read("%token A\n%%\ns: | A { 1 }\n", {}, "g.mly").text, "Menhir"));
  CHECK(mentions(read("%token A\n%%\ns: A 'A';\n", {}, "g.jison").text, "Jison"));
  CHECK(read("%union { int n; }\n%token <n> A\n%%\ns:\n | s A { f($2); };").rules ==
        "s → ε; s → s A");
}

TEST_CASE("classroom files are not taken for foreign ones") {
  for (const char* text :
       {"E ::= E - T | T\nT ::= 'n' | '(' E ')'\n", "digit ::= '0' - '9'\n",
        "name ::= [a-z] | name [0-9]\n", "power ::= atom [^ power]\n",
        "# x20 and [^\"] in a comment\nS ::= a\n", "%token STR /\"[^\"]*\"/\nS ::= STR\n",
        "Example:\ny=(3*x)\nE = T { \"+\" T }.\nT = \"x\" | \"y\".\n",
        "N = { S }\nT = { a, ~ }\nS -> a | ~ S\n", "list = { item }\n", "S <- a S | b\n",
        "G {\nS -> a\nN = { S }\n}\n", "Tokens\na b\nProductions\nS = a b\n",
        "terminal: a b\nnonterminal: S\nS ::= a S | b\n", "<structure> ::= a\n", "R1. S ::= a ;\n",
        "real ::= digit . {digit}\n", "class -> rule\nrule -> a\n", "class Notes\nrule ::= a\n",
        "S -> '{%' a '%}'\n"}) {
    CAPTURE(text);
    const Reading reading = read(text, {}, "file.txt");
    const Reading as_textbook = read(text, {.notation = Notation::spaced}, "file.txt");
    CHECK(!mentions(reading.text, "does not read"));
    CHECK(reading.grammar.has_value() >= as_textbook.grammar.has_value());
    CHECK((!reading.grammar || !reading.grammar->settings().follows_yacc));
  }
}

}  // namespace parsegen::testing
