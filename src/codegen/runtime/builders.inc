// A builder hears of each token shifted, each rule completed, and each symbol that recovery drops.

/// A rule's number, where it is known at compile time.
template <unsigned number>
using Rule = std::integral_constant<unsigned, number>;

struct Recogniser {
  using Value = Nothing;
  /// Whether it has nothing to do for any `A → B` without a label.
  static constexpr bool skips_unit_rules = true;

  void shift(const Token&) {}
  void reduce(unsigned) {}
  void drop(Symbol) {}
  Nothing finish() { return {}; }
};

class TreeBuilder {
 public:
  using Value = Tree;
  static constexpr bool skips_unit_rules = false;

  void shift(const Token& token) {
    Node& leaf = stack_.emplace_back();
    leaf.symbol = token.symbol;
    leaf.text = token.text;
    leaf.offset = token.offset;
  }
  void reduce(unsigned rule) {
    const Node* children = store(rule_lengths[rule]);
    Node& node = stack_.emplace_back();
    node.symbol = static_cast<Symbol>(rule_heads[rule]);
    node.rule = rule - rule_offset;
    node.children_ = children;
  }
  void drop(Symbol) { stack_.pop_back(); }
  Tree finish() {
    tree_.root_ = store(1);
    return std::move(tree_);
  }

 private:
  /// Moves the topmost nodes to a block, which never grows and so never moves them again.
  const Node* store(std::size_t count) {
    constexpr std::size_t largest_block = 16384;
    auto& blocks = tree_.blocks_;
    if (blocks.empty() || blocks.back().capacity() - blocks.back().size() < count) {
      const std::size_t size = blocks.empty() ? 64 : 2 * blocks.back().capacity();
      blocks.emplace_back().reserve(count + (size < largest_block ? size : largest_block));
    }
    std::vector<Node>& block = blocks.back();
    const Node* first = block.data() + block.size();
    for (std::size_t i = stack_.size() - count; i < stack_.size(); ++i) block.push_back(stack_[i]);
    stack_.resize(stack_.size() - count);
    return first;
  }

  std::vector<Node> stack_;
  Tree tree_;
};
