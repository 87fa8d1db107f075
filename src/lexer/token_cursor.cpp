#include "lexer/token_cursor.hpp"

#include "grammar/names.hpp"
#include "support/text.hpp"

namespace parsegen {

TokenCursor::TokenCursor(const Grammar& grammar, const Splitter& splitter, std::string name,
                         std::string text, Position origin)
    : grammar_(grammar), splitter_(splitter), name_(std::move(name)) {
  split(std::move(text), origin, /*is_last=*/true);
}

TokenCursor::TokenCursor(const Grammar& grammar, const Splitter& splitter, std::string name,
                         ByteReader read)
    : grammar_(grammar), splitter_(splitter), name_(std::move(name)), read_(std::move(read)) {
  refill();
}

void TokenCursor::split(std::string text, Position origin, bool is_last) {
  source_ = std::make_shared<Source>(name_, splitter_.normalised(std::move(text)), origin);
  batch_.symbols.clear();
  batch_.places.clear();
  covered_ = splitter_.split(source_->text(), is_last, batch_);
  if (!has_started_ && !batch_.symbols.empty()) skip_opening_marker();
  if (!is_last) return;
  const std::size_t end = batch_.places.empty() ? 0 : batch_.places.back().end;
  batch_.add(grammar_.end_marker(), end, end);
}

/// A sentence of `Z → # P #` may be written with both its markers.
void TokenCursor::skip_opening_marker() {
  has_started_ = true;
  const std::string_view first = source_->text(batch_.places.front());
  if (!grammar_.settings().marks_both_ends || !splitter_.streams() ||
      batch_.symbols.front() != none<SymbolId> || !(first == "#" || is_marker(first)))
    return;
  batch_.symbols.erase(batch_.symbols.begin());
  batch_.places.erase(batch_.places.begin());
}

bool TokenCursor::is_marker(std::string_view text) const {
  return text == "$" || text == grammar_.name(grammar_.end_marker());
}

void TokenCursor::refill() {
  if (next_ > 0 && batch_.symbols.back() == grammar_.end_marker()) {
    --next_;
    return;
  }
  passed_ += std::exchange(next_, 0);
  do {
    const Position origin = source_->origin().after(source_->text().substr(0, covered_));
    std::string text(source_->text().substr(covered_));
    const std::string_view bytes = read_();
    decoder_.decode(bytes, text);
    split(std::move(text), origin, bytes.empty());
  } while (batch_.symbols.empty());
}

std::string TokenCursor::text_at(std::size_t position) const {
  const SymbolId symbol = symbol_at(position);
  if (symbol != none<SymbolId>) return grammar_.name(symbol);
  const std::string_view text = source_->text(batch_.places[position - passed_]);
  return is_marker(text) ? in_quotes(text) : printable(text);
}

}  // namespace parsegen
