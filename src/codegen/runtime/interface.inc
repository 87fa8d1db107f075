/// A piece of the input. Its text points into the input, which must outlive it.
struct Token {
  Symbol symbol = Symbol::end;
  std::string_view text{};
  /// In bytes from the start of the input.
  std::size_t offset = 0;
};

/// Counted from 1. Columns count characters.
struct Position {
  std::size_t line = 0;
  std::size_t column = 0;
};

struct Error {
  Token token{};
  /// Zero with a lexer of your own, since the parser then never sees the text.
  Position position{};
  /// The tokens that could have come instead. Empty if the input is nested too deeply.
  std::vector<Symbol> expected{};
  /// For example "1:5: unexpected `)`; expected `number` or `(`".
  std::string message{};
};

/// The value of a symbol that has none.
struct Nothing {};

template <class Value>
struct Result {
  /// Present if the parse reached the end, which `error` rules may allow despite errors.
  std::optional<Value> value{};
  std::vector<Error> errors{};

  explicit operator bool() const { return errors.empty(); }
};

namespace detail {
class TreeBuilder;
}

/// A node of a `Tree`, and the range of its children.
class Node {
 public:
  Symbol symbol = Symbol::end;
  /// The number that `parsegen grammar` gives the node's rule; 0 for a token.
  unsigned rule = 0;
  /// These two are a token's. Other nodes have no text.
  std::string_view text{};
  std::size_t offset = 0;

  std::size_t size() const;
  const Node* begin() const { return children_; }
  const Node* end() const { return children_ + size(); }
  const Node& operator[](std::size_t which) const { return children_[which]; }

 private:
  friend class detail::TreeBuilder;
  const Node* children_ = nullptr;
};

/// Owns its nodes, and so takes no recursion to destroy.
class Tree {
 public:
  Tree(Tree&&) = default;
  Tree& operator=(Tree&&) = default;

  const Node& root() const { return *root_; }

 private:
  friend class detail::TreeBuilder;
  Tree() = default;
  std::vector<std::vector<Node>> blocks_;
  const Node* root_ = nullptr;
};
