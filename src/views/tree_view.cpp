#include "views/tree_view.hpp"

#include "grammar/notation.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

/// Calls `enter` for each node with how many children each ancestor has after it, and `leave` once
/// a node that has a rule is complete.
template <class Enter, class Leave>
void walk(const Grammar& grammar, const Tree& tree, Enter enter, Leave leave) {
  std::vector<std::size_t> remaining;
  for (const TreeNode& node : tree) {
    if (!remaining.empty()) --remaining.back();
    enter(node, remaining);
    if (node.rule != none<RuleId>) remaining.push_back(child_count(grammar, node));
    for (; !remaining.empty() && remaining.back() == 0; remaining.pop_back()) leave();
  }
}

}  // namespace

std::vector<std::string> tree_lines(const Grammar& grammar, const Tree& tree, const Limit& limit) {
  StepCounter size(limit, "the drawing of the tree");
  std::vector<std::string> lines;
  const auto enter = [&](const TreeNode& node, const std::vector<std::size_t>& remaining) {
    size.add(remaining.size() + 1);
    std::string above;
    for (std::size_t depth = 0; depth + 1 < remaining.size(); ++depth)
      above += remaining[depth] > 0 ? "│  " : "   ";
    const bool is_last = !remaining.empty() && remaining.back() == 0;
    lines.push_back(above +
                    (remaining.empty() ? ""
                     : is_last         ? "└─ "
                                       : "├─ ") +
                    symbol_text(grammar, node.symbol));
    if (node.rule != none<RuleId> && child_count(grammar, node) == 0) {
      lines.push_back(above + (remaining.empty() ? "" : is_last ? "   " : "│  ") + "└─ ε");
    }
  };
  walk(grammar, tree, enter, [] {});
  return lines;
}

void draw_tree(Picture& picture, const Grammar& grammar, const Tree& tree) {
  picture.is_tree = true;
  std::vector<std::size_t> parents;
  const auto add = [&](std::string label, Picture::Shape shape) {
    if (!parents.empty()) picture.arrows.push_back({parents.back(), picture.vertices.size()});
    picture.vertices.push_back({.title = std::move(label), .shape = shape});
  };
  const auto enter = [&](const TreeNode& node, const std::vector<std::size_t>& /*remaining*/) {
    add(symbol_text(grammar, node.symbol),
        node.rule == none<RuleId> ? Picture::Shape::box : Picture::Shape::round);
    if (node.rule == none<RuleId>) return;
    parents.push_back(picture.vertices.size() - 1);
    if (child_count(grammar, node) == 0) add("ε", Picture::Shape::plain);
  };
  walk(grammar, tree, enter, [&] { parents.pop_back(); });
}

void write_tree(JsonWriter& json, const Grammar& grammar, const Tree& tree, bool with_rules) {
  const auto enter = [&](const TreeNode& node, const std::vector<std::size_t>& /*remaining*/) {
    json.open("{");
    json.key("symbol").value(grammar.key(node.symbol));
    if (with_rules && node.rule != none<RuleId>) json.key("rule").value(grammar.number(node.rule));
    const bool is_leaf = node.rule == none<RuleId>;
    if (is_leaf) {
      json.close("}");
    } else {
      json.key("children").open("[");
    }
  };
  walk(grammar, tree, enter, [&] { json.close("]}"); });
}

Table derivation_table(const Grammar& grammar, const std::vector<Form>& forms) {
  return {
      TableKind::listing, {{"Sentential form"}, {"Rule"}}, forms.size(), [&](std::size_t which) {
        const Form& form = forms[which];
        if (which == 0) return row_of({symbols_text(grammar, form.symbols)});
        return row_of({"⇒ " + symbols_text(grammar, form.symbols),
                       "by " + numbered_rule(grammar, form.rule)});
      }};
}

Table handle_table(const Grammar& grammar, const std::vector<Form>& forms) {
  return {TableKind::records,
          {{"Right sentential form"}, {"Handle"}, {"Reducing rule"}},
          forms.size(),
          [&](std::size_t which) {
            const Form& form = forms[forms.size() - 1 - which];
            if (form.rule == none<RuleId>) return row_of({symbols_text(grammar, form.symbols)});
            return row_of({symbols_text(grammar, form.symbols),
                           formatted("{} at {}", symbols_text(grammar, grammar.body(form.rule)),
                                     form.body_start + 1),
                           numbered_rule(grammar, form.rule)});
          }};
}

}  // namespace parsegen
