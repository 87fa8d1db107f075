#include "report/forest.hpp"

#include <map>

#include "grammar/notation.hpp"

namespace parsegen::report {
namespace {

std::size_t add_branch(Forest& forest, const Grammar& grammar, SymbolId symbol, std::size_t since) {
  forest.branches.push_back({symbol_text(grammar, symbol), grammar.is_terminal(symbol), since});
  return forest.branches.size() - 1;
}

void add_empty_leaf(Forest& forest, std::size_t parent, std::size_t since) {
  forest.branches[parent].children.push_back(forest.branches.size());
  forest.branches.push_back({"ε", true, since});
}

/// The entries that one step took off the stack and put on it, topmost first.
struct StackChange {
  std::vector<EntryId> popped;
  std::vector<EntryId> pushed;

  StackChange(const Trace& trace, EntryId before, EntryId after) {
    while (before != after) {
      const bool pops = trace.entries[before].depth >= trace.entries[after].depth;
      if (pops) {
        popped.push_back(before);
        before = trace.entries[before].below;
      } else {
        pushed.push_back(after);
        after = trace.entries[after].below;
      }
    }
  }
};

}  // namespace

Forest forest_of(const Grammar& grammar, const Illustration& illustration) {
  Forest forest{.roots = {0}};
  // Each open node, and how many children it still lacks.
  std::vector<std::pair<std::size_t, std::size_t>> open;
  std::vector<std::size_t> leaves;
  for (const TreeNode& node : illustration.tree) {
    const std::size_t branch = add_branch(forest, grammar, node.symbol, 0);
    forest.branches[branch].is_decision = &node == &illustration.tree[illustration.node];
    if (!open.empty()) forest.branches[open.back().first].children.push_back(branch);
    if (!open.empty() && --open.back().second == 0) open.pop_back();
    if (node.rule == none<RuleId>) {
      leaves.push_back(branch);
    } else if (child_count(grammar, node) == 0) {
      add_empty_leaf(forest, branch, 0);
    } else {
      open.emplace_back(branch, child_count(grammar, node));
    }
  }
  if (illustration.dot < leaves.size()) {
    forest.branches[leaves[illustration.dot]].label.insert(0, "• ");
  } else if (!leaves.empty()) {
    forest.branches[leaves.back()].label += " •";
  }
  return forest;
}

Forest forest_of(const Grammar& grammar, const ParseResult& result, std::size_t steps) {
  const Trace& trace = result.trace;
  Forest forest;
  std::map<EntryId, std::size_t> branch_of;
  const auto add = [&](EntryId entry, std::size_t since) {
    return branch_of[entry] = add_branch(forest, grammar, trace.entries[entry].symbol, since);
  };
  if (!result.is_bottom_up()) add(trace.steps.front().top, 0);
  for (std::size_t step = 1; step < steps; ++step) {
    const StackChange change(trace, trace.steps[step - 1].top, trace.steps[step].top);
    const StepKind kind = trace.steps[step - 1].kind;
    for (const EntryId entry : change.pushed) add(entry, step);
    if (kind != StepKind::reduce && kind != StepKind::expand) continue;
    const auto& children = kind == StepKind::reduce ? change.popped : change.pushed;
    const std::size_t parent =
        branch_of.at((kind == StepKind::reduce ? change.pushed : change.popped).at(0));
    std::vector<std::size_t>& list = forest.branches[parent].children;
    for (const EntryId child : children) list.push_back(branch_of.at(child));
    if (kind == StepKind::reduce) std::reverse(list.begin(), list.end());
    if (children.empty()) add_empty_leaf(forest, parent, step);
  }
  std::vector<bool> is_child(forest.branches.size());
  for (const Forest::Branch& branch : forest.branches) {
    for (const std::size_t child : branch.children) is_child[child] = true;
  }
  for (std::size_t branch = 0; branch < is_child.size(); ++branch) {
    if (!is_child[branch]) forest.roots.push_back(branch);
  }
  return forest;
}

}  // namespace parsegen::report
