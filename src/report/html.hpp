#pragma once

#include "formats/document.hpp"
#include "support/text.hpp"

namespace parsegen::report {

/// Safe in an element and in a quoted attribute.
[[nodiscard]] std::string escaped(std::string_view text);
/// The same, with what stands between backticks as code.
[[nodiscard]] std::string prose(std::string_view text);

/// The body of the page, as it grows. As a document it cuts long tables short, and says so.
class Html final : public Document {
 public:
  /// Markup, whose arguments are markup too.
  template <class... Arguments>
  void add(fmt::format_string<const Arguments&...> pattern, const Arguments&... arguments) {
    text += formatted<Arguments...>(pattern, arguments...);
  }
  /// Says what the page leaves out.
  void omission(std::string_view sentence) {
    add("<p class=\"omission\">{}</p>\n", prose(sentence));
  }

  void heading(std::string_view title) override { add("<h3>{}</h3>\n", prose(title)); }
  void paragraph(std::string_view sentence) override { add("<p>{}</p>\n", prose(sentence)); }
  void item(std::string_view sentence) override { paragraph(sentence); }
  void lines(const std::vector<std::string>& lines) override;
  void file(const std::vector<std::string>& content) override { lines(content); }
  void table(const Table& table) override;

  std::string text;
  /// State 5 of the table being written is defined at this id followed by "-5".
  std::string state_ids = "state";

 private:
  void header(const Table& table);
  [[nodiscard]] std::string linked(const Cell& cell) const;
};

}  // namespace parsegen::report
