#pragma once

#include <string>
#include <unordered_set>

#include "reader/textbook/directives.hpp"
#include "reader/textbook/empty_spellings.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {

/// The names that a file establishes before any body is read.
struct Vocabulary {
  /// With the nonterminals that are declared to need no rules.
  std::unordered_set<std::string> heads;
  /// The terminals that directives name; and those together with the ones in a formal header.
  std::unordered_set<std::string> tokens;
  std::unordered_set<std::string> declared;
  /// The symbol that `--epsilon` or `%epsilon` names.
  std::string epsilon;
  /// In bytes, of the longest name above.
  std::size_t longest = 0;

  Vocabulary(const std::vector<RuleText>& rules, const Directives& directives) {
    for (const RuleText& rule : rules) {
      if (rule.left.size() == 1) add(heads, rule.left.front().text);
    }
    for (const Declaration& declaration : directives.declarations) {
      // A declared `'ε'` leaves the bare mark its meaning.
      if (declaration.name.is_bare() || !contains(spellings::always_empty, declaration.name.text))
        add(declared, declaration.name.text);
    }
    if (directives.end_marker) add(declared, directives.end_marker->text);
    tokens = declared;
    // Once the bar is named, a slash that is left is a terminal beyond doubt.
    if (directives.bar) add(declared, "/");
    for (const Token& name : directives.nonterminals) add(heads, name.text);
    for (const Token& name : directives.sets.terminals) {
      // Many list the empty string and the end marker among the terminals.
      if (name.is("e") || !(may_mean_empty(name.text) || says_empty(name.text)))
        add(declared, name.text);
    }
    if (directives.epsilon) epsilon = directives.epsilon->text;
    longest = std::max(longest, epsilon.size());
  }

  [[nodiscard]] bool defines(const std::string& name) const {
    return heads.contains(name) || declared.contains(name);
  }
  [[nodiscard]] bool knows(const std::string& name) const {
    return defines(name) || name == epsilon;
  }

 private:
  void add(std::unordered_set<std::string>& names, const std::string& name) {
    names.insert(name);
    longest = std::max(longest, name.size());
  }
};

}  // namespace parsegen::textbook
