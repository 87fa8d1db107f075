#include "analysis/operator_sets.hpp"
#include "commands/common_options.hpp"
#include "commands/invocation.hpp"
#include "views/marks_view.hpp"

namespace parsegen::commands {
namespace {

MarkedSheet marked(const Invocation& invocation, const Grammar& grammar, const AnswerKey& key,
                   const std::string& path) {
  const Limits& limits = invocation.limits();
  MarkedSheet sheet{path, {path, ""}};
  Diagnostics diagnostics;
  attempt(diagnostics, limits, [&] {
    const auto file = invocation.open(path);
    sheet.source = invocation.decoder().companion(file->name(), file->read_all(limits.file_size),
                                                  invocation.hints_from(grammar), diagnostics);
    if (!diagnostics.has_errors())
      sheet.marks =
          mark_sheet(grammar, key, read_sheet(grammar, key, sheet.source, diagnostics), limits);
  });
  sheet.diagnostics = diagnostics.take();
  return sheet;
}

Exit run_grade(Invocation& invocation) {
  if (invocation.has("--sets") && named_method(invocation.arguments()))
    usage_error("`--sets` and a method are both given", "a sheet holds either sets or a table");
  const Grammar grammar = invocation.load_grammar();
  const auto method =
      invocation.has("--sets") ? std::nullopt : std::optional(invocation.method(grammar));
  const bool needs_operator_grammar = method && family_of(*method) == Family::operator_precedence;
  if (needs_operator_grammar && !require_operator_grammar(grammar, invocation.diagnostics())) {
    return invocation.refuse([](JsonWriter& json) { json.key("sheets").empty_array(); });
  }
  const AnswerKey key = answer_key(grammar, method, invocation.limits());
  MarksView view{grammar.name(grammar.end_marker())};
  Exit worst = Exit::yes;
  for (const std::string& path : std::span(invocation.arguments().operands).subspan(1)) {
    const MarkedSheet& sheet = view.sheets.emplace_back(marked(invocation, grammar, key, path));
    invocation.report(sheet.diagnostics, sheet.source);
    worst =
        std::max(worst, sheet.marks ? exit_for(sheet.marks->mistakes.empty()) : Exit::no_answer);
  }
  invocation.present(view);
  return worst;
}

}  // namespace

Command grade_command() {
  return {.name = "grade",
          .summary = "Mark answer sheets cell by cell",
          .operands = "GRAMMAR SHEET.csv...",
          .most_operands = SIZE_MAX,
          .least_operands = 2,
          .methods = table_methods(),
          .options = {{"--sets", "", "The sheets hold FIRST and FOLLOW, not a table"}},
          .formats = tabular_formats(),
          .limits = {&Limits::states},
          .examples = {"grade grammars/nested.g --lr0 examples/marking/submissions/one-slip.csv"},
          .run = run_grade};
}

}  // namespace parsegen::commands
