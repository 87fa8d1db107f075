#include "cli/invocation.hpp"
#include "render/grammar_text.hpp"
#include "render/grammar_view.hpp"

namespace parsegen::cli {
namespace {

struct GrammarView {
  const Grammar& grammar;
  bool ascii;

  void show(Document& document) const {
    document.file(grammar_lines(grammar, RuleLayout::numbered, ascii));
  }
  void write(JsonWriter& json) const { write_grammar(json, grammar); }
};

Exit run_grammar(Invocation& invocation) {
  invocation.present(GrammarView{invocation.load_grammar(), invocation.has("--ascii")});
  return Exit::yes;
}

}  // namespace

Command grammar_command() {
  return {.name = "grammar",
          .summary = "Show how a grammar file is read: its symbols and numbered rules",
          .examples = {"grammar grammars/expr.g"},
          .run = run_grammar};
}

}  // namespace parsegen::cli
