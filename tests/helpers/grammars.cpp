#include "helpers/grammars.hpp"

#include <stdexcept>

#include "grammar/notation.hpp"
#include "lexer/name_splitter.hpp"
#include "load/load.hpp"
#include "support/text.hpp"

namespace parsegen::testing {

Reading read(const std::string& bytes, const ReadOptions& options, const std::string& name) {
  Diagnostics diagnostics;
  Reading reading;
  const Source source = decode_source(name, bytes, diagnostics);
  try {
    if (!diagnostics.has_errors()) reading.grammar = load_grammar(source, options, diagnostics);
  } catch (const Failure& failure) {
    diagnostics.add(failure.diagnostic());
  }
  for (const Diagnostic& diagnostic : diagnostics.take()) {
    const Position at =
        diagnostic.place.is_known() ? source.position(diagnostic.place.begin) : Position{0, 0};
    reading.messages.push_back(formatted("{}:{} {}", at.line, at.column, diagnostic.code));
    reading.text += diagnostic.message + "\n" + diagnostic.help + "\n";
  }
  if (reading.grammar) reading.rules = rules_text(*reading.grammar);
  return reading;
}

Grammar grammar_of(const std::string& text) {
  Reading reading = read(text);
  if (!reading.grammar) throw std::invalid_argument(reading.text);
  return std::move(*reading.grammar);
}

std::string rules_text(const Grammar& grammar) {
  return join(grammar.rules(), "; ", [&](RuleId rule) { return rule_text(grammar, rule); });
}

SymbolId symbol_named(const Grammar& grammar, const std::string& name) {
  for (const SymbolId symbol : IdRange<SymbolId>(0, grammar.symbol_count())) {
    if (grammar.name(symbol) == name) return symbol;
  }
  throw std::invalid_argument("no symbol " + name);
}

ParseResult parse(const Grammar& grammar, const Parser& parser, const std::string& input) {
  const NameSplitter splitter(grammar);
  TokenCursor cursor(grammar, splitter, "input", input);
  return parser.parse(cursor);
}

ParseResult parse(const Grammar& grammar, const ParseOptions& options, const std::string& input) {
  Diagnostics diagnostics;
  return parse(grammar, make_parser(grammar, options, diagnostics), input);
}

std::string input_text(const Grammar& grammar, Symbols tokens) {
  return join(tokens, " ", [&](SymbolId token) { return grammar.name(token); });
}

Body checked_leaves(const Grammar& grammar, const Tree& tree) {
  Body leaves;
  Body waiting{tree.at(0).symbol};
  for (const TreeNode& node : tree) {
    if (waiting.empty() || waiting.back() != node.symbol)
      throw std::logic_error("a child is not in its parent's rule");
    waiting.pop_back();
    if (node.rule == none<RuleId>) {
      leaves.push_back(node.symbol);
    } else if (grammar.rules().contains(node.rule) && grammar.head(node.rule) == node.symbol) {
      waiting.insert(waiting.end(), grammar.body(node.rule).rbegin(),
                     grammar.body(node.rule).rend());
    } else {
      throw std::logic_error("a node has another symbol's rule");
    }
  }
  if (!waiting.empty()) throw std::logic_error("the tree is incomplete");
  return leaves;
}

Body checked_sentence(const Grammar& grammar, const Tree& tree) {
  Body leaves = checked_leaves(grammar, tree);
  while (!leaves.empty() && leaves.back() == grammar.end_marker()) leaves.pop_back();
  return leaves;
}

}  // namespace parsegen::testing
