#include "commands/common_options.hpp"
#include "commands/invocation.hpp"
#include "commands/parse_input.hpp"
#include "grammar/notation.hpp"
#include "sentences/membership.hpp"
#include "sentences/sampler.hpp"
#include "sentences/shortest_sentences.hpp"
#include "sentences/source_text.hpp"
#include "support/text.hpp"
#include "views/grammar_view.hpp"

namespace parsegen::commands {
namespace {

struct SentencesView {
  const Grammar& grammar;
  std::vector<Body> sentences;
  bool ascii;
  std::optional<std::vector<std::string>> source_text;

  void show(Document& document) const {
    if (source_text) return document.file(*source_text);
    std::vector<std::string> lines;
    lines.reserve(sentences.size());
    for (const Body& sentence : sentences)
      lines.push_back(sentence.empty() && ascii ? "" : symbols_text(grammar, sentence));
    document.file(lines);
  }
  void write(JsonWriter& json) const {
    json.key("sentences").array(sentences, [&](const Body& sentence) {
      write_names(json, grammar, sentence);
    });
  }
};

std::vector<Body> sentences_for(const Invocation& invocation, const Grammar& grammar) {
  constexpr std::size_t usual_count = 10;
  // Tokens beyond the shortest sentence: room for some nesting, on one line.
  constexpr std::size_t usual_slack = 20;
  const Arguments& arguments = invocation.arguments();
  const std::size_t count = arguments.number("--count").value_or(usual_count);
  invocation.limits().output.check(count, "the number of sentences");
  Sampler sampler(grammar, arguments.number("--seed").value_or(1), invocation.limits());
  const std::optional<std::size_t> least = sampler.least_length();
  if (least == ShortestStrings::endless && !arguments.has("--length"))
    invocation.limits().output.refuse("the shortest sentence");
  const std::size_t longest =
      arguments.number("--length").value_or(least.value_or(0) + usual_slack);
  // `a < b < c` is in the language of the rules, but `%nonassoc` makes a parser reject it.
  std::optional<Membership> parser;
  if (grammar.has_precedence() && (arguments.has("--cover") || arguments.has("--random"))) {
    parser.emplace(grammar, invocation.limits());
    sampler.prefers = [&](Symbols sentence) { return parser->table_accepts(sentence); };
  }
  if (arguments.has("--cover")) return sampler.cover(usual_slack);
  if (arguments.has("--invalid"))
    return sampler.near_misses(count,
                               std::min<std::size_t>(longest, invocation.limits().output.value));
  if (arguments.has("--random")) return sampler.random(count, longest);
  return shortest_sentences(grammar, count, arguments.has("--length") ? longest : SIZE_MAX,
                            invocation.limits());
}

Exit run_sample(Invocation& invocation) {
  if (invocation.has("--cover") && (invocation.has("--random") || invocation.has("--invalid") ||
                                    invocation.has("--count") || invocation.has("--length"))) {
    usage_error("`--cover` chooses its own sentences",
                "leave out `--random`, `--invalid`, `--count` and `--length`");
  }
  const Grammar grammar = invocation.load_grammar();
  SentencesView view{grammar, sentences_for(invocation, grammar), invocation.has("--ascii")};
  const auto splitter = splitter_for(invocation, grammar);
  if (const auto* lexer = dynamic_cast<const Lexer*>(splitter.get())) {
    view.source_text = source_lines(grammar, *lexer, view.sentences);
    if (!view.source_text && !invocation.wants_json())
      invocation.diagnostics().note("token-names", {},
                                    "not every sentence can be one line of source text, so these "
                                    "are terminal names, for `parse --tokens`");
  }
  if (view.sentences.empty() && invocation.arguments().number("--count") != 0) {
    invocation.diagnostics().note(
        "no-sentences", {},
        invocation.has("--invalid")  ? "every string that was tried is a sentence"
        : invocation.has("--length") ? "no sentence is that short"
                                     : "the grammar has no sentence that could be printed");
  }
  invocation.present(view);
  return Exit::yes;
}

}  // namespace

Command sample_command() {
  return {.name = "sample",
          .summary = "Print sentences, one to a line: the shortest, unless told otherwise",
          .options = {{"--random", "", "Random sentences"},
                      {"--cover", "", "A few sentences that together use every rule"},
                      {"--invalid", "", "Near misses that are not sentences"},
                      {"--count", "N", "How many (default 10)"},
                      {"--length", "N", "At most N tokens each"},
                      {"--seed", "N", "Another seed gives other random choices (default 1)"},
                      tokens_option()},
          .limits = {&Limits::states, &Limits::output},
          .examples = {"sample grammars/expr.g",
                       "sample grammars/expr.g --random --count 5 --length 15"},
          .run = run_sample};
}

}  // namespace parsegen::commands
