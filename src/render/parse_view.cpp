#include "render/parse_view.hpp"

#include "grammar/notation.hpp"
#include "render/grammar_view.hpp"
#include "render/trace_view.hpp"
#include "render/tree_view.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

std::string error_text(const Grammar& grammar, const ParseError& error) {
  if (!error.loop.empty())
    return formatted("at token {}, {}, {}", error.position, code(error.found), error.loop);
  const auto describe = [&](SymbolId symbol) {
    return symbol == grammar.end_marker() ? "end of input" : symbol_code(grammar, symbol);
  };
  std::vector<std::string> expected;
  for (const SymbolId symbol : error.expected) expected.push_back(describe(symbol));
  return formatted("{} at token {}; {}",
                   error.symbol == none<SymbolId> ? "unknown token " + code(error.found)
                                                  : "unexpected " + describe(error.symbol),
                   error.position,
                   expected.empty() ? "no token could come here"
                                    : "expected " + listed(std::move(expected), "or"));
}

}  // namespace

std::string verdict_text(const Grammar& grammar, const ParseResult& result) {
  if (result.accepted) return "accepted";
  if (result.errors.size() == 1) return "rejected: " + error_text(grammar, result.errors.front());
  return formatted("rejected: {}, the first {}", counted(result.errors.size(), "error"),
                   error_text(grammar, result.errors.front()));
}

Diagnostic diagnostic_of(const Grammar& grammar, const ParseError& error) {
  Diagnostic diagnostic{Severity::error, error.loop.empty() ? "syntax-error" : "endless-parse",
                        error.place.span, error_text(grammar, error)};
  if (!error.remedy.empty()) diagnostic.details.push_back("recovery: " + error.remedy);
  if (error.symbol == none<SymbolId>)
    diagnostic.help =
        "the input is a list of the grammar's terminals; `parsegen grammar` shows them";
  return diagnostic;
}

ParseView::ParseView(const Grammar& grammar, const ParseResult& result, const TokenCursor& input,
                     ParseParts parts, const Limits& limits)
    : grammar_(grammar), result_(result), input_(input), parts_(parts), limits_(limits) {
  if (!result.has_tree) parts_ = {.trace = parts.trace};
  if (parts_.tree || parts_.derivation || parts_.handles) tree_ = result.tree(grammar);
  if (parts_.derivation) forms_ = sentential_forms(grammar, tree_, direction(), limits.output);
  if (parts_.handles)
    handle_forms_ = sentential_forms(grammar, tree_, Direction::rightmost, limits.output);
}

void ParseView::show(Document& document) const {
  const std::vector<std::string> drawing =
      parts_.tree ? tree_lines(grammar_, tree_, limits_.output) : std::vector<std::string>{};
  if (parts_.trace) {
    document.heading(formatted("{} parse", capitalised(title_of(result_.method))));
    document.table(trace_table(grammar_, result_, input_));
  }
  if (parts_.derivation) {
    document.heading(direction() == Direction::leftmost ? "Leftmost derivation"
                                                        : "Rightmost derivation");
    document.table(derivation_table(grammar_, forms_));
  }
  if (parts_.handles) {
    document.heading("Handles");
    document.table(handle_table(grammar_, handle_forms_));
  }
  if (parts_.tree) {
    document.heading("Parse tree");
    document.lines(drawing);
  }
  document.paragraph(capitalised(verdict_text(grammar_, result_)) + ".");
}

void ParseView::write_forms(JsonWriter& json) const {
  if (parts_.derivation)
    json.key("forms").array(forms_,
                            [&](const Form& form) { write_names(json, grammar_, form.symbols); });
  if (!parts_.handles) return;
  json.key("handles").objects(IdRange<std::size_t>(1, handle_forms_.size()), [&](std::size_t back) {
    const Form& form = handle_forms_[handle_forms_.size() - back];
    write_names(json.key("form"), grammar_, form.symbols);
    write_names(json.key("handle"), grammar_, grammar_.body(form.rule));
    json.key("position").value(form.body_start + 1);
    json.key("rule").value(index(form.rule));
  });
}

void ParseView::write(JsonWriter& json) const {
  if (parts_.trace) check_size_of_steps(result_.trace, limits_.output);
  json.key("method").value(key_of(result_.method));
  json.key("accepted").value(result_.accepted);
  write_numbers(json.key("derivation"), result_.derivation);
  json.key("errors").objects(result_.errors, [&](const ParseError& error) {
    json.key("position").value(error.position);
    json.key("found").value(error.found);
    write_names(json.key("expected"), grammar_, error.expected);
  });
  if (parts_.trace) write_steps(json.key("steps"), grammar_, result_.trace);
  if (parts_.tree) write_tree(json.key("tree"), grammar_, tree_);
  write_forms(json);
}

}  // namespace parsegen
