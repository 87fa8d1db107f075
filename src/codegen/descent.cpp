#include "codegen/descent.hpp"

#include <map>

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "codegen_runtime.hpp"
#include "support/runs.hpp"

namespace parsegen::codegen {
namespace {

bool starts_with_error(const Grammar& grammar, RuleId rule) {
  return !grammar.body(rule).empty() && grammar.body(rule).front() == grammar.error_token();
}

/// The rule that a nonterminal takes on `error`, or `none`.
RuleId error_rule(const Grammar& grammar, const LlTable& table, SymbolId nonterminal) {
  for (const LlEntry& entry : table.rows[nonterminal]) {
    if (entry.token == grammar.error_token() && entry.consumes) return entry.rule;
  }
  return none<RuleId>;
}

class DescentWriter {
 public:
  DescentWriter(Code& code, const SymbolNames& names, const LlTable& table)
      : code_(code),
        names_(names),
        grammar_(names.grammar),
        table_(table),
        vanishing_(vanishing_rules(grammar_)),
        next_set_(grammar_.nonterminals().size()) {}

  void write() {
    code_.line(
        "\ntemplate <class Input, class Builder>\nclass Parser : Descent<Input, Builder> {{");
    code_.line("  using Base = Descent<Input, Builder>;");
    code_.line(
        "  using Base::at_end, Base::complete, Base::complete_postponed, Base::could_start, "
        "Base::fail,");
    code_.line(
        "      Base::here, Base::match, Base::next, Base::postpone, Base::recover, "
        "Base::too_deep;");
    code_.line("  using Nesting = typename Base::Nesting;\n\n public:\n  using Base::Base;");
    code_.line("  bool run() {{ return {} && at_end(); }}\n\n private:", call(grammar_.start()));
    for (const SymbolId nonterminal : grammar_.nonterminals()) write_nonterminal(nonterminal);
    code_.text.pop_back();
    code_.line("}};");
  }

 private:
  [[nodiscard]] std::string function(std::string_view verb, SymbolId nonterminal) const {
    return formatted("{}_{}", verb, names_.enumerator(nonterminal).substr(2));
  }

  [[nodiscard]] std::string call(SymbolId symbol) const {
    return grammar_.is_terminal(symbol) ? formatted("match({})", names_.qualified(symbol))
                                        : function("parse", symbol) + "()";
  }

  /// "return a && b && c;", where `first` and `last` stand around the calls for the symbols.
  void write_chain(std::size_t indent, std::string first, Symbols symbols,
                   const std::string& last) {
    std::vector<std::string> words{std::move(first)};
    for (const SymbolId symbol : symbols) words.push_back(call(symbol) + " &&");
    words.push_back(last);
    code_.wrapped(words, indent);
  }

  static std::string completion(RuleId rule) {
    return formatted("complete(Rule<{}>{{}})", index(rule));
  }

  /// The rules through which this one ends in its own head, as in `A → x B` with `B → y A` alone.
  [[nodiscard]] std::vector<RuleId> loop_from(RuleId rule) const {
    // In rules. Each is written out again inside the loop; a longer way round stays a recursion.
    constexpr std::size_t longest = 4;
    // A round that matched only the end marker would consume nothing, so the depth limit must see
    // it.
    if (repeats_end_marker_) return {};
    std::vector<RuleId> rules{rule};
    while (rules.size() <= longest && !grammar_.body(rules.back()).empty()) {
      const SymbolId last = grammar_.body(rules.back()).back();
      if (last == grammar_.head(rule)) return rules;
      if (grammar_.is_terminal(last) || grammar_.rules_of(last).size() != 1 ||
          starts_with_error(grammar_, grammar_.rules_of(last).front()))
        break;
      rules.push_back(grammar_.rules_of(last).front());
    }
    return {};
  }

  void write_nonterminal(SymbolId nonterminal) {
    const RuleId on_error = error_rule(grammar_, table_, nonterminal);
    if (on_error == none<RuleId> || !starts_with_error(grammar_, on_error))
      return write_function("parse", nonterminal, on_error);
    open_function("parse", nonterminal, "");
    code_.line("    const auto start = here();\n    auto item_start = start;");
    code_.line("    if ({}(item_start)) return true;", function("try", nonterminal));
    code_.line("    // {}", names_.rule_comment(on_error));
    write_chain(4, formatted("return recover(item_start, {}) &&", next_set_++),
                grammar_.body(on_error).subspan(1),
                completion(on_error) + " && complete_postponed(start);");
    code_.line("  }}\n");
    write_function("try", nonterminal, on_error);
  }

  void open_function(std::string_view verb, SymbolId nonterminal, std::string_view parameter) {
    code_.line("  bool {}({}) {{\n    const Nesting nesting(*this);", function(verb, nonterminal),
               parameter);
    code_.line("    if (nesting.depth > max_depth) return too_deep();");
  }

  /// On a token that no rule predicts, it takes the way to an `error` rule, or else vanishes if it
  /// can. The error then shows where the expected tokens are all known.
  void write_function(std::string_view verb, SymbolId nonterminal, RuleId on_error) {
    const bool is_tried = verb == "try";
    open_function(verb, nonterminal,
                  is_tried ? "[[maybe_unused]] typename Base::Mark& item_start" : "");
    const std::span<const RuleId> rules = grammar_.rules_of(nonterminal);
    if (rules.size() == 1 && on_error == none<RuleId> && !table_.rows[nonterminal].empty()) {
      write_rule(4, rules.front(), /*loops=*/false);
      return code_.line("  }}\n");
    }
    const RuleId usual = on_error == none<RuleId>                ? vanishing_[nonterminal]
                         : starts_with_error(grammar_, on_error) ? none<RuleId>
                                                                 : on_error;
    const bool loops = std::any_of(rules.begin(), rules.end(),
                                   [&](RuleId rule) { return !loop_from(rule).empty(); });
    if (loops) code_.line("    [[maybe_unused]] const auto start = here();");
    // A rule may match the end marker and fail later, where the other rules were the way on.
    if (repeats_end_marker_)
      code_.line("    if (next() == Symbol::end) could_start({});", names_.qualified(nonterminal));
    // Recovery drops only the list's current item.
    code_.line("    {}switch (next()) {{", !loops     ? ""
                                           : is_tried ? "for (;; item_start = here()) "
                                                      : "for (;;) ");
    std::map<RuleId, Body> tokens_of;
    for_each_run(table_.rows[nonterminal], &LlEntry::token, [&](std::span<const LlEntry> cell) {
      const SymbolId token = cell.front().token;
      if (token != grammar_.error_token())
        tokens_of[table_.choice(nonterminal, token)].push_back(token);
    });
    for (const auto& [rule, tokens] : tokens_of) {
      if (rule == usual) continue;
      emit_cases(code_, names_, tokens, 6);
      write_rule(8, rule, loops);
    }
    code_.line("      default:");
    if (usual == none<RuleId>) {
      code_.line("        return fail({});", names_.qualified(nonterminal));
    } else {
      code_.line("        could_start({});", names_.qualified(nonterminal));
      write_rule(8, usual, loops);
    }
    code_.line("    }}\n  }}\n");
  }

  void write_rule(std::size_t indent, RuleId rule, bool loops) {
    const std::string margin(indent, ' ');
    const std::vector<RuleId> loop = loops ? loop_from(rule) : std::vector<RuleId>{};
    if (loop.empty()) {
      code_.line("{}// {}", margin, names_.rule_comment(rule));
      return write_chain(indent, "return", grammar_.body(rule),
                         completion(rule) + (loops ? " && complete_postponed(start);" : ";"));
    }
    for (const RuleId step : loop) {
      code_.line("{}// {}", margin, names_.rule_comment(step));
      for (const SymbolId symbol : grammar_.body(step).first(grammar_.body(step).size() - 1))
        code_.line("{}if (!{}) return false;", margin, call(symbol));
      code_.line("{}postpone({});", margin, index(step));
    }
    code_.line("{}continue;", margin);
  }

  Code& code_;
  const SymbolNames& names_;
  const Grammar& grammar_;
  const LlTable& table_;
  IdVector<SymbolId, RuleId> vanishing_;
  std::size_t next_set_;
  bool repeats_end_marker_ = repeats_end_marker(grammar_);
};

}  // namespace

void emit_descent_tables(Code& code, const SymbolNames& names, const LlTable& table,
                         std::size_t max_depth) {
  const Grammar& grammar = names.grammar;
  const FirstSets first = first_sets(grammar);
  std::vector<SparseSet> sets;
  std::vector<SparseSet> stops;
  for (const SymbolId nonterminal : grammar.nonterminals()) {
    sets.emplace_back(first.first[nonterminal].begin(), first.first[nonterminal].end());
    const RuleId on_error = error_rule(grammar, table, nonterminal);
    if (on_error == none<RuleId>) continue;
    // It does not vanish on a bad token, so the tokens after it are known only as FOLLOW.
    if (first.nullable[nonterminal]) unite(sets.back(), table.follow[nonterminal]);
    if (!starts_with_error(grammar, on_error)) continue;
    SparseSet& tokens = stops.emplace_back();
    if (add_first(tokens, grammar.body(on_error).subspan(1), grammar, first))
      unite(tokens, table.follow[nonterminal]);
  }
  sets.insert(sets.end(), stops.begin(), stops.end());
  code.line("\ninline constexpr std::size_t max_depth = {}U;", max_depth);
  code.line("inline constexpr std::size_t nonterminal_count = {};", grammar.nonterminals().size());
  emit_token_sets(code, names, sets);
}

void emit_descent_parser(Code& code, const SymbolNames& names, const LlTable& table) {
  code.paste(runtime::descent_inc);
  DescentWriter(code, names, table).write();
}

}  // namespace parsegen::codegen
