#include "reader/textbook/ebnf.hpp"

#include <unordered_map>
#include <utility>

#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::string_view openers = "([{";
constexpr std::string_view closers = ")]}";

/// The mark's position among some, or `npos`.
std::size_t position_among(std::string_view marks, const Token& token) {
  return token.is_bare() && token.text.size() == 1 ? marks.find(token.text.front())
                                                   : std::string_view::npos;
}

bool is_among(std::string_view marks, const Token& token) {
  return position_among(marks, token) != std::string_view::npos;
}

/// ISO 14977 puts a comma between any two items. It does so if no bare comma lacks an item on
/// either side.
bool joins_with_commas(const std::vector<RuleText>& rules) {
  for (const RuleText& rule : rules) {
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      if (!rule.body[i].is(",")) continue;
      if (i == 0 || i + 1 == rule.body.size() || is_among(openers, rule.body[i - 1]) ||
          is_among(closers, rule.body[i + 1]))
        return false;
    }
  }
  return quotes_its_terminals(rules);
}

class Expander {
 public:
  Expander(const std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics)
      : limits_(limits), diagnostics_(diagnostics), skips_commas_(joins_with_commas(rules)) {
    for (const RuleText& rule : rules) {
      taken_.insert(rule.left.front().text);
      for (const Token& token : rule.body) taken_.insert(token.text);
    }
  }

  void expand(RuleText rule, std::vector<RuleText>& result) {
    head_ = rule.left.front().text;
    groups_ = {{}};
    for (std::size_t i = 0; i < rule.body.size(); ++i) {
      const Token& token = rule.body[i];
      const bool is_argument = i > 0 && rule.body[i - 1].kind == TokenKind::directive;
      if (!(is_argument ? add(token) : read(token))) return;
    }
    if (groups_.size() > 1) {
      complain(groups_.back().opener, "is never closed");
      return;
    }
    rule.body = std::move(groups_.front().body);
    result.push_back(std::move(rule));
    for (RuleText& helper : std::exchange(helpers_, {})) result.push_back(std::move(helper));
  }

 private:
  struct Group {
    Token opener;
    std::vector<Token> body;
    /// Where in `body` the item starts that a postfix operator would apply to.
    std::optional<std::size_t> last_item;
    Span last_place;
  };

  bool complain(const Token& token, std::string_view fault) {
    diagnostics_.error("syntax", token.place, formatted("this {} {}", code(token.text), fault),
                       formatted("in EBNF, write '{}' for the terminal", token.text));
    return false;
  }

  bool add(const Token& token) {
    Group& group = groups_.back();
    const bool is_item = token.kind != TokenKind::bar && token.kind != TokenKind::directive;
    group.last_item = is_item ? std::optional(group.body.size()) : std::nullopt;
    group.last_place = token.place;
    group.body.push_back(token);
    return true;
  }

  /// Returns false after an error.
  bool read(const Token& token) {
    if (is_among(openers, token)) {
      limits_.nesting.check(groups_.size(), "the nesting of brackets", token.place);
      groups_.push_back({token});
      return true;
    }
    if (is_among(closers, token)) return close(token);
    if (is_among("?*+", token)) return apply(token);
    if (token.kind == TokenKind::directive && groups_.size() > 1)
      return complain(token, "belongs to a whole alternative, not inside brackets");
    return (skips_commas_ && token.is(",")) || add(token);
  }

  bool close(const Token& closer) {
    const Group group = std::move(groups_.back());
    if (groups_.size() == 1 ||
        position_among(openers, group.opener) != position_among(closers, closer))
      return complain(closer, "closes no bracket");
    if (group.body.empty()) return complain(group.opener, "has nothing before its closing bracket");
    groups_.pop_back();
    const Span place = group.opener.place.through(closer.place);
    const std::size_t start = groups_.back().body.size();
    if (!closer.is(")") || alternatives_of(group.body).size() > 1) {
      add(helper(closer.is(")") ? "group" : closer.is("]") ? "opt" : "list", group.body, place));
    } else {
      for (const Token& token : group.body) add(token);
    }
    groups_.back().last_item = start;
    groups_.back().last_place = place;
    return true;
  }

  bool apply(const Token& postfix) {
    Group& group = groups_.back();
    if (!group.last_item) return complain(postfix, "follows nothing that it could apply to");
    const std::size_t start = *group.last_item;
    const Span place = group.last_place.through(postfix.place);
    std::vector<Token> item(group.body.begin() + static_cast<std::ptrdiff_t>(start),
                            group.body.end());
    group.body.resize(start);
    // `x+` is `x` and then `x*`. A name for a long `x` keeps nested ones from doubling in length.
    constexpr std::size_t longest_repeated = 4;
    if (postfix.is("+") && item.size() > longest_repeated) item = {helper("group", item, place)};
    if (postfix.is("+")) group.body.insert(group.body.end(), item.begin(), item.end());
    add(helper(postfix.is("?") ? "opt" : "list", item, place));
    group.last_item = start;
    group.last_place = place;
    return true;
  }

  std::string fresh_name(Tokens body, std::string_view kind) {
    const bool is_named =
        body.size() == 1 && body.front().is_bare() &&
        std::all_of(body.front().text.begin(), body.front().text.end(), is_identifier_character);
    constexpr std::size_t longest_stem = 40;
    std::string stem = replaced(
        is_named && body.front().text.size() < longest_stem ? body.front().text : head_, "'", "");
    const bool is_angled = stem.starts_with('<');
    if (is_angled) stem.pop_back();
    stem += formatted("_{}", kind);
    for (std::size_t& count = counts_[stem];;) {
      std::string name = formatted("{}{}{}", stem, ++count == 1 ? "" : std::to_string(count),
                                   is_angled ? ">" : "");
      if (taken_.insert(name).second) return name;
    }
  }

  /// The same construct gets the same helper, so that LR methods need not choose between twins.
  Token helper(std::string_view kind, Tokens body, Span place) {
    const std::string key =
        std::string(kind) + join(body, "", [](const Token& token) {
          return formatted(" {} {}:{}", token.is_bare() ? -1 : static_cast<int>(token.kind),
                           token.text.size(), token.text);
        });
    const auto [entry, is_new] = names_.try_emplace(key);
    if (is_new) entry->second = fresh_name(body, kind);
    Token name{TokenKind::word, false, entry->second, place};
    if (!is_new) return name;
    const Token bar{TokenKind::bar, false, "|", place};
    RuleText rule{{name}, name};
    for (const Tokens alternative : alternatives_of(body)) {
      rule.body.insert(rule.body.end(), alternative.begin(), alternative.end());
      if (kind == "list") rule.body.push_back(name);
      rule.body.push_back(bar);
    }
    if (kind == "group") rule.body.pop_back();
    helpers_.push_back(std::move(rule));
    limits_.rules.check(names_.size(), "the grammar", place);
    return name;
  }

  const Limits& limits_;
  Diagnostics& diagnostics_;
  bool skips_commas_;
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, std::size_t> counts_;
  std::unordered_map<std::string, std::string> names_;
  std::string head_;
  std::vector<Group> groups_;
  std::vector<RuleText> helpers_;
};

}  // namespace

void expand_ebnf(std::vector<RuleText>& rules, const Limits& limits, Diagnostics& diagnostics) {
  Expander expander(rules, limits, diagnostics);
  for (RuleText& rule : std::exchange(rules, {})) expander.expand(std::move(rule), rules);
}

}  // namespace parsegen::textbook
