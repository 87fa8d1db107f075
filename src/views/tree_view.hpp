#pragma once

#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "formats/picture.hpp"
#include "parsing/tree.hpp"

namespace parsegen {

/// A line for each node, indented by depth. That is quadratic for a deep tree, so `limit` bounds
/// it.
[[nodiscard]] std::vector<std::string> tree_lines(const Grammar& grammar, const Tree& tree,
                                                  const Limit& limit);
/// Adds the tree to a picture, beside any that it has.
void draw_tree(Picture& picture, const Grammar& grammar, const Tree& tree);

void write_tree(JsonWriter& json, const Grammar& grammar, const Tree& tree,
                bool with_rules = false);

/// The forms of a derivation, each with the rule that gave it. The table refers to the forms.
[[nodiscard]] Table derivation_table(const Grammar& grammar, const std::vector<Form>& forms);
/// The forms of a rightmost derivation backwards, each with its handle.
[[nodiscard]] Table handle_table(const Grammar& grammar, const std::vector<Form>& forms);

}  // namespace parsegen
