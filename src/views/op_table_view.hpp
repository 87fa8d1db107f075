#pragma once

#include <optional>

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "formats/picture.hpp"
#include "tables/precedence_functions.hpp"

namespace parsegen {

/// The precedence relations and functions, ready to show.
class OpTableView {
 public:
  OpTableView(const Grammar& grammar, const OpTable& table, bool with_graph);

  void show(Document& document) const;
  /// Without the title.
  void show_cells(Document& document) const;
  void write(JsonWriter& json) const;
  /// The precedence graph, with any cycle marked. The table must have no conflicts.
  [[nodiscard]] Picture picture() const;

 private:
  [[nodiscard]] Table grid(std::string corner, std::size_t rows) const;
  [[nodiscard]] std::string group_name(Node group) const {
    return functions_->group_name(grammar_, group);
  }
  [[nodiscard]] std::vector<Node> groups_in_order() const;
  void show_functions(Document& document) const;
  void write_functions(JsonWriter& json) const;

  const Grammar& grammar_;
  const OpTable& table_;
  bool with_graph_;
  /// Nothing while the table has conflicts.
  std::optional<PrecedenceFunctions> functions_;
};

/// The members of a conflict's object.
void write_conflict(JsonWriter& json, const Grammar& grammar, const OpTable& table,
                    const OpCell& conflict);

}  // namespace parsegen
