// Writes random grammars in random mixes of the styles that people use, and reads them back.

#include <set>

#include "helpers/reading_cases.hpp"

namespace parsegen::testing {
namespace {

struct PlainRule {
  std::string head;
  std::vector<Strings> alternatives;
};

/// Every head is reachable and productive, and no alternative is repeated or a cycle.
std::vector<PlainRule> sane_grammar(Dice& dice, const Strings& heads, const Strings& terminals) {
  std::vector<PlainRule> rules;
  const std::size_t count = 2 + dice.below(heads.size() - 1);
  for (std::size_t at = 0; at < count; ++at) {
    std::vector<Strings> alternatives{{dice.pick(terminals), heads[(at + 1) % count]}};
    if (dice.below(2) == 0)
      alternatives.push_back(
          {heads[dice.below(count)], dice.pick(terminals), heads[dice.below(count)]});
    alternatives.push_back(dice.below(3) == 0 ? Strings{} : Strings{dice.pick(terminals)});
    rules.push_back({heads[at], alternatives});
  }
  return rules;
}

class StyledWriter {
 public:
  explicit StyledWriter(unsigned seed) : dice_(seed) {
    const std::size_t naming = dice_.below(4);
    const Strings heads = naming < 2    ? Strings{"S", "A", "B", "C"}
                          : naming == 2 ? Strings{"prog", "stmt", "expr", "term"}
                                        : Strings{"<goal>", "<item list>", "<item>", "<tail>"};
    const Strings terminals =
        naming < 2 ? Strings{"a", "b", "c", "+"} : Strings{"id", "num", "while", "+"};
    rules_ = sane_grammar(dice_, heads, terminals);
    gap_ = naming == 0 ? "" : " ";
    arrow_ = pick({"->", "→", "::=", "=>", "=", ":", "»"});
    bar_ = pick({"|", "|", "|", "/"});
    empty_ = pick({"ε", "λ", "eps", "lambda", "vazio", "#", "$\\epsilon$"});
  }

  [[nodiscard]] std::string meaning() const {
    Strings lines;
    for (const PlainRule& rule : rules_) {
      for (const Strings& body : rule.alternatives)
        lines.push_back(rule.head + " → " + (body.empty() ? "ε" : join(body, " ")));
    }
    return join(lines, "; ");
  }

  std::string text() {
    const bool is_strong = arrow_ != "=" && arrow_ != ":" && arrow_ != "»";
    const std::string numbering = is_strong ? pick({"", "", "{}. ", "({}) ", "- "}) : "";
    const bool shares_line = is_strong && numbering != "- " && dice_.below(5) == 0;
    const bool is_bold = !shares_line && dice_.below(8) == 0;
    const bool is_merged = bar_ == "/" || dice_.below(3) > 0;
    Strings lines;
    for (const PlainRule& rule : rules_) {
      Strings bodies;
      for (const Strings& body : rule.alternatives)
        bodies.push_back(body.empty() ? empty_ : join(body, gap_));
      if (is_merged) bodies = {join(bodies, gap_ + bar_ + gap_)};
      for (const std::string& body : bodies) {
        const std::string stars = is_bold ? "**" : "";
        lines.push_back(formatted("{0}{1}{2}{3}{4}{3}{5}{1}",
                                  replaced(numbering, "{}", std::to_string(lines.size() + 1)),
                                  stars, rule.head, gap_, arrow_, body));
      }
    }
    return header() + join(lines, shares_line ? "    " : pick({"\n", "\r\n", "\n\n"})) +
           pick({"", "\n", "\n\nBuild the table for this grammar\n"});
  }

 private:
  std::string pick(const Strings& choices) { return dice_.pick(choices); }

  std::string header() {
    Strings heads;
    std::set<std::string> terminals;
    for (const PlainRule& rule : rules_) {
      heads.push_back(rule.head);
      for (const Strings& body : rule.alternatives) terminals.insert(body.begin(), body.end());
    }
    for (const std::string& head : heads) terminals.erase(head);
    const std::string listed_heads = join(heads, ", ");
    const std::string listed_terminals = join(terminals, ", ");
    return pick({"", "", "Exercise 4\n", "# a comment\n",
                 formatted("{}\n{}\n{}\n", listed_heads, listed_terminals, heads.front()),
                 formatted("N = {{{}}}\nT = {{{}}}\n", listed_heads, listed_terminals),
                 formatted("Nonterminals: {}\nTerminals: {}\nStart: {}\n", listed_heads,
                           listed_terminals, heads.front())});
  }

  Dice dice_;
  std::vector<PlainRule> rules_;
  std::string gap_;
  std::string arrow_;
  std::string bar_;
  std::string empty_;
};

}  // namespace

TEST_CASE("a sane grammar reads back from any mix of styles") {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    StyledWriter writer(seed);
    const std::string text = writer.text();
    const Reading reading = read(text);
    INFO(text << "\n" << reading.text);
    CHECK(reading.rules == writer.meaning());
  }
}

}  // namespace parsegen::testing
