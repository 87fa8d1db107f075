#include <bitset>
#include <map>

#include "codegen/scanner.hpp"
#include "codegen_runtime.hpp"

namespace parsegen::codegen {
namespace {

using ByteSet = std::bitset<256>;

std::string byte_text(std::size_t byte) {
  const bool is_plain = byte >= ' ' && byte <= '~' && byte != '\'' && byte != '\\';
  return is_plain ? formatted("'{}'", static_cast<char>(byte)) : std::to_string(byte);
}

std::string set_type(const ByteSet& bytes) {
  std::vector<std::size_t> ends;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
    if (bytes[byte] && (byte == 0 || !bytes[byte - 1])) ends.push_back(byte);
    if (bytes[byte] && (byte + 1 == bytes.size() || !bytes[byte + 1])) ends.push_back(byte);
  }
  return "Bytes<" + join(ends, ", ", byte_text) + ">";
}

class ScannerWriter {
 public:
  ScannerWriter(Code& code, const SymbolNames& names, const Lexer& lexer)
      : code_(code), names_(names), dfa_(lexer.dfa()), edges_(dfa_.size()) {
    for (Node state = Dfa::start; state < dfa_.size(); ++state) {
      for (std::size_t byte = 0; byte < ByteSet().size(); ++byte) {
        const Node target = lexer.next(state, static_cast<char>(byte));
        if (target != Dfa::dead) edges_[state][target].set(byte);
      }
    }
  }

  void write() {
    code_.line("\ninline Symbol scan(Cursor& cursor) {{");
    code_.line("  const char* at = cursor.at;\n  const char* const end = cursor.end;");
    code_.line("  // The longest match so far. `Symbol::end` marks text to skip.");
    code_.line("  const char* matched = at;\n  Symbol symbol = Symbol::unknown;\nnext_token:");
    for (const auto& [target, bytes] : edges_[Dfa::start]) {
      if (is_white_space(target, bytes)) skip_white_space(bytes);
    }
    code_.line("  cursor.start = at;\n  symbol = Symbol::unknown;");
    code_.line("  if (at == end) return cursor.at = at, Symbol::end;\n  goto state_1;");
    for (Node state = Dfa::start; state < dfa_.size(); ++state) {
      if (state == Dfa::start || !is_final(state)) write_state(state);
    }
    code_.line("go_back:\n  if (symbol == Symbol::unknown) {{");
    code_.line("    if (!is_incidental_line_end(cursor.start, end)) return scan_unknown(cursor);");
    code_.line("    at = cursor.start + 1;\n    goto next_token;\n  }}\n  at = matched;");
    code_.line(
        "  if (symbol == Symbol::end) goto next_token;\n  return cursor.at = at, symbol;\n}}");
  }

 private:
  [[nodiscard]] bool matches(Node state) const { return dfa_.matches[state] != Dfa::no_match; }
  [[nodiscard]] bool is_final(Node state) const { return edges_[state].empty(); }

  [[nodiscard]] bool is_white_space(Node state, const ByteSet& bytes) const {
    return dfa_.matches[state] == Lexer::skipped && edges_[state].size() == 1 &&
           edges_[state].contains(state) && edges_[state].at(state) == bytes;
  }

  /// Most gaps are empty or one byte long, which a loop over many bytes would only slow.
  void skip_white_space(const ByteSet& bytes) {
    code_.line("  if (at != end && {0}::has(*at) && ++at != end && {0}::has(*at))",
               set_type(bytes));
    code_.line("    at = {}::skip(at, end);", set_type(bytes));
  }

  [[nodiscard]] std::string symbol_of(Node state) const {
    const std::uint32_t match = dfa_.matches[state];
    return names_.qualified(match == Lexer::skipped ? names_.grammar.end_marker()
                                                    : id_at<SymbolId>(match));
  }

  /// What to do when a state can go no further.
  [[nodiscard]] std::string stop(Node state) const {
    if (!matches(state)) return "goto go_back;";
    if (dfa_.matches[state] == Lexer::skipped) return "goto next_token;";
    return formatted("return cursor.at = at, {};", symbol_of(state));
  }

  [[nodiscard]] std::string move_to(Node state) const {
    return "++at; " + (is_final(state) ? stop(state) : formatted("goto state_{};", state));
  }

  void write_state(Node state) {
    std::map<Node, ByteSet> edges = edges_[state];
    code_.line("state_{}:", state);
    if (const auto loop = edges.extract(state))
      code_.line("  at = {}::skip(at, end);", set_type(loop.mapped()));
    const bool may_go_back = std::any_of(edges.begin(), edges.end(),
                                         [&](const auto& edge) { return !matches(edge.first); });
    if (matches(state) && may_go_back)
      code_.line("  matched = at;\n  symbol = {};", symbol_of(state));
    // A few tests are shorter than a switch, which lists every byte, but each is one more branch.
    constexpr std::size_t most_tests = 4;
    if (!edges.empty()) code_.line("  if (at == end) {}", stop(state));
    if (edges.size() > most_tests) {
      write_switch(edges);
    } else {
      write_tests(edges);
    }
    code_.line("  {}", stop(state));
  }

  /// Small sets go first. Later ones may then include them, which keeps a keyword's states from
  /// each needing a set of their own.
  void write_tests(const std::map<Node, ByteSet>& edges) {
    std::vector<std::pair<Node, ByteSet>> tests(edges.begin(), edges.end());
    std::stable_sort(tests.begin(), tests.end(), [](const auto& a, const auto& b) {
      return a.second.count() < b.second.count();
    });
    ByteSet tested;
    for (const auto& [target, bytes] : tests) {
      tested |= bytes;
      const bool is_loop_set =
          edges_[target].contains(target) && edges_[target].at(target) == tested;
      code_.line("  if ({}::has(*at)) {{ {} }}", set_type(is_loop_set ? tested : bytes),
                 move_to(target));
    }
  }

  void write_switch(const std::map<Node, ByteSet>& edges) {
    code_.line("  switch (byte_of(*at)) {{");
    for (const auto& [target, bytes] : edges) {
      std::vector<std::string> words;
      for (std::size_t byte = 0; byte < bytes.size(); ++byte) {
        if (bytes[byte]) words.push_back(formatted("case {}:", byte_text(byte)));
      }
      words.push_back(move_to(target));
      code_.wrapped(words, 4);
    }
    code_.line("    default: break;\n  }}");
  }

  Code& code_;
  const SymbolNames& names_;
  const Dfa& dfa_;
  /// For each state, the bytes that lead to each other.
  std::vector<std::map<Node, ByteSet>> edges_;
};

}  // namespace

void emit_direct_scanner(Code& code, const SymbolNames& names, const Lexer& lexer) {
  code.paste(runtime::byte_sets_inc);
  ScannerWriter(code, names, lexer).write();
}

}  // namespace parsegen::codegen
