#include "codegen/symbols.hpp"

#include <unordered_set>

#include "grammar/notation.hpp"

namespace parsegen::codegen {

SymbolNames::SymbolNames(const Grammar& of)
    : grammar(of), enumerators_(of.symbol_count(), "unknown") {
  std::unordered_set<std::string> taken;
  // Names that need no change go first, so that adding `+` never renames `plus`.
  for (const bool is_exact : {true, false}) {
    for (const IdRange<SymbolId> symbols : {grammar.terminals(), grammar.nonterminals()}) {
      for (const SymbolId symbol : symbols) {
        const std::string& spelling = grammar.symbol(symbol).spelling;
        const std::string words = words_of(spelling);
        if (is_exact != (words == spelling)) continue;
        const std::string wanted = (grammar.is_terminal(symbol) ? "t_" : "n_") + words;
        std::string& name = enumerators_[symbol] = wanted;
        for (std::size_t suffix = 2; !taken.insert(name).second; ++suffix)
          name = formatted("{}_{}", wanted, suffix);
      }
    }
  }
  enumerators_[grammar.end_marker()] = "end";
}

std::uint32_t SymbolNames::number(SymbolId symbol) const {
  if (grammar.is_terminal(symbol)) return std::min(index(symbol), unknown());
  return unknown() + 1 + index(symbol) - index(grammar.terminal_count());
}

std::string SymbolNames::rule_comment(RuleId rule) const {
  return comment_text(numbered_rule(grammar, rule));
}

void emit_symbol_enum(Code& code, const SymbolNames& names) {
  const auto list = [&](IdRange<SymbolId> symbols) {
    for (const SymbolId symbol : symbols) {
      const std::string& name = names.grammar.name(symbol);
      const std::string& enumerator = names.enumerator(symbol);
      code.line("  {},{}", enumerator,
                enumerator.substr(2) == name ? "" : "  // " + comment_text(name));
    }
  };
  code.line("\n/// Terminals start with `t_`, and nonterminals with `n_`.");
  code.line("enum class Symbol : std::uint32_t {{");
  list(names.grammar.terminals());
  code.line("  end,      // The end of the input.\n  unknown,  // Text that is no terminal.");
  list(names.grammar.nonterminals());
  code.line("}};");
}

void emit_symbol_tables(Code& code, const SymbolNames& names) {
  const Grammar& grammar = names.grammar;
  std::vector<std::string> literals(names.count(), "\"unknown\",");
  for (const IdRange<SymbolId> symbols : {grammar.terminals_and_end(), grammar.nonterminals()}) {
    for (const SymbolId symbol : symbols)
      literals[names.number(symbol)] = string_literal(grammar.name(symbol)) + ",";
  }
  code.line("\ninline constexpr const char* symbol_names[] = {{");
  code.wrapped(literals, 2);
  code.line("}};");
  std::vector<std::uint32_t> heads;
  std::vector<std::uint32_t> lengths;
  for (const RuleId rule : grammar.all_rules()) {
    heads.push_back(names.number(grammar.head(rule)));
    lengths.push_back(index(grammar.body(rule).size()));
  }
  code.line("/// A rule's place in these arrays, less its number.");
  code.line("inline constexpr unsigned rule_offset = {};", 1 - grammar.first_number());
  code.array("rule_heads", heads);
  code.array("rule_lengths", lengths);
  code.line("inline constexpr Symbol error_token = {};",
            grammar.error_token() < grammar.end_marker() ? names.qualified(grammar.error_token())
                                                         : "Symbol::unknown");
}

void emit_token_sets(Code& code, const SymbolNames& names, std::span<const SparseSet> sets) {
  constexpr std::size_t bits = 32;
  const std::size_t width = names.unknown() / bits + 1;
  std::vector<std::uint32_t> words(sets.size() * width);
  for (std::size_t set = 0; set < sets.size(); ++set) {
    for_each_member<std::uint32_t>(sets[set], [&](std::uint32_t token) {
      if (token < names.unknown()) words[set * width + token / bits] |= 1U << token % bits;
    });
  }
  code.line("inline constexpr std::size_t set_words = {};", width);
  code.array("token_sets", words, "std::uint32_t");
}

void emit_cases(Code& code, const SymbolNames& names, Symbols tokens, std::size_t indent) {
  std::vector<std::string> labels;
  for (const SymbolId token : tokens) labels.push_back("case " + names.qualified(token) + ":");
  code.wrapped(labels, indent);
}

}  // namespace parsegen::codegen
