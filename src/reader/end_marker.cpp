#include "reader/end_marker.hpp"

#include "support/text.hpp"

namespace parsegen {
namespace {

/// A node that has a marker's spelling, without quotes.
struct MarkerUse {
  std::size_t node;
  std::size_t alternative;
  bool is_first;
  bool is_last;
};

SymbolId marker_of(const RuleTree& tree) {
  for (const SymbolId id : tree.symbols.ids()) {
    if (tree.symbols[id].kind == SymbolKind::end_marker) return id;
  }
  return none<SymbolId>;
}

/// The uses of one spelling, and how they lie in the start symbol's rules.
class MarkerUses {
 public:
  MarkerUses(RuleTree& tree, std::string_view spelling) : tree_(tree), spelling_(spelling) {
    std::size_t node = 0;
    for (std::size_t alternative = 0; alternative < tree.alternatives.size(); ++alternative) {
      const std::span<const RuleNode> nodes = tree.nodes_of(alternative);
      start_rules_ += tree.alternatives[alternative].head == tree.starts.front() ? 1 : 0;
      for (std::size_t at = 0; at < nodes.size(); ++at, ++node) {
        start_is_nested_ = start_is_nested_ || nodes[at].symbol == tree.starts.front();
        if (has_spelling(nodes[at]))
          all.push_back({node, alternative, at == 0, at + 1 == nodes.size()});
      }
    }
  }

  [[nodiscard]] Span place(const MarkerUse& use) const { return tree_.nodes[use.node].place; }
  [[nodiscard]] bool are_declared() const {
    return tree_.symbols[tree_.nodes[all.front().node].symbol].declared;
  }
  [[nodiscard]] bool is_in_start_rule(const MarkerUse& use) const {
    return tree_.alternatives[use.alternative].head == tree_.starts.front();
  }
  [[nodiscard]] bool ends_start_rule(const MarkerUse& use) const {
    return use.is_last && is_in_start_rule(use);
  }
  [[nodiscard]] bool end_every_sentence() const {
    const auto ends = std::count_if(all.begin(), all.end(),
                                    [&](const MarkerUse& use) { return ends_start_rule(use); });
    return !start_is_nested_ && static_cast<std::size_t>(ends) == start_rules_;
  }
  /// Whether this is the first marker of `Z → # P #`.
  [[nodiscard]] bool opens_frame(const MarkerUse& use) const {
    const std::span<const RuleNode> nodes = tree_.nodes_of(use.alternative);
    return use.is_first && is_in_start_rule(use) && start_rules_ == 1 && !start_is_nested_ &&
           tree_.starts.size() == 1 && nodes.size() == 3 && nodes[1].kind == NodeKind::symbol &&
           !tree_.symbols[nodes[1].symbol].is_terminal() && has_spelling(nodes[2]);
  }
  [[nodiscard]] std::vector<MarkerUse> strays() const {
    std::vector<MarkerUse> found = all;
    std::erase_if(found,
                  [&](const MarkerUse& use) { return ends_start_rule(use) || opens_frame(use); });
    return found;
  }

  /// Makes the end marker of the uses that end a start rule, or of all.
  SymbolId convert(bool everywhere) && {
    SymbolId marker = marker_of(tree_);
    if (marker == none<SymbolId>) marker = tree_.symbols.add({"$", SymbolKind::end_marker});
    const auto opener = std::find_if(all.begin(), all.end(),
                                     [&](const MarkerUse& use) { return opens_frame(use); });
    for (const MarkerUse& use : all) {
      if (everywhere || ends_start_rule(use)) tree_.nodes[use.node].symbol = marker;
    }
    if (opener == all.end()) return marker;
    tree_.settings.marks_both_ends = true;
    tree_.nodes.erase(tree_.nodes.begin() + static_cast<std::ptrdiff_t>(opener->node));
    for (WrittenAlternative& later : std::span(tree_.alternatives).subspan(opener->alternative))
      --later.nodes_end;
    return marker;
  }

  std::vector<MarkerUse> all;

 private:
  [[nodiscard]] bool has_spelling(const RuleNode& node) const {
    if (node.kind != NodeKind::symbol || node.is_quoted) return false;
    const Symbol& symbol = tree_.symbols[node.symbol];
    return symbol.kind == SymbolKind::terminal && symbol.quote == '\0' &&
           symbol.spelling == spelling_;
  }

  RuleTree& tree_;
  std::string_view spelling_;
  std::size_t start_rules_ = 0;
  bool start_is_nested_ = false;
};

/// Why the marker cannot be spelt so, or nothing.
std::string objection_to(const RuleTree& tree, const std::string& spelling) {
  if (spelling.empty() || spelling.find_first_of(" |'\"`") != std::string::npos ||
      printable(spelling) != spelling)
    return "a marker is one symbol, without spaces, bars or quotes";
  if (spelling == "ε") return "it is the empty string";
  for (const Symbol& symbol : tree.symbols) {
    if (!symbol.is_terminal() && symbol.spelling == spelling) return "it heads a rule";
  }
  for (const TokenPattern& pattern : tree.settings.patterns) {
    if (pattern.symbol != none<SymbolId> && tree.symbols[pattern.symbol].spelling == spelling)
      return "it is a token with a pattern";
  }
  return {};
}

void guess_dollar(RuleTree& tree, Diagnostics& diagnostics) {
  MarkerUses uses(tree, "$");
  if (uses.all.empty() || uses.are_declared()) return;
  const bool is_marker = uses.end_every_sentence() && marker_of(tree) == none<SymbolId>;
  if (const std::vector<MarkerUse> others = is_marker ? uses.strays() : uses.all; !others.empty()) {
    diagnostics.note("dollar", uses.place(others.front()),
                     "reading `$` as an ordinary terminal, not the end marker; write '$' to "
                     "confirm, or remove it");
  }
  if (is_marker) std::move(uses).convert(/*everywhere=*/false);
}

void guess_hash(RuleTree& tree, Diagnostics& diagnostics) {
  MarkerUses uses(tree, "#");
  if (uses.all.empty() || uses.are_declared()) return;
  const Span place = uses.place(uses.all.back());
  // In source text, which has no marker, a final `#` is there to be read.
  if (uses.end_every_sentence() && uses.strays().empty() && marker_of(tree) == none<SymbolId> &&
      tree.settings.patterns.empty()) {
    diagnostics.note("end-marker", place,
                     "reading `#` as the end marker; `--end-marker '#'` confirms this, and '#' in "
                     "quotes is a terminal");
    tree.settings.end_marker = "#";
    std::move(uses).convert(/*everywhere=*/true);
    return;
  }
  // Elsewhere in a body it may open a comment, and has drawn a note for that.
  const auto is_at_an_end = [&](const MarkerUse& use) {
    const RuleNode& last = tree.nodes_of(use.alternative).back();
    return use.is_last ? !use.is_first : use.is_first && last.symbol == tree.nodes[use.node].symbol;
  };
  if (std::all_of(uses.all.begin(), uses.all.end(), is_at_an_end)) {
    diagnostics.note("doubt", place,
                     "reading `#` as a terminal; write '#' to confirm, or use `--end-marker '#'`");
  }
}

}  // namespace

void name_end_marker(RuleTree& tree, const std::string& spelling, Span place,
                     Diagnostics& diagnostics) {
  if (const std::string objection = objection_to(tree, spelling); !objection.empty()) {
    return diagnostics.error(
        "bad-end-marker", place,
        formatted("{} cannot be the end marker: {}", code(spelling), objection),
        "usual markers are `#`, `⊣` and `EOF`");
  }
  tree.settings.end_marker = spelling;
  MarkerUses uses(tree, spelling);
  const std::vector<MarkerUse> strays = uses.strays();
  for (const MarkerUse& use : strays) {
    if (use.is_first && !use.is_last && uses.is_in_start_rule(use)) {
      return diagnostics.error(
          "bad-end-marker", uses.place(use), "no input can follow the end marker here",
          formatted("it opens a rule only in the form `Z -> {0} P {0}`, which is the only rule of "
                    "a start symbol that is in no body",
                    spelling));
    }
  }
  if (uses.all.empty()) return;
  // A token that was declared under this name is the marker itself.
  tree.symbols[tree.nodes[uses.all.front().node].symbol].declared = false;
  const bool stands_anywhere = !strays.empty() || !uses.end_every_sentence();
  const auto alone = std::find_if(uses.all.begin(), uses.all.end(),
                                  [](const MarkerUse& use) { return use.is_first && use.is_last; });
  if (stands_anywhere && alone != uses.all.end() && (spelling == "#" || spelling == "$")) {
    diagnostics.note(
        "end-marker", uses.place(*alone),
        formatted("reading this {} as the end marker; write `ε` if it is the empty string",
                  code(spelling)));
  }
  const SymbolId marker = std::move(uses).convert(/*everywhere=*/true);
  if (stands_anywhere) tree.symbols[marker].declared = true;
}

void guess_end_marker(RuleTree& tree, Diagnostics& diagnostics) {
  guess_dollar(tree, diagnostics);
  guess_hash(tree, diagnostics);
}

}  // namespace parsegen
