#include "reader/textbook/node_writer.hpp"

#include "support/assert.hpp"

namespace parsegen::textbook {
namespace {

NodeKind node_kind_of(const Token& mark) {
  switch (mark.text.front()) {
    case ']':
    case '?': return NodeKind::option;
    case '}':
    case '*': return NodeKind::list;
    case '+': return NodeKind::nonempty_list;
    default: return NodeKind::group;
  }
}

}  // namespace

void NodeWriter::add_symbol(SymbolId symbol, const Token& token) {
  tree_.add_symbol(symbol, token.place, token.kind == TokenKind::quoted);
  count_item();
}

void NodeWriter::add_operator(const Token& token) {
  if (token.kind == TokenKind::opener) return open_.push_back({token.place});
  if (token.kind == TokenKind::postfix) {
    const Span item = tree_.nodes.back().place;
    tree_.add_operator(NodeKind::sequence, 1, item);
    tree_.add_operator(node_kind_of(token), 1, item.through(token.place));
    if (!open_.empty()) open_.back().items_place.end = token.place.end;
    return;
  }
  end_choice(token);
  if (token.kind == TokenKind::bar) return;
  const Bracket closed = open_.back();
  open_.pop_back();
  tree_.add_operator(node_kind_of(token), closed.choices, closed.opener.through(token.place));
  count_item();
}

void NodeWriter::count_item() {
  if (open_.empty()) return;
  Bracket& bracket = open_.back();
  const Span item = tree_.nodes.back().place;
  bracket.items_place = bracket.items++ == 0 ? item : bracket.items_place.through(item);
}

void NodeWriter::end_choice(const Token& end) {
  PARSEGEN_ASSERT(!open_.empty());
  Bracket& bracket = open_.back();
  const Span nothing{end.place.begin, end.place.begin};
  tree_.add_operator(NodeKind::sequence, bracket.items,
                     bracket.items == 0 ? nothing : bracket.items_place);
  bracket.items = 0;
  ++bracket.choices;
}

}  // namespace parsegen::textbook
