#include "formats/latex_text.hpp"

#include <optional>

#include "formats/document.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace parsegen {
namespace {

constexpr std::pair<char32_t, std::string_view> mathematics[] = {{U'→', "\\to"},
                                                                 {U'⇒', "\\Rightarrow"},
                                                                 {U'←', "\\leftarrow"},
                                                                 {U'↑', "\\uparrow"},
                                                                 {U'↔', "\\leftrightarrow"},
                                                                 {U'•', "\\bullet"},
                                                                 {U'…', "\\ldots"},
                                                                 {U'⋖', "{<}\\!\\!\\cdot"},
                                                                 {U'≐', "\\doteq"},
                                                                 {U'⋗', "\\cdot\\!\\!{>}"},
                                                                 {U'×', "\\times"},
                                                                 {U'÷', "\\div"},
                                                                 {U'·', "\\cdot"},
                                                                 {U'±', "\\pm"},
                                                                 {U'¬', "\\neg"},
                                                                 {U'∧', "\\wedge"},
                                                                 {U'∨', "\\vee"},
                                                                 {U'∪', "\\cup"},
                                                                 {U'∩', "\\cap"},
                                                                 {U'∈', "\\in"},
                                                                 {U'∅', "\\emptyset"},
                                                                 {U'∀', "\\forall"},
                                                                 {U'∃', "\\exists"},
                                                                 {U'≤', "\\leq"},
                                                                 {U'≥', "\\geq"},
                                                                 {U'≠', "\\neq"},
                                                                 {U'⊢', "\\vdash"},
                                                                 {U'⊣', "\\dashv"},
                                                                 {U'⊥', "\\bot"},
                                                                 {U'α', "\\alpha"},
                                                                 {U'β', "\\beta"},
                                                                 {U'γ', "\\gamma"},
                                                                 {U'δ', "\\delta"},
                                                                 {U'ε', "\\varepsilon"},
                                                                 {U'ζ', "\\zeta"},
                                                                 {U'η', "\\eta"},
                                                                 {U'θ', "\\theta"},
                                                                 {U'ι', "\\iota"},
                                                                 {U'κ', "\\kappa"},
                                                                 {U'λ', "\\lambda"},
                                                                 {U'μ', "\\mu"},
                                                                 {U'ν', "\\nu"},
                                                                 {U'ξ', "\\xi"},
                                                                 {U'π', "\\pi"},
                                                                 {U'ρ', "\\rho"},
                                                                 {U'σ', "\\sigma"},
                                                                 {U'τ', "\\tau"},
                                                                 {U'φ', "\\varphi"},
                                                                 {U'χ', "\\chi"},
                                                                 {U'ψ', "\\psi"},
                                                                 {U'ω', "\\omega"},
                                                                 {U'Γ', "\\Gamma"},
                                                                 {U'Δ', "\\Delta"},
                                                                 {U'Θ', "\\Theta"},
                                                                 {U'Λ', "\\Lambda"},
                                                                 {U'Π', "\\Pi"},
                                                                 {U'Σ', "\\Sigma"},
                                                                 {U'Φ', "\\Phi"},
                                                                 {U'Ψ', "\\Psi"},
                                                                 {U'Ω', "\\Omega"}};

constexpr std::u32string_view latin_letters =
    U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎĒēĚěĞğĪīıŃńŇňŌōŒœŘřŚśŞşŠšŪ"
    U"ūŮůŹźŽž";
constexpr std::string_view special_characters = "\\{}$&#^_%~\"<>|`";
constexpr std::u32string_view box_drawing = U"│├└─";

/// The letters of the AMS font wncyr10, each at its position; a space is one that holds no letter.
/// The font comes with every TeX, and unlike a Cyrillic encoding it needs no line in the preamble.
constexpr std::u32string_view cyrillic_font =
    U"ЊЉЏЭІЄЂЋњљџэієђћЮЖЙЁѴѲЅЯюжйёѵѳѕя"
    U"                                "
    U" АБЦДЕФГХИЈКЛМНОПЧРСТУВЩШЫЗ   ЬЪ"
    U" абцдефгхијклмнопчрстувщшыз   ьъ";
constexpr std::u32string_view wide_cyrillic = U"ЖЉЊМФШЩЪЫЮжљњмфшщъыю";
constexpr std::string_view start_of_cyrillic = "{\\font\\cyr=wncyr10 at 1em\\cyr";

/// Widths count in quarters of a typewriter character, and are rounded up.
constexpr std::size_t quarters = 4;

struct Glyph {
  std::string latex;
  std::size_t width = quarters;
  bool is_cyrillic = false;
};

std::optional<Glyph> cyrillic_glyph(char32_t value) {
  if (value == U'Ї' || value == U'ї') return Glyph{value == U'Ї' ? "Ï" : "ï"};
  const std::size_t position = cyrillic_font.find(value);
  if (position == std::u32string_view::npos) return std::nullopt;
  const bool is_capital = position < 32 ? position % 16 < 8 : position < 96;
  const std::size_t usual_width = is_capital ? 7 : 5;
  const std::size_t wide_width = is_capital ? 10 : 7;
  return Glyph{formatted("\\symbol{{{}}}", position),
               contains(wide_cyrillic, value) ? wide_width : usual_width, /*is_cyrillic=*/true};
}

Glyph glyph_of(std::string_view character) {
  const char32_t value = code_point_at(character, 0).value;
  if (value >= ' ' && value <= '~') {
    if (contains(special_characters, character.front()))
      return {formatted("\\symbol{{{}}}", std::uint32_t{value})};
    // Braces stop ligatures, and keep a line break from taking `[` or `*` for its own.
    return {contains(std::string_view("-,'!?[*"), character.front())
                ? formatted("{{{}}}", character)
                : std::string(character)};
  }
  for (const auto& [known, command] : mathematics) {
    const bool is_letter = value >= U'Α' && value <= U'ω';
    if (known == value) return {formatted("${{{}}}$", command), is_letter ? 6 : 2 * quarters};
  }
  if (contains(box_drawing, value))
    return {value == U'─' ? "{-}" : value == U'│' ? "\\symbol{124}" : "+"};
  if (contains(latin_letters, value)) return {std::string(character)};
  if (const auto glyph = cyrillic_glyph(value)) return *glyph;
  return {formatted("\\fbox{{\\tiny U+{:04X}}}", std::uint32_t{value}), 7 * quarters};
}

template <class Visit>
void for_each_character(std::string_view text, Visit visit) {
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view character = text.substr(at, code_point_at(text, at).length);
    visit(character);
    at += character.size();
  }
}

std::string latex_word(std::string_view word, bool is_code, bool may_break) {
  std::string result;
  bool in_cyrillic = false;
  for_each_character(word, [&](std::string_view character) {
    const Glyph glyph = glyph_of(character);
    if (in_cyrillic && !glyph.is_cyrillic) result += '}';
    // Dear enough that TeX breaks at spaces where it can.
    if (may_break) result += "\\penalty999{}";
    if (!in_cyrillic && glyph.is_cyrillic) result += start_of_cyrillic;
    in_cyrillic = glyph.is_cyrillic;
    const bool needs_font = !is_code && contains(special_characters, character.front());
    result += needs_font ? "\\texttt{" + glyph.latex + "}" : glyph.latex;
  });
  return in_cyrillic ? result + '}' : result;
}

std::string latex_text(std::string_view text, bool is_code, std::size_t room) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view word = text.substr(at, text.find(' ', at) - at);
    result += word.empty() ? " " : latex_word(word, is_code, latex_width(word) > room);
    at += std::max<std::size_t>(1, word.size());
  }
  return result;
}

}  // namespace

std::size_t latex_width(std::string_view text) {
  std::size_t width = 0;
  for_each_character(text, [&](std::string_view character) {
    const bool is_plain = character.front() >= ' ' && character.front() <= '~';
    width += is_plain ? quarters : glyph_of(character).width;
  });
  return (width + quarters - 1) / quarters;
}

std::string latex_code(std::string_view text, std::size_t room) {
  return latex_text(text, /*is_code=*/true, room);
}

std::string latex_prose(std::string_view text, std::size_t room) {
  std::string result;
  bool is_code = true;
  for (const std::string_view piece : words_and_code(text)) {
    is_code = !is_code;
    const std::string latex = latex_text(piece, is_code, room);
    result += is_code ? "\\texttt{" + latex + "}" : latex;
  }
  return result;
}

}  // namespace parsegen
