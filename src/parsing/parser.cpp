#include "parsing/parser.hpp"

#include "analysis/derivable.hpp"
#include "analysis/recursion.hpp"
#include "grammar/notation.hpp"
#include "parsing/ll_machine.hpp"
#include "parsing/lr_machine.hpp"
#include "parsing/table_run.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

std::string loop_reason(const TableRun<LrMachine>& /*run*/) {
  return "the table would reduce for ever";
}

std::string loop_reason(const TableRun<LlMachine>& run) {
  const Grammar& grammar = run.grammar;
  const Recursion recursion = Recursion::left(grammar, nullable_symbols(grammar));
  for (std::size_t depth = 0; depth < run.stack.size(); ++depth) {
    const auto symbol = id_at<SymbolId>(run.stack.top(depth));
    const std::vector<RuleId> cycle = recursion.cycle_through(symbol);
    if (cycle.empty()) continue;
    return formatted("left recursion would expand {} for ever ({})", symbol_code(grammar, symbol),
                     cycle_text(grammar, cycle));
  }
  return "left recursion would expand for ever";
}

template <class Machine>
ParseResult parse_by_table(const Grammar& grammar, Machine& machine, const ParseOptions& options,
                           TokenCursor& input) {
  TableRun<Machine> run{
      grammar, machine, input, options.detail, {options.limits.steps, "looking for a way on"}};
  ParseResult result{options.method};
  machine.start(run.stack, run.recorder);
  const Progress progress = run.run();
  result.accepted = result.has_tree = progress == Progress::accepted;
  run.recorder.step(result.accepted ? StepKind::accept : StepKind::error);
  if (!result.accepted) result.errors.push_back(error_at(input, input.position(), run.expected()));
  if (progress == Progress::endless) result.errors.back().loop = loop_reason(run);
  result.derivation = std::move(run.recorder.derivation);
  result.trace = std::move(run.recorder.trace);
  return result;
}

template <class Machine, class Table>
Parser table_parser(const Grammar& grammar, Table table, const ParseOptions& options,
                    Diagnostics& diagnostics) {
  if (!table.conflicts.empty()) {
    diagnostics.warning(
        "conflict", {},
        formatted(
            "the {} table has {}; the parse takes {} there, and may reject a sentence",
            title_of(options.method), counted(table.conflicts.size(), "conflicted cell"),
            is_lr(options.method) ? "the first action" : "the first rule that consumes the token"),
        formatted("`parsegen table --{}` shows the conflicts", key_of(options.method)));
  }
  const auto machine = std::make_shared<Machine>(grammar, std::move(table), options.limits);
  return {[&grammar, machine, options](TokenCursor& input) {
            return parse_by_table(grammar, *machine, options, input);
          },
          true};
}

}  // namespace

Parser make_parser(const Grammar& grammar, const ParseOptions& options, Diagnostics& diagnostics) {
  if (options.method == Method::ll1)
    return table_parser<LlMachine>(grammar, ll_table(grammar), options, diagnostics);
  return table_parser<LrMachine>(grammar, lr_table(grammar, options.method, options.limits),
                                 options, diagnostics);
}

}  // namespace parsegen
