#include "reader/textbook/latex.hpp"

#include "reader/textbook/token.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

constexpr std::string_view plain_arrow = " → ";
constexpr std::string_view bar = " | ";

struct Meaning {
  /// Between spaces.
  std::string_view commands;
  std::string_view text;
};

constexpr Meaning meanings[] = {
    {" to rightarrow Rightarrow longrightarrow Longrightarrow mapsto longmapsto implies Coloneqq "
     "coloneqq textrightarrow arrow ",
     plain_arrow},
    {" mid vert | textbar alt ", bar},
    {" epsilon varepsilon ", "ε"},
    {" lambda Lambda ", "λ"},
    {" , ; : quad qquad enspace ", " "},
    {" [ ] ( ) ! left right big Big bigl bigr item noindent displaystyle nonumber notag hline "
     "centering bf it tt rm sf sc sl em cal ",
     ""},
    {" \\ newline cr par ", "\n"},
    {" prime ", "'"},
    {" langle ", "⟨"},
    {" rangle ", "⟩"},
    {" { lbrace ", "{"},
    {" } rbrace ", "}"},
    {" $ ", "$"},
    {" # ", "#"},
    {" & ", "&"},
    {" % ", "%"},
    {" _ ", "_"},
    {" ast star ", "*"},
    {" times ", "×"},
    {" cdot ", "·"},
    {" div ", "÷"},
    {" lor vee ", "∨"},
    {" land wedge ", "∧"},
    {" neg lnot ", "¬"},
    {" le leq ", "≤"},
    {" ge geq ", "≥"},
    {" ne neq ", "≠"},
    {" uparrow ", "↑"},
};
/// Fonts print their argument, or the rest of the group that they open. Silent commands print
/// nothing of theirs.
constexpr std::string_view fonts =
    " text textrm textbf textit texttt textsf textsc emph mathrm mathbf mathit mathtt mathsf mbox "
    "operatorname underline boldsymbol ";
constexpr std::string_view old_fonts = " bf it tt rm sf sc sl em cal ";
constexpr std::string_view silent =
    " begin end label tag hspace vspace phantom documentclass usepackage ";

bool is_listed(std::string_view list, std::string_view command) {
  return list.find(formatted(" {} ", command)) != nowhere;
}

/// The name after the backslash at the start of the text.
std::string_view command_at(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && is_letter(text[end])) ++end;
  return text.substr(1, std::max<std::size_t>(end - 1, 1));
}

const Meaning* meaning_of(std::string_view command) {
  const auto* found =
      std::find_if(std::begin(meanings), std::end(meanings),
                   [&](const Meaning& meaning) { return is_listed(meaning.commands, command); });
  return found == std::end(meanings) ? nullptr : found;
}

bool is_latex_line(std::string_view line) {
  line = trimmed(line);
  if (line.starts_with('#') || line.starts_with('%') || line.starts_with("//")) return false;
  if ((line.size() > 1 && line.starts_with('$') && line.ends_with('$')) ||
      line.starts_with("\\begin{") || line.starts_with("\\[") || line.starts_with("\\("))
    return true;
  line = line.substr(0, line.find("//"));
  if (line.find("^{\\prime") != nowhere) return true;
  const std::size_t subscript = line.find("_{");
  if (subscript != nowhere && subscript + 2 < line.size() &&
      line.find_first_of(" -=:") > subscript && is_identifier_character(line[subscript + 2]))
    return true;
  for (const std::string_view empty : {"$\\epsilon$", "$\\varepsilon$", "$\\lambda$"}) {
    if (line.find(empty) != nowhere) return true;
  }
  const std::size_t own_arrow = std::min({line.find("->"), line.find("→"), line.find("::=")});
  for (std::size_t at = line.find('\\'); at != nowhere; at = line.find('\\', at + 2)) {
    const std::string_view command = command_at(line.substr(at));
    const bool opens_quote = at > 0 && (line[at - 1] == '\'' || line[at - 1] == '"') &&
                             (at == 1 || is_space(line[at - 2]));
    if (!opens_quote &&
        (command == "mid" || (at < own_arrow && is_listed(meanings[0].commands, command))))
      return true;
  }
  return false;
}

class LatexReader {
 public:
  explicit LatexReader(const MappedText& mapped)
      : mapped_(mapped),
        has_columns_(mapped.text.find("\\\\") != nowhere ||
                     mapped.text.find("\\begin") != nowhere) {}

  MappedText run() && {
    for (const std::string_view line : split(mapped_.text, '\n')) {
      const std::string_view text = trimmed(line);
      if (text.starts_with('#') || (text.size() > 1 && text[0] == '%' && is_letter(text[1]))) {
        result_.append(mapped_, line);
      } else if (!text.starts_with('%') && text != "$") {
        read_line(line);
      }
      result_.append("\n", {});
    }
    return std::move(result_);
  }

 private:
  void replace(std::size_t length, std::string_view text) {
    result_.append(text, mapped_.origin(rest_.substr(0, length)));
    rest_.remove_prefix(length);
  }

  void skip_group(char open, char close) {
    const std::size_t end = rest_.substr(0, 80).find(close);
    if (rest_.starts_with(open) && end != nowhere) rest_.remove_prefix(end + 1);
  }

  void read_line(std::string_view line) {
    // A `$` without a partner is the end marker.
    std::size_t paired_dollars =
        static_cast<std::size_t>(std::count(line.begin(), line.end(), '$'));
    for (std::size_t at = line.find("\\$"); at != nowhere; at = line.find("\\$", at + 1))
      --paired_dollars;
    paired_dollars -= paired_dollars % 2;
    for (rest_ = line; !rest_.empty();) {
      const char c = rest_.front();
      if (c == '\\' && rest_.size() > 1) {
        read_command();
      } else if (c == '$' && paired_dollars > 0) {
        --paired_dollars;
        replace(1, "");
      } else if ((c == '&' && has_columns_) || rest_.starts_with("&\\") || c == '~') {
        replace(1, " ");
      } else if (!read_group_mark()) {
        result_.append(mapped_, rest_.substr(0, 1));
        rest_.remove_prefix(1);
      }
    }
  }

  /// Subscripts and primes join their symbol. Braces that belong to no command are terminals.
  bool read_group_mark() {
    const bool is_script =
        rest_.size() > 1 && ((rest_[0] == '_' && (is_digit(rest_[1]) || rest_[1] == '{')) ||
                             rest_.starts_with("^\\prime") || rest_.starts_with("^{\\prime") ||
                             rest_.starts_with("^{'"));
    if (is_script) {
      if (rest_[1] == '{') closers_.emplace_back("");
      replace(rest_[1] == '{' ? 2 : 1, "");
    } else if (rest_.starts_with("{\\") && is_listed(old_fonts, command_at(rest_.substr(1)))) {
      closers_.emplace_back(" ");
      replace(1, result_.text.empty() || result_.text.ends_with('\n') ? "" : " ");
      return true;
    } else if (rest_[0] == '{') {
      closers_.emplace_back("}");
    } else if (rest_[0] == '}' && !closers_.empty()) {
      replace(1, closers_.back());
      closers_.pop_back();
      return true;
    }
    return is_script;
  }

  void read_command() {
    const std::string_view command = command_at(rest_);
    const std::size_t length = 1 + command.size();
    if (is_listed(silent, command)) {
      replace(length, "");
      for (int group = 0; group < 2; ++group) skip_group('{', '}');
    } else if (is_listed(fonts, command) && rest_.substr(length).starts_with('{')) {
      closers_.emplace_back(
          rest_.substr(std::min(rest_.substr(0, 80).find('}'), rest_.size())).starts_with("}'")
              ? ""
              : " ");
      replace(length + 1, result_.text.empty() || result_.text.ends_with('\n') ? "" : " ");
    } else if (const Meaning* meaning = meaning_of(command == " " ? "," : command)) {
      replace(length, meaning->text);
      if (command == "\\") skip_group('[', ']');

    } else {
      result_.append(mapped_, rest_.substr(0, length));
      rest_.remove_prefix(length);
    }
  }

  const MappedText& mapped_;
  bool has_columns_;
  MappedText result_;
  std::string_view rest_;
  /// What each open brace's closer prints.
  std::vector<std::string_view> closers_;
};

}  // namespace

MappedText without_latex(MappedText mapped) {
  if (mapped.text.find_first_of("\\$") == nowhere && mapped.text.find("_{") == nowhere)
    return mapped;
  const std::vector<std::string_view> lines = split(mapped.text, '\n');
  return std::any_of(lines.begin(), lines.end(), is_latex_line) ? LatexReader(mapped).run()
                                                                : std::move(mapped);
}

}  // namespace parsegen::textbook
