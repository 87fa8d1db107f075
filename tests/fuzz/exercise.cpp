#include "fuzz/exercise.hpp"

#include <cstdio>
#include <cstdlib>

#include "check/check.hpp"
#include "load/load.hpp"
#include "reader/decode.hpp"
#include "support/text.hpp"
#include "views/diagnostic_view.hpp"
#include "views/grammar_text.hpp"

namespace parsegen::testing {
namespace {

void require_round_trip(const Grammar& grammar) {
  const std::string text = join(grammar_lines(grammar, RuleLayout::numbered, false), "\n");
  Diagnostics diagnostics;
  const std::optional<Grammar> again = load_grammar({"again", text}, {}, diagnostics);
  if (again && again->item_count() == grammar.item_count() &&
      again->terminals().size() == grammar.terminals().size())
    return;
  std::fputs((text + "\ndoes not read back\n").c_str(), stderr);
  std::abort();
}

}  // namespace

Limits small_limits() {
  Limits limits;
  for (Limit* limit :
       {&limits.states, &limits.lexer_states, &limits.steps, &limits.backtracking, &limits.output})
    limit->value = 2'000;
  return limits;
}

void exercise_grammar(std::string_view bytes, std::optional<Notation> notation) {
  Diagnostics diagnostics;
  const Source source = decode_source("fuzz", bytes, diagnostics);
  std::optional<Grammar> grammar;
  try {
    if (!diagnostics.has_errors())
      grammar = load_grammar(source, {.notation = notation}, diagnostics);
    for (const Method method : table_methods()) {
      if (grammar)
        static_cast<void>(check_grammar(
            *grammar, {.method = method, .accepts_all = true, .limits = small_limits()},
            diagnostics));
    }
  } catch (const Failure& failure) {
    diagnostics.add(failure.diagnostic());
  }
  static_cast<void>(diagnostics_text(diagnostics.take(), source, {}));
  if (grammar) require_round_trip(*grammar);
}

}  // namespace parsegen::testing
