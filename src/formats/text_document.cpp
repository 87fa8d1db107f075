#include "formats/text_document.hpp"

#include "formats/text_table.hpp"

namespace parsegen {

void TextDocument::start_block(bool follows_heading_closely) {
  if (last_ != Block::nothing && !(last_ == Block::heading && follows_heading_closely))
    output_ << "\n";
  last_ = Block::other;
}

void TextDocument::heading(std::string_view text) {
  start_block(false);
  output_ << style_.painted(Ink::bold, style_.spelt(std::string(text))) << "\n";
  last_ = Block::heading;
}

void TextDocument::paragraph(std::string_view text) {
  start_block(true);
  const std::string spelt = style_.spelt(std::string(text));
  for (const std::string_view line : wrapped(spelt, style_.width)) output_ << line << "\n";
}

void TextDocument::item(std::string_view text) {
  if (last_ != Block::item) start_block(true);
  output_ << style_.spelt(std::string(text)) << "\n";
  last_ = Block::item;
}

void TextDocument::lines(const std::vector<std::string>& lines) {
  start_block(true);
  for (const std::string& line : lines) output_ << style_.spelt(line) << "\n";
}

void TextDocument::file(const std::vector<std::string>& lines) {
  start_block(true);
  for (const std::string& line : lines) output_ << line << "\n";
}

void TextDocument::table(const Table& table) {
  start_block(table.kind == TableKind::listing);
  write_text_table(table, style_, output_);
}

}  // namespace parsegen
