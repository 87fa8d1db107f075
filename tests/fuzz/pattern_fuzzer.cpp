// The input is a pattern, a line end, and source text.

#include "codegen/generate.hpp"
#include "fuzz/exercise.hpp"
#include "lexer/lexer.hpp"
#include "lexer/right_linear.hpp"
#include "reader/decode.hpp"

namespace parsegen::testing {
namespace {

void exercise_pattern(const std::string& pattern, std::string_view text) {
  Limits limits = small_limits();
  limits.steps.value = 50'000;
  limits.rules.value = limits.lexer_states.value = 200;
  Draft draft;
  const SymbolId token = draft.symbols.add({"token"});
  draft.starts = {draft.symbols.add({"S", SymbolKind::nonterminal})};
  draft.rules.push_back({draft.starts.front(), {token, draft.symbols.add({"ab"})}});
  draft.settings.patterns.push_back({token, pattern, Span::of(0, pattern.size())});
  const Grammar grammar(draft);
  try {
    Diagnostics diagnostics;
    TokenBatch batch;
    Lexer(grammar, limits, diagnostics).split(text, /*is_last=*/true, batch);
    static_cast<void>(generate_parser(grammar, {.limits = limits}, diagnostics));
    static_cast<void>(right_linear_grammar(pattern, limits));
  } catch (const Failure&) {
    // A refusal is a fair answer.
  }
}

}  // namespace
}  // namespace parsegen::testing

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text = parsegen::testing::text_of(data, size);
  parsegen::testing::exercise_pattern(parsegen::decoded(text.substr(0, text.find('\n'))), text);
  return 0;
}
