#pragma once

#include "reader/outline.hpp"

// How to know the files that resemble Yacc's, with a `%%` or with its file names. One that uses
// nothing but what it shares with Yacc is left to that reader.

namespace parsegen::foreign {

[[nodiscard]] Sign recognise_grmtools(const Outline& file);
[[nodiscard]] Sign recognise_happy(const Outline& file);
[[nodiscard]] Sign recognise_jison(const Outline& file);
[[nodiscard]] Sign recognise_lex(const Outline& file);
[[nodiscard]] Sign recognise_lrama(const Outline& file);
[[nodiscard]] Sign recognise_menhir(const Outline& file);
[[nodiscard]] Sign recognise_ml_yacc(const Outline& file);
[[nodiscard]] Sign recognise_racc(const Outline& file);

}  // namespace parsegen::foreign
