#include <map>
#include <set>

#include "codegen/lr_parser.hpp"
#include "codegen/unit_chains.hpp"
#include "grammar/notation.hpp"
#include "support/runs.hpp"

namespace parsegen::codegen {
namespace {

/// The current state is the place in the code, and only those below it are on the stack (Horspool
/// and Whitney 1990), so a unit rule touches no memory. Only labels that are jumped to are written.
class DirectWriter {
 public:
  DirectWriter(const SymbolNames& names, const LrTable& table)
      : names_(names),
        grammar_(names.grammar),
        table_(table),
        automaton_(table.automaton),
        chains_(unit_chains(grammar_, table)) {
    for (const StateId state : automaton_.states.ids()) {
      for (const StateId target : table.gotos(grammar_, state))
        goto_sources_[automaton_.symbol(target)][target].push_back(state);
    }
  }

  void write(Code& code) {
    code.line("\ntemplate <class Input, class Builder>");
    code.line(
        "bool run_directly(Input& shared_input, [[maybe_unused]] Builder& builder, StateStack& "
        "stack, Symbol& shared_next) {{");
    code.line("  // Local copies can stay in registers.\n  Input input = shared_input;");
    code.line("  Symbol next = shared_next;\n  State* top = stack.top;\n  bool accepted = false;");
    code.line("  {}", jump(Kind::state, entry_state(grammar_, automaton_)));
    while (!unwritten_.empty()) {
      const Label label = unwritten_.back();
      unwritten_.pop_back();
      write_block(blocks_[label], label);
    }
    for (const auto& [label, block] : blocks_) code.text += block.text;
    code.line(
        "stop:\n  shared_input = input;\n  shared_next = next;\n  stack.top = top;\n  return "
        "accepted;\n}}");
  }

 private:
  enum class Kind { state, shift, reduce, after };
  using Label = std::pair<Kind, std::uint32_t>;

  template <class Id>
  std::string jump(Kind kind, Id id) {
    const Label label{kind, index(id)};
    if (blocks_.try_emplace(label).second) unwritten_.push_back(label);
    return formatted("goto {};", name_of(label));
  }

  [[nodiscard]] std::string name_of(Label label) const {
    constexpr std::string_view prefixes[] = {"state", "shift", "reduce"};
    if (label.first == Kind::after)
      return "after_" + names_.enumerator(id_at<SymbolId>(label.second));
    return formatted("{}_{}", prefixes[static_cast<int>(label.first)], label.second);
  }

  void write_block(Code& code, Label label) {
    code.line("{}:", name_of(label));
    switch (label.first) {
      case Kind::state: return write_state(code, id_at<StateId>(label.second));
      case Kind::shift: return write_shift(code, id_at<StateId>(label.second));
      case Kind::reduce: return write_reduction(code, id_at<RuleId>(label.second));
      case Kind::after: return write_goto(code, id_at<SymbolId>(label.second));
    }
  }

  std::string statement_for(StateId state, const Action& action) {
    if (action.kind == ActionKind::accept) return "accepted = true; goto stop;";
    const std::string push = formatted("top = stack.push(top, {});", index(state));
    if (action.kind == ActionKind::shift) {
      if (action.token != grammar_.end_marker())
        return formatted("*top = {}; {}", index(state), jump(Kind::shift, action.operand));
      return formatted("builder.shift(input.token(next)); {} {}", push,
                       jump(Kind::state, action.operand));
    }
    const auto rule = id_at<RuleId>(action.operand);
    if (!grammar_.body(rule).empty()) return jump(Kind::reduce, rule);
    return formatted("builder.reduce(Rule<{}>{{}}); {} {}", index(rule), push,
                     jump(Kind::state, automaton_.successor(state, grammar_.head(rule))));
  }

  void write_state(Code& code, StateId state) {
    for (const ItemId item : automaton_.kernel(state))
      code.line("  // {}", comment_text(item_text(grammar_, item)));
    const std::string stuck = formatted("stack.state = {}; goto stop;", index(state));
    std::map<std::string, Body> cases;
    std::string usual = stuck;
    for_each_run(
        table_.actions(grammar_, state), &Action::token, [&](std::span<const Action> cell) {
          const Action& action = cell.front();
          if (action.token > grammar_.end_marker() || action.token == grammar_.error_token())
            return;
          const std::string statement = statement_for(state, action);
          cases[statement].push_back(action.token);
          // Reducing on a bad token does no harm, unless recovery goes on from the stack that it
          // leaves.
          if (action.kind == ActionKind::reduce && grammar_.error_token() == none<SymbolId> &&
              cases[statement].size() > cases[usual].size())
            usual = statement;
        });
    std::set<SymbolId> rejected;
    for (const Settlement& settlement : table_.settled_in(state)) {
      if (settlement.outcome == Outcome::error && rejected.insert(settlement.token).second)
        cases[stuck].push_back(settlement.token);
    }
    cases.erase(usual);
    std::erase_if(cases, [](const auto& entry) { return entry.second.empty(); });
    if (cases.empty()) return code.line("  {}", usual);
    code.line("  switch (next) {{");
    for (const auto& [statement, tokens] : cases) {
      emit_cases(code, names_, tokens, 4);
      code.line("      {}", statement);
    }
    code.line("    default:\n      {}\n  }}", usual);
  }

  void write_shift(Code& code, StateId target) {
    code.line("  builder.shift(input.token({}));", names_.qualified(automaton_.symbol(target)));
    code.line("  stack.mark(top = stack.raise(top), {});\n  next = input.next();", index(target));
    code.line("  {}", jump(Kind::state, target));
  }

  void write_reduction(Code& code, RuleId rule) {
    code.line("  builder.reduce(Rule<{}>{{}});  // {}", index(rule), names_.rule_comment(rule));
    if (grammar_.body(rule).size() > 1) code.line("  top -= {};", grammar_.body(rule).size() - 1);
    code.line("  {}", jump(Kind::after, grammar_.head(rule)));
  }

  void write_goto(Code& code, SymbolId nonterminal) {
    auto& sources = goto_sources_[nonterminal];
    const UnitChain& chain = chains_[nonterminal];
    StateId usual = none<StateId>;
    if (chain.sources.empty()) {
      usual = std::max_element(sources.begin(), sources.end(), [](const auto& a, const auto& b) {
                return a.second.size() < b.second.size();
              })->first;
      sources[usual].clear();
    } else {
      usual = automaton_.successor(*chain.sources.begin(), nonterminal);
      std::erase_if(sources[usual], [&](StateId state) { return chain.sources.contains(state); });
    }
    std::erase_if(sources, [](const auto& entry) { return entry.second.empty(); });
    if (!sources.empty()) code.line("  switch (top[-1]) {{");
    for (const auto& [target, states] : sources) {
      std::vector<std::string> words;
      for (const StateId state : states) words.push_back(formatted("case {}:", index(state)));
      words.push_back(jump(Kind::state, target));
      code.wrapped(words, 4);
    }
    if (!sources.empty()) code.line("    default: break;\n  }}");
    if (!chain.sources.empty()) write_chain(code, chain);
    code.line("  {}", jump(Kind::state, usual));
  }

  void write_chain(Code& code, const UnitChain& chain) {
    code.line("  if (Builder::skips_unit_rules) switch (next) {{");
    for (const auto& [state, tokens] : chain.landings) {
      emit_cases(code, names_, tokens, 4);
      code.line("      {}", jump(Kind::state, state));
    }
    code.line("    default: break;\n  }}");
  }

  const SymbolNames& names_;
  const Grammar& grammar_;
  const LrTable& table_;
  const Automaton& automaton_;
  std::map<SymbolId, UnitChain> chains_;
  /// For each nonterminal and each of its targets, the states that go there.
  std::map<SymbolId, std::map<StateId, std::vector<StateId>>> goto_sources_;
  std::map<Label, Code> blocks_;
  std::vector<Label> unwritten_;
};

}  // namespace

bool suits_direct_code(const Grammar& grammar, const LrTable& table) {
  // Direct code parses faster than tables, but is one function, and the time to optimise that grows
  // faster than its labels and jumps.
  constexpr std::size_t most_states = 800;
  constexpr std::size_t most_moves = 8'000;
  if (table.automaton.size() > most_states) return false;
  std::size_t moves = 0;
  for (const TargetLists::Parts& parts : table.automaton.targets.parts) {
    for (const ListId list : parts) moves += table.automaton.targets.lists[list].size();
  }
  return moves <= most_moves && !may_loop(grammar);
}

void emit_direct_parser(Code& code, const SymbolNames& names, const LrTable& table) {
  DirectWriter(names, table).write(code);
}

void emit_no_direct_parser(Code& code) {
  code.line("\ntemplate <class Input, class Builder>");
  code.line("bool run_directly(Input&, Builder&, StateStack&, Symbol&) {{ return false; }}");
}

}  // namespace parsegen::codegen
