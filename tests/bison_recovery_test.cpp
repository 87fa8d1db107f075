#include "helpers/catch.hpp"
#include "helpers/grammars.hpp"
#include "helpers/program.hpp"
#include "sentences/sampler.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

/// A Yacc file whose actions report their rules' numbers. Half are lists, so that one input can
/// have many errors.
std::string grammar_with_error_rules(unsigned seed) {
  Dice dice(seed);
  const Strings tokens{"'a'", "'b'", "'c'", "'d'"};
  const Strings heads{"s", "t", "u", "v"};
  std::string text = "%token 'a' 'b' 'c' 'd'\n";
  for (const std::string& token : tokens) {
    if (dice.below(2) == 0)
      text += dice.pick(Strings{"%left ", "%right ", "%nonassoc "}) + token + "\n";
  }
  text += "%%\n";
  std::size_t rules = 0;
  const auto action = [&] { return formatted(" {{ REDUCED({}); }}", ++rules); };
  const auto add_rule = [&](const std::string& start) { text += start + action() + ";\n"; };
  if (dice.below(2) == 0) {
    add_rule("list: %empty");
    add_rule("list: list s");
  }
  for (const std::string& head : heads) {
    for (std::size_t count = 2 + dice.below(2); count > 0; --count) {
      std::string rule = head + ":";
      for (std::size_t length = dice.below(4) + (head == "s" ? 1 : 0); length > 0; --length) {
        if (dice.below(15) == 0) rule += action();
        const std::size_t kind = dice.below(8);
        rule += kind == 0 ? " error" : " " + dice.pick(kind < 5 ? tokens : heads);
      }
      add_rule(rule);
    }
  }
  return text;
}

constexpr std::string_view prologue = R"(%{
int next_token(void);
int reduced(int rule);
void rejected(int has_lookahead);
#define REDUCED(rule) if (!reduced(rule)) YYABORT
%}
%code {
#undef yylex
#undef yyerror
#define yylex next_token
#define yyerror(message) rejected(yychar >= 0)
}
)";

/// Prints for each line of input what `account_of` would, or "endless".
constexpr std::string_view driver = R"(#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static char line[100], reductions[8000], errors[1000];
static int read_tokens, endless;
int next_token(void) { return line[read_tokens] == '\n' ? (line[++read_tokens] = '\n', 0) : line[read_tokens++]; }
int reduced(int rule) {
  endless = strlen(reductions) > 7000;
  return !endless && sprintf(strchr(reductions, 0), " %d", rule);
}
void rejected(int has_lookahead) { sprintf(strchr(errors, 0), " %d", read_tokens + !has_lookahead); }
static void run(int (*parse)(void)) {
  while (fgets(line, sizeof line, stdin)) {
    read_tokens = endless = reductions[0] = errors[0] = 0;
    const int status = parse();
    if (endless) puts("endless");
    else printf("errors%s; reductions%s; %s\n", errors, reductions, status ? "aborted" : "ended");
  }
}
)";

std::string account_of(const ParseResult& result) {
  std::string text = "errors";
  for (const ParseError& error : result.errors) text += formatted(" {}", error.position);
  text += "; reductions";
  for (const RuleId rule : result.derivation) text += formatted(" {}", index(rule));
  return text + (result.has_tree ? "; ended" : "; aborted");
}

/// Sentences with some tokens changed, and strings of no pattern. `?` is no terminal.
Strings broken_inputs(const Grammar& grammar, unsigned seed) {
  Dice dice(seed);
  const std::string letters = "abcdabcd?";
  Strings inputs(20);
  for (const Body& sentence : Sampler(grammar, seed, {}).random(40, 12))
    inputs.push_back(replaced(input_text(grammar, sentence), " ", ""));
  for (std::string& input : inputs) {
    for (std::size_t edits = 1 + dice.below(input.empty() ? 12 : 3); edits > 0; --edits) {
      const std::size_t place = dice.below(input.size() + 1);
      const std::size_t removed = dice.below(3) / 2;
      input.replace(place, removed, 1, dice.pick(letters));
    }
  }
  return inputs;
}

struct RecoverySubject {
  std::string text;
  Grammar grammar;
  Method method;
};

std::vector<RecoverySubject> recovery_subjects() {
  const char* wanted = std::getenv("PARSEGEN_RANDOM_PARSERS");
  const std::size_t count = parse_number(wanted == nullptr ? "40" : wanted).value();
  std::vector<RecoverySubject> subjects;
  for (unsigned seed = 0; subjects.size() < count; ++seed) {
    std::string text = grammar_with_error_rules(seed);
    Reading reading = read(text);
    // Dropping useless rules would renumber the others.
    if (!reading.messages.empty() || !mentions(text, "error")) continue;
    subjects.push_back({std::move(text), std::move(reading.grammar.value()),
                        subjects.size() % 4 == 3 ? Method::lr1 : Method::lalr});
  }
  return subjects;
}

void build_with_bison(const Workspace& here, const std::vector<RecoverySubject>& subjects) {
  std::string calls;
  for (std::size_t i = 0; i < subjects.size(); ++i) {
    here.write(formatted("{}.y", i), std::string(prologue) + subjects[i].text);
    const Finished made =
        here.run(formatted("bison -Wnone -Dapi.prefix={{p{0}}} -Dlr.type={1} "
                           "-Dlr.default-reduction=most -o {0}.c {0}.y",
                           i, subjects[i].method == Method::lr1 ? "canonical-lr" : "lalr"));
    INFO(subjects[i].text << made.err);
    REQUIRE(made.exit == 0);
    calls += formatted("int p{0}parse(void); if (atoi(words[1]) == {0}) run(p{0}parse);\n", i);
  }
  here.write("main.c", formatted("{}int main(int, char** words) {{\n{}}}\n", driver, calls));
  REQUIRE(here.compile("-fno-sanitize=all -w -x c++ *.c -o all").err == no_output);
}

}  // namespace

TEST_CASE("error rules report, reduce and end as in Bison's parsers") {
  const Workspace here;
  const std::vector<RecoverySubject> subjects = recovery_subjects();
  build_with_bison(here, subjects);
  std::size_t compared = 0;
  std::size_t recovered = 0;
  for (unsigned i = 0; i < subjects.size(); ++i) {
    const auto& [text, grammar, method] = subjects[i];
    const Strings inputs = broken_inputs(grammar, i);
    const Finished run = here.run(formatted("./all {}", i), join(inputs, "\n") + "\n");
    REQUIRE(run.exit == 0);
    const auto accounts = split(run.out, '\n');
    Diagnostics diagnostics;
    const Parser parser = make_parser(grammar, {method}, diagnostics);
    for (std::size_t line = 0; line < inputs.size(); ++line) {
      INFO(text << key_of(method) << " on " << inputs[line]);
      const ParseResult result =
          parse(grammar, parser, join(inputs[line], " ", [](char c) { return std::string(1, c); }));
      if (result.has_tree) REQUIRE_NOTHROW(checked_leaves(grammar, result.tree(grammar)));
      if (accounts.at(line) == "endless") continue;
      REQUIRE(account_of(result) == accounts.at(line));
      ++compared;
      recovered += result.has_tree && !result.accepted ? 1 : 0;
    }
  }
  CHECK(compared > 30 * subjects.size());
  CHECK(recovered > 3 * subjects.size());
}

}  // namespace parsegen::testing
