#include "reader/textbook/roles.hpp"

#include <unordered_map>

#include "reader/textbook/compact.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen::textbook {
namespace {

/// The first use of each bare name that heads no rule.
std::vector<Token> ruleless_names(const std::vector<RuleText>& rules,
                                  const Vocabulary& vocabulary) {
  std::vector<Token> names;
  std::unordered_set<std::string_view> seen;
  for (const RuleText& rule : rules) {
    for (std::size_t at = 0; at < rule.body.size(); ++at) {
      const Token& token = rule.body[at];
      const bool is_argument = at > 0 && rule.body[at - 1].kind == TokenKind::directive;
      if (token.is_bare() && !is_argument && !vocabulary.heads.contains(token.text) &&
          seen.insert(token.text).second)
        names.push_back(token);
    }
  }
  return names;
}

std::unordered_set<std::string> texts_of(Tokens tokens) {
  std::unordered_set<std::string> texts;
  for (const Token& token : tokens) texts.insert(token.text);
  return texts;
}

void find_ruleless_nonterminals(Tokens names, const Vocabulary& vocabulary, bool may_guess,
                                Directives& directives, Attempt& attempt) {
  const auto listed = texts_of(directives.sets.nonterminals);
  const bool has_capital_heads = has_compact_heads(vocabulary);
  bool has_noted = false;
  bool is_flawed = false;
  for (const Token& name : names) {
    if (vocabulary.defines(name.text)) continue;
    const bool is_capital = is_compact_head(name.text);
    const bool is_name =
        is_word_character(code_point_at(name.text, 0).value) || name.text.size() > 2;
    // Some books list the whole vocabulary, so a name must also be missing from the terminals.
    const bool is_listed =
        listed.contains(name.text) && is_name && (is_capital || !directives.sets.terminals.empty());
    if (is_listed || (is_capital && directives.notation == Notation::compact)) {
      directives.nonterminals.push_back(name);
    } else if (is_capital && has_capital_heads && may_guess && !std::exchange(has_noted, true)) {
      attempt.diagnostics.note(
          "ruleless", name.place,
          formatted("reading {0} as a terminal, since it has no rules; `%nterm {1}` makes it a "
                    "nonterminal, and '{1}' confirms this",
                    code(name.text), name.text));
    }
    is_flawed =
        is_flawed || (!is_listed && (has_capital_heads ? is_capital : is_angled(name.text)));
  }
  if (is_flawed) attempt.flaws += cost::flaw;
}

void check_declared_sets(const std::vector<RuleText>& rules, Tokens names,
                         const Vocabulary& vocabulary, const DeclaredSets& sets, Attempt& attempt) {
  const auto nonterminals = texts_of(sets.nonterminals);
  const auto terminals = texts_of(sets.terminals);
  const auto warn = [&](const Token& name, std::string_view set) {
    attempt.flaws += cost::flaw;
    attempt.diagnostics.warning(
        "undeclared", name.place,
        formatted("{} is not among the {} that the file lists", code(name.text), set),
        "add it to the list; if it was misread, `parsegen grammar` shows how");
  };
  // Some lists leave out the start symbol, and a list of punctuation is easily misread.
  const auto head = std::find_if(rules.begin(), rules.end(), [&](const RuleText& rule) {
    const std::string& name = rule.left.front().text;
    return !nonterminals.contains(name) && name != rules.front().left.front().text &&
           !(sets.start && sets.start->text == name);
  });
  if (!nonterminals.empty() && head != rules.end()) warn(head->left.front(), "nonterminals");
  const auto word = std::find_if(names.begin(), names.end(), [&](const Token& name) {
    return is_identifier_character(name.text.front()) && !terminals.contains(name.text) &&
           !nonterminals.contains(name.text) && !vocabulary.defines(name.text);
  });
  if (!terminals.empty() && word != names.end()) warn(*word, "terminals");
}

bool is_named_like_start(std::string_view name) {
  constexpr std::string_view stems[] = {"start", "prog", "goal",    "root",
                                        "axiom", "程序", "программ"};
  if (name.starts_with('<')) name = name.substr(1, name.size() - 2);
  const std::string lower = lower_case(name);
  // `program_heading` is no start symbol, but `programme` is.
  constexpr std::size_t longest_ending = 5;
  return name == "S" || name == "S'" || name == "S0" ||
         std::any_of(std::begin(stems), std::end(stems), [&](std::string_view stem) {
           return lower.starts_with(stem) && lower.size() <= stem.size() + longest_ending &&
                  !contains(lower, '_');
         });
}

/// If some head reaches all the others, this is the first such. Walks start from each head that no
/// earlier walk has reached, and only the last of them can have reached everything.
const Token& last_root(const std::vector<RuleText>& rules) {
  std::unordered_map<std::string_view, std::vector<Tokens>> unreached;
  for (const RuleText& rule : rules) unreached[rule.left.front().text].emplace_back(rule.body);
  const Token* root = &rules.front().left.front();
  for (const RuleText& rule : rules) {
    if (!unreached.contains(rule.left.front().text)) continue;
    root = &rule.left.front();
    for (std::vector<Tokens> waiting{rule.left}; !waiting.empty();) {
      const Tokens body = waiting.back();
      waiting.pop_back();
      for (const Token& token : body) {
        const auto found = token.is_bare() ? unreached.find(token.text) : unreached.end();
        if (found == unreached.end()) continue;
        waiting.insert(waiting.end(), found->second.begin(), found->second.end());
        unreached.erase(found);
      }
    }
  }
  return *root;
}

bool is_named_like(const std::string& name, std::initializer_list<std::string_view> words) {
  return contains(words, replaced(replaced(lower_case(name), "<", ""), ">", ""));
}

void propose(const Token& start, int cost, Attempt& attempt) {
  attempt.propose(
      &Conventions::start, start.text,
      {.cost = cost,
       .code = "start",
       .place = start.place,
       .reading = code(start.text) + " as the start symbol, though its rule is not the first",
       .advice = "`%start` or `--start` names the one that you mean"});
}

/// An exercise on useless symbols also has heads that the first does not reach, but starts with
/// `S`.
void propose_start(const std::vector<RuleText>& rules, Attempt& attempt) {
  const std::string& first = rules.front().left.front().text;
  // Written bottom up, expressions are reached from their factors too.
  const Token& last = rules.back().left.front();
  const auto is_left_recursive = [&](const RuleText& rule) {
    return rule.left.front().text == last.text && !rule.body.empty() &&
           rule.body.front().is(last.text);
  };
  if (std::any_of(rules.begin(), rules.end(), is_left_recursive) &&
      is_named_like(first, {"f", "factor", "fator", "primary", "atom"}) &&
      is_named_like(last.text, {"e", "exp", "expr", "expression"}))
    return propose(last, cost::suggested, attempt);
  const Token& root = last_root(rules);
  if (root.text == first) return;
  const auto is_marked = [&](const RuleText& rule) {
    const std::string& head = rule.left.front().text;
    if (head == first || rule.body.empty()) return false;
    const bool augments =
        head == first + "'" && rule.body.size() == 1 && rule.body.front().is(first);
    return augments || rule.body.back().is("$") ||
           (is_named_like_start(head) && !is_named_like_start(first));
  };
  const auto marked = std::find_if(rules.begin(), rules.end(), is_marked);
  constexpr std::size_t enough_rules = 4;
  if (marked == rules.end() && (rules.size() < enough_rules || is_named_like_start(first))) return;
  if (marked == rules.end()) return propose(root, cost::far_fetched, attempt);
  propose(marked->left.front(), cost::possible, attempt);
}

}  // namespace

void settle_roles(const std::vector<RuleText>& rules, const Vocabulary& vocabulary, bool may_guess,
                  Directives& directives, Attempt& attempt) {
  const std::vector<Token> names = ruleless_names(rules, vocabulary);
  find_ruleless_nonterminals(names, vocabulary, may_guess, directives, attempt);
  check_declared_sets(rules, names, vocabulary, directives.sets, attempt);
  if (!directives.starts.empty()) return;
  if (directives.sets.start && vocabulary.heads.contains(directives.sets.start->text)) {
    directives.starts = {*directives.sets.start};
  } else if (!attempt.conventions.start.empty()) {
    directives.starts = {Token{.text = attempt.conventions.start}};
  } else if (!directives.is_native) {
    propose_start(rules, attempt);
  }
}

}  // namespace parsegen::textbook
