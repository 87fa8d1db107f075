#pragma once

#include <string>
#include <unordered_set>

#include "reader/textbook/directives.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {

/// The names that a file establishes before any body is read.
struct Vocabulary {
  std::unordered_set<std::string> heads;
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
