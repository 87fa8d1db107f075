#include "parsegen/analyser.hpp"

#include "analysis/sets.hpp"
#include "check/check.hpp"
#include "codegen/generate.hpp"
#include "lexer/lexer.hpp"
#include "load/load.hpp"
#include "parsing/parser.hpp"
#include "support/text.hpp"
#include "views/diagnostic_view.hpp"
#include "views/parse_view.hpp"

namespace parsegen {
namespace {

Message message_of(const Diagnostic& diagnostic, const Source& source) {
  const Position place =
      diagnostic.place.is_known() ? source.position(diagnostic.place.begin) : Position{0, 0};
  std::string text = diagnostic.message;
  for (const std::string& detail : diagnostic.details) text += "\n" + detail;
  if (!diagnostic.help.empty()) text += "\nhelp: " + diagnostic.help;
  return {std::string(name_of(diagnostic.severity)), diagnostic.code, text, place.line,
          place.column};
}

std::vector<Message> messages_of(std::span<const Diagnostic> diagnostics, const Source& source) {
  std::vector<Message> messages;
  for (const Diagnostic& diagnostic : diagnostics)
    messages.push_back(message_of(diagnostic, source));
  return messages;
}

/// Does work that returns an optional. Where that is empty, the diagnostics become an `Error`.
template <class Work>
auto or_error(const Source& source, Work work) {
  Diagnostics diagnostics;
  try {
    if (auto result = work(diagnostics)) return std::move(*result);
  } catch (const Failure& failure) {
    diagnostics.add(failure.diagnostic());
  }
  const std::vector<Diagnostic> all = diagnostics.take();
  throw Error(diagnostics_text(all, source, {}), messages_of(all, source));
}

template <class Range>
std::vector<std::string> names_of(const Grammar& grammar, const Range& symbols) {
  std::vector<std::string> names;
  names.reserve(symbols.size());
  for (const SymbolId symbol : symbols) names.emplace_back(grammar.key(symbol));
  return names;
}

}  // namespace

struct Analyser::State {
  Source source;
  Grammar grammar;
  std::vector<Message> messages;
  FirstSets first = first_sets(grammar);
  TerminalSets follow = follow_sets(grammar, first);

  [[nodiscard]] SymbolId nonterminal(std::string_view name) const {
    return or_error(source, [&](Diagnostics&) -> std::optional<SymbolId> {
      for (const SymbolId symbol : grammar.nonterminals()) {
        if (grammar.name(symbol) == name) return symbol;
      }
      fail("usage", {}, formatted("the grammar has no nonterminal {}", code(name)));
    });
  }
};

Analyser::Analyser(std::string_view bytes, std::string name) {
  Source source(name, "");
  state_ = or_error(
      source, [&](Diagnostics& diagnostics) -> std::optional<std::shared_ptr<const State>> {
        Limits{}.file_size.check(bytes.size(), code(name));
        source = decode_source(std::move(name), bytes, diagnostics);
        std::optional<Grammar> grammar =
            diagnostics.has_errors() ? std::nullopt : load_grammar(source, {}, diagnostics);
        if (!grammar) return std::nullopt;
        // This builds the source's table of lines, which threads would otherwise race to do.
        static_cast<void>(source.position(0));
        return std::make_shared<const State>(
            State{source, std::move(*grammar), messages_of(diagnostics.take(), source)});
      });
}

std::vector<Message> Analyser::messages() const {
  return state_->messages;
}

std::string Analyser::start() const {
  return state_->grammar.name(state_->grammar.start());
}

std::vector<std::string> Analyser::terminals() const {
  return names_of(state_->grammar, state_->grammar.terminals());
}

std::vector<std::string> Analyser::nonterminals() const {
  return names_of(state_->grammar, state_->grammar.nonterminals());
}

std::vector<Production> Analyser::rules() const {
  const Grammar& grammar = state_->grammar;
  std::vector<Production> rules;
  for (const RuleId rule : grammar.rules())
    rules.push_back({grammar.name(grammar.head(rule)), names_of(grammar, grammar.body(rule))});
  return rules;
}

std::vector<std::string> Analyser::first(std::string_view nonterminal) const {
  const SymbolId symbol = state_->nonterminal(nonterminal);
  std::vector<std::string> names = names_of(state_->grammar, members(state_->first.first[symbol]));
  if (state_->first.nullable[symbol]) names.emplace_back("ε");
  return names;
}

std::vector<std::string> Analyser::follow(std::string_view nonterminal) const {
  return names_of(state_->grammar, members(state_->follow[state_->nonterminal(nonterminal)]));
}

CheckOutcome Analyser::check(Method method) const {
  return or_error(state_->source, [&](Diagnostics& diagnostics) {
    const CheckResult result = check_grammar(state_->grammar, {.method = method}, diagnostics);
    return std::optional(CheckOutcome{!diagnostics.has_errors(), result.states(),
                                      result.accepted.size(),
                                      messages_of(diagnostics.take(), state_->source)});
  });
}

ParseOutcome Analyser::parse(std::string_view input, Method method) const {
  const Grammar& grammar = state_->grammar;
  return or_error(state_->source, [&](Diagnostics& diagnostics) -> std::optional<ParseOutcome> {
    const Parser parser = make_parser(grammar, {.method = method}, diagnostics);
    if (!parser.parse) return std::nullopt;
    if (input.size() > INT32_MAX) fail("limit", {}, "the input is longer than 2 GB");
    const auto splitter = make_splitter(grammar, {}, /*reads_names=*/false);
    TokenCursor cursor(grammar, *splitter, "<input>", splitter->decode(input));
    const ParseResult result = parser.parse(cursor);
    ParseOutcome outcome{result.accepted, {}, messages_of(diagnostics.take(), state_->source)};
    for (const RuleId rule : result.derivation) outcome.derivation.push_back(grammar.number(rule));
    for (const ParseError& error : result.errors)
      outcome.messages.push_back(message_of(diagnostic_of(grammar, error), *error.place.source));
    return outcome;
  });
}

std::string Analyser::generate(Method method, std::string_view name_space) const {
  return or_error(state_->source, [&](Diagnostics& diagnostics) {
    return generate_parser(state_->grammar, {method, std::string(name_space)}, diagnostics);
  });
}

}  // namespace parsegen
