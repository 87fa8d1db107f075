#include "cli/common_options.hpp"
#include "cli/invocation.hpp"
#include "reader/textbook/textbook.hpp"
#include "render/classification_view.hpp"

namespace parsegen::cli {
namespace {

const std::vector<Method>& classified_methods() {
  static const std::vector methods{Method::ll1,  Method::lr0, Method::slr,
                                   Method::lalr, Method::lr1, Method::op};
  return methods;
}

Exit run(Invocation& invocation) {
  const Source& source = invocation.load_source(invocation.arguments().operands.front());
  if (const auto general =
          textbook::read_phrase_structure(source, invocation.reading(), invocation.diagnostics())) {
    if (invocation.diagnostics().has_errors()) throw Stopped{};
    invocation.present(ClassificationView{chomsky_type(*general)});
    return Exit::yes;
  }
  const Grammar grammar = invocation.read_grammar();
  const auto only = named_method(invocation.arguments());
  invocation.present(
      ClassificationView{chomsky_type(grammar),
                         method_verdicts(grammar, only ? std::vector{*only} : classified_methods(),
                                         invocation.limits())});
  return Exit::yes;
}

}  // namespace

Command classify_command() {
  return {.name = "classify",
          .summary = "Give the Chomsky type, and for each method whether the grammar fits it",
          .methods = classified_methods(),
          .examples = {"classify grammars/assignment.g"},
          .run = run};
}

}  // namespace parsegen::cli
