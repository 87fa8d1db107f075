#pragma once

#include "formats/document.hpp"
#include "formats/output.hpp"
#include "formats/style.hpp"

namespace parsegen {

/// Writes a document as plain text for a terminal.
class TextDocument final : public Document {
 public:
  TextDocument(Output& output, Style style) : output_(output), style_(style) {}

  void heading(std::string_view text) override;
  void paragraph(std::string_view text) override;
  void item(std::string_view text) override;
  void lines(const std::vector<std::string>& lines) override;
  void file(const std::vector<std::string>& lines) override;
  void table(const Table& table) override;

 private:
  enum class Block { nothing, heading, item, other };
  void start_block(bool follows_heading_closely);

  Output& output_;
  Style style_;
  Block last_ = Block::nothing;
};

}  // namespace parsegen
