#include "reader/textbook/misspelling.hpp"

#include <unordered_map>

#include "reader/textbook/empty_spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::size_t longest_name = 60;

/// Two names one slip apart share one of these: a hash of the name in lower case, whole or less a
/// character.
std::vector<std::size_t> keys_of(const std::string& name) {
  const std::string lower = lower_case(name);
  std::vector<std::size_t> keys{std::hash<std::string>{}(lower)};
  // A numbered name is a slip for none, and none is for it but by a prime.
  if (is_digit(name.back()) || name.size() > longest_name) return keys;
  std::string shorter = lower.substr(1);
  for (std::size_t i = 0; i < lower.size(); ++i) {
    keys.push_back(std::hash<std::string>{}(shorter));
    if (i < shorter.size()) shorter[i] = lower[i];
  }
  return keys;
}

bool is_all_capitals(std::string_view name) {
  return std::none_of(name.begin(), name.end(), is_lower);
}

bool is_slip_for(const std::string& word, const std::string& head) {
  const auto without_primes = [](const std::string& name) {
    return name.substr(0, name.find('\''));
  };
  if (without_primes(word) == without_primes(head)) return word.ends_with('\'');
  const auto is_numbered = [](std::string_view name) { return is_digit(name.back()); };
  // `NUMBER` beside `number` is a convention, as are `x1` and `x2`.
  if (is_numbered(word) || is_numbered(head) || is_all_capitals(word) != is_all_capitals(head))
    return false;
  const std::size_t distance = edit_distance(word, head);
  if (distance > 1) return false;
  if (distance == 0) return word.size() >= 3;
  // Short words are often one letter apart by chance, as `then` and `when` are.
  const bool is_substitution =
      word.size() == head.size() && !std::is_permutation(word.begin(), word.end(), head.begin());
  return std::max(word.size(), head.size()) >= (is_substitution ? 5 : 4) &&
         is_upper(word.front()) == is_upper(head.front());
}

/// A bare terminal that could be a slip.
struct Suspect {
  const Token* first_use;
  /// Where it would be meant, as in `Num -> num` and `digits -> digit digits`.
  std::vector<std::string_view> defined_heads;
};

std::vector<Suspect> suspects_in(const std::vector<RuleText>& rules, const Vocabulary& vocabulary) {
  std::vector<Suspect> suspects;
  std::unordered_map<std::string_view, std::size_t> positions;
  for (const RuleText& rule : rules) {
    for (const Tokens alternative : alternatives_of(rule.body)) {
      const Tokens symbols = before_directives(alternative);
      for (const Token& token : symbols) {
        if (!token.is_bare() || token.text.size() < 2 || vocabulary.knows(token.text) ||
            may_mean_empty(token.text))
          continue;
        const auto [entry, is_new] = positions.try_emplace(token.text, suspects.size());
        if (is_new) suspects.push_back({&token});
        const std::string& head = rule.left.front().text;
        if (symbols.size() == 1 || &token == &symbols.front() || head.starts_with(token.text))
          suspects[entry->second].defined_heads.push_back(head);
      }
    }
  }
  return suspects;
}

class HeadIndex {
 public:
  explicit HeadIndex(const std::vector<RuleText>& rules) {
    std::unordered_set<std::string_view> seen;
    for (const RuleText& rule : rules) {
      const std::string& head = rule.left.front().text;
      if (!seen.insert(head).second) continue;
      for (const std::size_t key : keys_of(head)) entries_.emplace_back(key, heads_.size());
      heads_.push_back(&head);
    }
    std::sort(entries_.begin(), entries_.end());
  }

  /// The first head that the word is a slip for, or null.
  [[nodiscard]] const std::string* meant_by(const Suspect& suspect) const {
    // Keeps the work linear where very many names are alike.
    constexpr std::size_t most_candidates = 20;
    const std::string& word = suspect.first_use->text;
    std::size_t first = heads_.size();
    for (const std::size_t key : keys_of(word)) {
      auto entry = std::lower_bound(entries_.begin(), entries_.end(), Entry{key, 0});
      for (std::size_t tried = 0;
           entry != entries_.end() && entry->first == key && tried < most_candidates;
           ++entry, ++tried) {
        const std::string& head = *heads_[entry->second];
        if (is_slip_for(word, head) && !contains(suspect.defined_heads, head))
          first = std::min(first, entry->second);
      }
    }
    return first < heads_.size() ? heads_[first] : nullptr;
  }

 private:
  /// A key, and the position of a head that has it.
  using Entry = std::pair<std::size_t, std::size_t>;

  std::vector<const std::string*> heads_;
  std::vector<Entry> entries_;
};

}  // namespace

void warn_of_misspellings(const std::vector<RuleText>& rules, const Vocabulary& vocabulary,
                          Diagnostics& diagnostics) {
  const std::vector<Suspect> suspects = suspects_in(rules, vocabulary);
  if (suspects.empty()) return;
  const HeadIndex heads(rules);
  const bool has_angle_heads = std::any_of(rules.begin(), rules.end(), [](const RuleText& rule) {
    return rule.left.front().text.starts_with('<');
  });
  for (const Suspect& suspect : suspects) {
    const Token* word = suspect.first_use;
    const std::string* meant = heads.meant_by(suspect);
    const bool looks_like_head = has_angle_heads && is_angled(word->text);
    if (meant == nullptr && !looks_like_head) continue;
    diagnostics.warning("misspelt-nonterminal", word->place,
                        formatted("{} heads no rule, so it is a terminal{}", code(word->text),
                                  meant == nullptr ? "" : "; did you mean " + code(*meant) + "?"),
                        "if it is a terminal, quote it or declare it with `%token`");
  }
}

}  // namespace parsegen::textbook
