#include "reader/textbook/directives.hpp"

#include "reader/look_alikes.hpp"
#include "reader/textbook/labels.hpp"
#include "reader/textbook/spellings.hpp"
#include "support/text.hpp"

namespace parsegen::textbook {
namespace {

/// The directive's arguments, which only white space separates.
std::vector<Token> arguments_of(Tokens tokens) {
  std::vector<Token> arguments = spaced_symbols(tokens);
  for (Token& argument : arguments) {
    if (argument.kind == TokenKind::bar) argument.kind = TokenKind::word;
  }
  return arguments;
}

class DirectiveReader {
 public:
  explicit DirectiveReader(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void read(Tokens line) {
    if (report_faults(line, diagnostics_)) return;
    directive_ = line.front();
    arguments_ = arguments_of(line.subspan(1));
    const std::string& name = directive_.text;
    if (!contains(spellings::file_directives, name)) return report_unknown();
    if (name == "%no-default-prec" && arguments_.empty()) {
      result.settings.default_precedence = false;
      return;
    }
    if (name == "%augmented") {
      result.settings.is_augmented = true;
      if (!arguments_.empty()) complain(arguments_.front(), "`%augmented` takes no value");
      return;
    }
    if (arguments_.empty())
      return complain(directive_, formatted("{} needs something after it", code(name)));
    if (name == "%token") {
      doubt_definitions();
      return declare({});
    }
    if (name == "%start") return read_starts();
    if (name == "%nterm") return read_nonterminals();
    for (const auto kind : {Associativity::left, Associativity::right, Associativity::nonassoc,
                            Associativity::unspecified}) {
      if (name == directive_for(kind)) return declare({++levels_, kind});
    }
    if (arguments_.size() > 1)
      return complain(arguments_[1], formatted("{} takes only one value", code(name)));
    read_setting(arguments_.front());
  }

  Directives result;

 private:
  void complain(const Token& token, std::string message, std::string help = {}) {
    diagnostics_.error("bad-directive", token.place, std::move(message), std::move(help));
  }

  void report_unknown() {
    const auto meant = near_miss(directive_.text, spellings::file_directives);
    diagnostics_.error("unknown-directive", directive_.place,
                       formatted("unknown directive {}", code(directive_.text)),
                       meant ? formatted("did you mean `{}`?", *meant)
                             : "the directives are " + join(spellings::file_directives, " "));
  }

  /// Other tools' ways to define a token would silently declare further terminals.
  void doubt_definitions() {
    const std::string advice =
        "a pattern is written `%token NAME /pattern/`; terminals in single quotes draw no doubt";
    for (std::size_t i = 0; i < arguments_.size(); ++i) {
      const Token& word = arguments_[i];
      const bool precedes_pattern =
          i + 1 < arguments_.size() && arguments_[i + 1].kind == TokenKind::pattern;
      if (i > 0 && precedes_pattern && arguments_[i - 1].is_bare() &&
          (word.is("=") || word.is(":")))
        return complain(
            word, formatted("the pattern would belong to a terminal {}", code(word.text)), advice);
      const bool looks_like_pattern =
          word.is_bare() && word.text.size() > 3 &&
          ((contains(word.text, '[') && contains(word.text, '-')) || contains(word.text, '\\') ||
           (word.text.ends_with('/') && word.text.find('/') + 2 < word.text.size()));
      if (looks_like_pattern)
        return diagnostics_.warning(
            "doubt", word.place, formatted("reading {} as the name of a terminal", code(word.text)),
            advice);
    }
  }

  void declare(Precedence precedence) {
    for (Token& argument : arguments_) {
      if (argument.kind == TokenKind::pattern && !result.declarations.empty() &&
          !result.declarations.back().pattern) {
        result.declarations.back().pattern = std::move(argument);
      } else if (argument.kind == TokenKind::word && argument.text.size() > 1 &&
                 argument.text.ends_with(',')) {
        complain(argument, "names in a directive are separated by spaces, not commas",
                 "remove the comma, or quote the name if the comma is part of it");
      } else if (argument.kind == TokenKind::word ||
                 (argument.kind == TokenKind::quoted && !argument.text.empty())) {
        result.declarations.push_back({std::move(argument), precedence});
      } else {
        complain(argument, "expected the name of a terminal");
      }
    }
  }

  void read_starts() {
    if (!result.starts.empty()) complain(directive_, "`%start` is given twice", "keep one of them");
    result.starts = arguments_;
  }

  void read_nonterminals() {
    for (Token& argument : arguments_) {
      if (argument.kind == TokenKind::word && !argument.text.ends_with(',')) {
        result.nonterminals.push_back(std::move(argument));
      } else {
        complain(argument, "expected the name of a nonterminal",
                 "write bare names, with spaces between them");
      }
    }
  }

  template <class T>
  void set_once(std::optional<T>& setting, T value) {
    if (setting)
      complain(directive_, formatted("{} is given twice", code(directive_.text)),
               "keep one of them");
    setting = std::move(value);
  }

  void read_setting(const Token& value) {
    const std::string& name = directive_.text;
    if (name == "%epsilon") return set_once(result.epsilon, value);
    if (name == "%end-marker") return set_once(result.end_marker, value);
    if (name == "%bar") return set_once(result.bar, value);
    if (name == "%skip") {
      if (value.kind != TokenKind::pattern)
        return complain(value, "`%skip` takes a pattern", "for example `%skip /[ \\t\\n]+/`");
      return result.declarations.push_back({{}, {}, value});
    }
    if (name == "%method") {
      const auto method = method_named(lower_case(value.text));
      if (method && traits_of(*method).has_table) return set_once(result.settings.method, *method);
      return complain(value, formatted("unknown method {}", code(value.text)),
                      "the methods are " + join(table_methods(), ", ", key_of));
    }
    if (name == "%notation") {
      if (const auto notation = notation_named(lower_case(value.text)))
        return set_once(result.notation, *notation);
      return complain(value, formatted("unknown notation {}", code(value.text)),
                      "the notations are " + join(notation_names, ", "));
    }
    if (name == "%no-default-prec") return complain(value, "`%no-default-prec` takes no value");
    const auto count = parse_number(value.text);
    if (!count) return complain(value, formatted("{} takes a number of conflicts", code(name)));
    set_once(name == "%expect" ? result.settings.shift_reduce : result.settings.reduce_reduce,
             {*count, directive_.place.through(value.place)});
  }

  Diagnostics& diagnostics_;
  Token directive_;
  std::vector<Token> arguments_;
  std::uint32_t levels_ = 0;
};

/// Several lines such as `%Terminals a b` are a formal header, where one is a slip.
void turn_labels_into_header(std::vector<Line>& lines) {
  const auto is_label = [](const Line& line) {
    const Token& first = line.tokens.front();
    if (first.kind != TokenKind::directive || contains(spellings::file_directives, first.text))
      return false;
    const Token word{.text = replaced(first.text.substr(1), "-", "")};
    return label_of({&word, 1}).is_word;
  };
  if (std::count_if(lines.begin(), lines.end(), is_label) < 2) return;
  for (Line& line : lines) {
    if (!is_label(line)) continue;
    Token& label = line.tokens.front();
    label = {TokenKind::word, false, replaced(label.text.substr(1), "-", ""), label.place};
    line.tokens.insert(line.tokens.begin() + 1, {TokenKind::mark, true, ":", label.place});
  }
}

}  // namespace

bool report_faults(Tokens tokens, Diagnostics& diagnostics) {
  const auto fault = std::find_if(tokens.begin(), tokens.end(), [](const Token& token) {
    return token.kind == TokenKind::fault;
  });
  if (fault == tokens.end()) return false;
  const bool is_quote = fault->text.find("quote") != std::string::npos;
  diagnostics.error(
      "syntax", fault->place, fault->text,
      is_quote ? "close it on the same line; a quote as a terminal is written \"'\" or '\"'" : "");
  return true;
}

Directives take_directives(std::vector<Line>& lines, const ReadOptions& options,
                           Diagnostics& diagnostics) {
  turn_labels_into_header(lines);
  DirectiveReader reader(diagnostics);
  const auto is_directive = [](const Line& line) {
    const Token& first = line.tokens.front();
    return first.kind == TokenKind::directive && !contains(spellings::rule_directives, first.text);
  };
  for (const Line& line : lines) {
    if (is_directive(line)) reader.read(line.tokens);
  }
  std::erase_if(lines, is_directive);

  Directives directives = std::move(reader.result);
  directives.is_native = directives.notation.has_value();
  if (options.bar) directives.bar = Token{.text = plain_form(*options.bar)};
  for (const std::string& name : options.nonterminals)
    directives.nonterminals.push_back({.text = plain_form(name)});
  if (options.notation) directives.notation = options.notation;
  if (options.epsilon) directives.epsilon = Token{.text = plain_form(*options.epsilon)};
  if (options.end_marker) directives.end_marker = Token{.text = plain_form(*options.end_marker)};
  if (options.start) directives.starts = {Token{.text = plain_form(*options.start)}};
  return directives;
}

}  // namespace parsegen::textbook
