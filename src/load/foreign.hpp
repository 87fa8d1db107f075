#pragma once

#include "reader/outline.hpp"

// How to know the files of tools whose formats are not read, other than Yacc's kin. A classroom
// file can look like almost anything, so each sign is one that the textbook reader would get wrong.

namespace parsegen::foreign {

[[nodiscard]] Sign recognise_abnf(const Outline& file);
[[nodiscard]] Sign recognise_antlr(const Outline& file);
[[nodiscard]] Sign recognise_bnfc(const Outline& file);
[[nodiscard]] Sign recognise_coco(const Outline& file);
[[nodiscard]] Sign recognise_gold(const Outline& file);
[[nodiscard]] Sign recognise_javacc(const Outline& file);
[[nodiscard]] Sign recognise_json(const Outline& file);
[[nodiscard]] Sign recognise_lalrpop(const Outline& file);
[[nodiscard]] Sign recognise_lark(const Outline& file);
[[nodiscard]] Sign recognise_nearley(const Outline& file);
[[nodiscard]] Sign recognise_ohm(const Outline& file);
[[nodiscard]] Sign recognise_peg(const Outline& file);
[[nodiscard]] Sign recognise_peg_js(const Outline& file);
[[nodiscard]] Sign recognise_pest(const Outline& file);
[[nodiscard]] Sign recognise_sablecc(const Outline& file);
[[nodiscard]] Sign recognise_tree_sitter(const Outline& file);
[[nodiscard]] Sign recognise_w3c_ebnf(const Outline& file);
[[nodiscard]] Sign recognise_xtext(const Outline& file);
[[nodiscard]] Sign recognise_yecc(const Outline& file);

}  // namespace parsegen::foreign
