#pragma once

#include <string_view>

// The ways in which people write the marks of a grammar, once look-alikes are replaced.

namespace parsegen::spellings {

/// Arrows that are hardly ever anything else at the start of a line. Runs of dashes or equals signs
/// before `>` count too.
inline constexpr std::string_view strong_arrows[] = {
    "::=", "::==", "→", "⟶",   "⇒",    "⟹",    "↦",    "⟼", "➔",  "➜",   "➝",   "➞",   "➙", "➛",
    "⇾",   "⇢",    "⇨", "⭢", "🡪", "🡒", "🠖", "￫", "─>", "──>", "- >", ":->", "®", "à"};
/// The same, between spaces.
inline constexpr std::string_view spaced_arrows[] = {"->>", "=>>", "::-"};
/// Arrows that also occur in prose and as terminals.
inline constexpr std::string_view weak_arrows[] = {":=", "::", ":", "="};

/// Other marks that are an arrow where one follows every head.
inline constexpr std::string_view faint_arrows[] = {">", "-", "~", "»", "~>", ">>"};

/// The empty string wherever they stand.
inline constexpr std::string_view always_empty[] = {"ε", "ϵ",      "ɛ",         "Є",           "є",
                                                    "Ɛ", "%empty", "\\epsilon", "\\varepsilon"};
/// The empty string as a whole alternative, and terminals among other symbols. Words in any case.
inline constexpr std::string_view empty_alone[] = {
    "λ", "Λ", "€", "∈", "∊", "epsilon", "eps", "\\lambda", "<empty>", "<epsilon>"};
/// Guessed to be the empty string where they only ever stand alone.
inline constexpr std::string_view likely_empty[] = {"#", "@", "$"};
/// Terminals, but with a note where they only ever stand alone. Words in any case.
inline constexpr std::string_view possibly_empty[] = {
    "e", "^", "null", "nil", "empty", "lambda", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "£", "ℇ", "ξ"};

/// Guessed to be the empty string where they only stand alone, in a file that has no usual mark for
/// it. Words in any case, and without marks around them.
inline constexpr std::string_view empty_words[] = {
    "lambda", "lamda", "eps",    "epsi",   "vazio",       "vazia", "vacio",   "vacío",
    "vacia",  "vacía", "vide",   "rien",   "leer",        "vuoto", "vuota",   "nada",
    "puste",  "pusty", "пусто",  "пустая", "эпсилон",     "эпс",   "空",      "空串",
    "空字",   "공백",  "تهی",    "boş",    "emptystring", "emp",   "nul",     "nulo",
    "niente", "üres",  "kosong", "κενό",   "rỗng",        "leeg",  "prázdný", "prázdné",
    "prazno", "buit",  "خالی",   "пустой", "порожньо",    "pusto", "tyhjä",   "néant"};
/// The same, unless they are listed among operators.
inline constexpr std::string_view odd_empty_marks[] = {"&", "!", "~", "?",   "`",  "\"", "£",
                                                       "§", "¬", "∅", "Ø",   "ø",  "φ",  "ϕ",
                                                       "Φ", "ℇ", "ξ", "\\e", "\\L"};

/// The same, if they also stand for several nonterminals, or in a grammar of single letters.
inline constexpr std::string_view faint_empty_marks[] = {"_", ".", "%", "<>"};

/// The same, if they stand for several nonterminals.
inline constexpr std::string_view faint_empty_words[] = {"none", "nothing", "blank"};

/// Stay whole in compact notation.
inline constexpr std::string_view compact_words[] = {
    "id",    "num",  "if",   "then", "else", "while", "do",  "begin", "end", "int",
    "float", "real", "char", "bool", "true", "false", "and", "or",    "not"};
inline constexpr std::string_view compact_operators[] = {":=", "==", "!=", "<=", ">=", "&&", "||"};
/// Stay whole when they touch other symbols, as in `i++` or `a<=b`.
inline constexpr std::string_view operators[] = {
    "===", "!==", "<<=", ">>=", "...", ":=", "==", "!=", "<=", ">=", "<>", "&&", "||", "++", "--",
    "+=",  "-=",  "*=",  "/=",  "%=",  "&=", "^=", "<<", ">>", "->", "=>", "<-", "::", "..", "**"};
/// Hold a bar, yet are terminals when spaces surround them.
inline constexpr std::string_view bar_operators[] = {"||", "||=", "|=", "|>"};

inline constexpr std::string_view bullets[] = {"-", "*", "+", "•",      "◦", "▪",
                                               "●", "·", "‣", "\uF0B7", ">"};

inline constexpr std::string_view file_directives[] = {
    "%token",           "%start",      "%left",      "%right", "%nonassoc", "%precedence",
    "%method",          "%expect",     "%expect-rr", "%skip",  "%notation", "%epsilon",
    "%no-default-prec", "%end-marker", "%augmented", "%nterm", "%bar"};
inline constexpr std::string_view rule_directives[] = {"%prec", "%as", "%empty"};

}  // namespace parsegen::spellings
