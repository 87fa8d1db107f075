#include "parsing/table_parse.hpp"

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "grammar/notation.hpp"
#include "parsing/error_rules.hpp"
#include "parsing/op_machine.hpp"
#include "parsing/panic.hpp"
#include "parsing/phrase_repair.hpp"
#include "support/text.hpp"
#include "tables/default_reductions.hpp"

namespace parsegen {
namespace {

std::string loop_reason(const TableRun<LrMachine>& /*run*/) {
  return "the table would reduce for ever";
}

std::string loop_reason(const TableRun<LlMachine>& run) {
  const Grammar& grammar = run.grammar;
  const Recursion recursion = Recursion::left(grammar, nullable_symbols(grammar));
  for (std::size_t depth = 0; depth < run.stack.size(); ++depth) {
    const SymbolId symbol = LlMachine::symbol_of(run.stack.top(depth));
    const std::vector<RuleId> cycle = recursion.cycle_through(symbol);
    if (cycle.empty()) continue;
    return formatted("left recursion would expand {} for ever ({})", symbol_code(grammar, symbol),
                     cycle_text(grammar, cycle));
  }
  return "the table would expand for ever";
}

Progress use_error_rules(TableRun<LrMachine>& run, ParseResult& result) {
  const Progress progress = recover_by_error_rules(run, result.surviving_reductions.emplace());
  result.has_tree = progress == Progress::accepted;
  return progress;
}

/// What this pops has not been parsed yet, so it leaves no whole tree.
Progress use_error_rules(TableRun<LlMachine>& run, ParseResult& /*result*/) {
  return recover_by_error_rules(run);
}

/// Returns whether the machine reached its accepting step, with or without help.
template <class Machine>
bool drive(TableRun<Machine>& run, const ParseOptions& options, ParseResult& result) {
  // A loop is no error in the input, so no edit should hide it.
  const auto loops_at_once = [&] {
    run.stack.mark();
    TrialStack trial(run.stack);
    return run.try_token(run.input.peek(), trial) == Progress::endless;
  };
  if (options.recovery == Recovery::phrase && !loops_at_once()) {
    result.repair = parse_with_repairs(run, options.limits);
    result.has_tree = result.repair.has_value();
    return result.has_tree;
  }
  Progress progress = run.run();
  result.has_tree = progress == Progress::accepted;
  if (progress == Progress::stuck && options.recovery == Recovery::panic) {
    progress = recover_in_panic(run);
  } else if (progress == Progress::stuck && has_error_column(run.grammar)) {
    progress = use_error_rules(run, result);
  } else if (progress == Progress::stuck) {
    run.report_error();
  }
  if (progress == Progress::endless) {
    run.report_error();
    run.errors.back().loop = loop_reason(run);
  }
  return progress == Progress::accepted;
}

bool drive(TableRun<OpMachine>& run, const ParseOptions& options, ParseResult& result) {
  if (run.run() != Progress::accepted) {
    run.report_error();
    return false;
  }
  result.has_tree = options.checks_handles;
  if (result.has_tree)
    run.recorder.derivation = run.machine.exact_reductions(run.recorder.derivation);
  return true;
}

}  // namespace

template <class Machine>
ParseResult parse_by_table(const Grammar& grammar, Machine& machine, const ParseOptions& options,
                           TokenCursor& input) {
  TableRun<Machine> run{
      grammar, machine, input, options.detail, {options.limits.steps, "looking for a way on"}};
  ParseResult result{options.method.value()};
  machine.start(run.stack, run.recorder);
  if (drive(run, options, result)) run.recorder.step(StepKind::accept);
  result.accepted = run.errors.empty();
  result.errors = std::move(run.errors);
  result.derivation = std::move(run.recorder.derivation);
  result.trace = std::move(run.recorder.trace);
  return result;
}

template ParseResult parse_by_table(const Grammar&, LlMachine&, const ParseOptions&, TokenCursor&);
template ParseResult parse_by_table(const Grammar&, LrMachine&, const ParseOptions&, TokenCursor&);
template ParseResult parse_by_table(const Grammar&, OpMachine&, const ParseOptions&, TokenCursor&);

}  // namespace parsegen
