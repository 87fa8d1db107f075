#include "formats/latex_text.hpp"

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

std::string latex_character(std::string_view character) {
  const char32_t value = code_point_at(character, 0).value;
  if (value >= ' ' && value <= '~') {
    if (contains(special_characters, character.front()))
      return formatted("\\symbol{{{}}}", std::uint32_t{value});
    // Braces stop ligatures, and keep a line break from taking `[` or `*` for its own.
    return contains(std::string_view("-,'!?[*"), character.front()) ? formatted("{{{}}}", character)
                                                                    : std::string(character);
  }
  for (const auto& [known, command] : mathematics) {
    if (known == value) return formatted("${{{}}}$", command);
  }
  if (contains(box_drawing, value))
    return value == U'─' ? "{-}" : value == U'│' ? "\\symbol{124}" : "+";
  if (contains(latin_letters, value)) return std::string(character);
  return formatted("\\fbox{{\\tiny U+{:04X}}}", std::uint32_t{value});
}

std::string latex_text(std::string_view text, bool is_code) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const std::string_view character = text.substr(at, code_point_at(text, at).length);
    const bool needs_font = !is_code && contains(special_characters, text[at]);
    result +=
        needs_font ? "\\texttt{" + latex_character(character) + "}" : latex_character(character);
    at += character.size();
  }
  return result;
}

}  // namespace

std::string latex_code(std::string_view text) {
  return latex_text(text, /*is_code=*/true);
}

std::string latex_prose(std::string_view text) {
  std::string result;
  bool is_code = true;
  for (const std::string_view piece : words_and_code(text)) {
    is_code = !is_code;
    result +=
        is_code ? "\\texttt{" + latex_code(piece) + "}" : latex_text(piece, /*is_code=*/false);
  }
  return result;
}

}  // namespace parsegen
