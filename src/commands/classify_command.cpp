#include "commands/common_options.hpp"
#include "commands/invocation.hpp"
#include "load/load.hpp"
#include "views/classification_view.hpp"

namespace parsegen::commands {
namespace {

Exit run_classify(Invocation& invocation) {
  const Source& source = invocation.load_source(invocation.arguments().operands.front());
  const auto general =
      load_phrase_structure(source, invocation.reading(), invocation.diagnostics());
  if (general) {
    if (invocation.diagnostics().has_errors()) throw Stopped{};
    invocation.present(ClassificationView{chomsky_type(*general)});
    return Exit::yes;
  }
  const Grammar grammar = invocation.read_grammar();
  const auto only = named_method(invocation.arguments());
  const auto methods = only ? std::vector{*only} : methods_that(&MethodTraits::is_surveyed);
  invocation.present(ClassificationView{chomsky_type(grammar),
                                        method_verdicts(grammar, methods, invocation.limits())});
  return Exit::yes;
}

}  // namespace

Command classify_command() {
  return {.name = "classify",
          .summary = "Give the Chomsky type, and for each method whether the grammar fits it",
          .methods = table_methods(),
          .formats = tabular_formats(),
          .limits = {&Limits::states},
          .examples = {"classify grammars/assignment.g"},
          .run = run_classify};
}

}  // namespace parsegen::commands
