#include "codegen/actions.hpp"

#include <map>

#include "codegen/unit_chains.hpp"
#include "codegen/value_types.hpp"
#include "codegen_runtime.hpp"
#include "grammar/notation.hpp"

namespace parsegen::codegen {
namespace {

std::string member_name(const std::string& label) {
  return is_reserved(label) ? label + "_" : label;
}

class BuilderWriter {
 public:
  BuilderWriter(Code& code, const SymbolNames& names, Diagnostics& diagnostics)
      : code_(code), names_(names), grammar_(names.grammar), diagnostics_(diagnostics) {}

  void write() {
    for (const RuleId rule : grammar_.rules()) note_label(rule);
    if (members_.empty()) return write_refusal();
    code_.paste(runtime::values_inc);
    code_.line("");
    for (const auto& [member, rule] : members_) {
      code_.line(
          "struct label_{0} {{\n  template <class A>\n"
          "  static constexpr auto of() -> decltype(&A::{0}) {{ return &A::{0}; }}\n}};",
          member);
    }
    code_.line("\ntemplate <class Actions>\nstruct ValueBuilder {{");
    write_members();
    write_types();
    for (const RuleId rule : grammar_.rules()) write_rule(rule);
    write_all_of("is_sound", checks_);
    std::vector<std::string> same_types;
    for (const RuleId rule : grammar_.rules()) {
      if (is_plain_unit_rule(grammar_, rule))
        same_types.push_back(formatted("std::is_same_v<{}, {}>", type_of(grammar_.head(rule)),
                                       type_of(grammar_.body(rule).front())));
    }
    write_all_of("skips_unit_rules", same_types);
    write_dispatch();
    code_.line("}};");
  }

 private:
  void note_label(RuleId rule) {
    const std::string& label = grammar_.notes(rule).label;
    if (label.empty()) return;
    const std::string member = member_name(label);
    const auto [entry, is_new] = members_.try_emplace(member, rule);
    const Span place = grammar_.notes(rule).place;
    if (is_new && member != label)
      diagnostics_.note("label-renamed", place,
                        formatted("in C++, the label {} is the member `{}`", code(label), member));
    if (grammar_.notes(entry->second).label != label)
      fail("label-clash", place, formatted("two labels would both be the member `{}`", member),
           "rename one of them");
  }

  void write_refusal() {
    code_.line("\ntemplate <class Actions>\nstruct ValueBuilder {{\n  using Value = Nothing;");
    code_.line("  static constexpr bool is_sound = std::is_void_v<Actions>;");
    code_.line(
        "  static_assert(is_sound, \"the grammar has no %as labels, so it calls no "
        "actions\");\n}};");
  }

  void write_all_of(std::string_view name, std::vector<std::string> conditions) {
    for (std::string& condition : conditions) condition += " &&";
    conditions.emplace_back("true;");
    code_.line("  static constexpr bool {} =", name);
    code_.wrapped(conditions, 6);
  }

  void write_members() {
    std::vector<std::string> present;
    for (const auto& [member, rule] : members_) {
      code_.line("  using on_{0} = Member<label_{0}, Actions>;", member);
      present.push_back(formatted("on_{}::exists", member));
      code_.line(
          "  static_assert({}, {});", present.back(),
          message(
              rule,
              formatted(
                  "the actions need one public function `{}`, neither overloaded nor a template",
                  member)));
    }
    write_all_of("has_members", present);
    checks_.emplace_back("has_members");
  }

  [[nodiscard]] std::string action_of(RuleId rule) const {
    return "on_" + member_name(grammar_.notes(rule).label);
  }

  [[nodiscard]] std::string type_of(SymbolId symbol) const {
    return grammar_.is_terminal(symbol) ? "Token" : names_.enumerator(symbol);
  }

  void write_types() {
    const ValueTypes types(grammar_);
    code_.line("\n  using Stacks0 = BasicStacks;");
    std::size_t count = 0;
    for (const SymbolId nonterminal : grammar_.nonterminals()) {
      if (types.deciding_rule[nonterminal] == none<RuleId>) continue;
      code_.line("  using {} = typename {}::Value;", type_of(nonterminal),
                 action_of(types.deciding_rule[nonterminal]));
      code_.line("  using Stacks{} = typename WithStack<Stacks{}, {}>::type;", count + 1, count,
                 type_of(nonterminal));
      ++count;
    }
    for (const SymbolId nonterminal : grammar_.nonterminals()) {
      if (types.deciding_rule[nonterminal] != none<RuleId>) continue;
      const Body& sources = types.sources[nonterminal];
      code_.line("  using {} = Common<{}>;", type_of(nonterminal),
                 sources.empty() ? "Nothing" : join(sources, ", ", [&](SymbolId source) {
                   return type_of(source);
                 }));
    }
    code_.line("  using Value = {};\n\n  Actions& actions;\n  Stacks{} stacks{{}};",
               type_of(grammar_.start()), count);
  }

  /// In ASCII, since compilers print other bytes of a message as numbers.
  [[nodiscard]] std::string message(RuleId rule, const std::string& text) const {
    const Symbols body = grammar_.body(rule);
    return string_literal(formatted("rule {}, {} -> {}: {}", grammar_.number(rule),
                                    grammar_.name(grammar_.head(rule)),
                                    body.empty() ? "%empty" : symbols_text(grammar_, body), text));
  }

  void require(RuleId rule, std::string_view property, const std::string& text) {
    checks_.push_back(formatted("rule_{}::{}", index(rule), property));
    code_.line("  static_assert(!has_members || {}, {});", checks_.back(), message(rule, text));
  }

  void write_rule(RuleId rule) {
    const Symbols body = grammar_.body(rule);
    const std::string& head = grammar_.name(grammar_.head(rule));
    std::string types = type_of(grammar_.head(rule));
    for (const SymbolId symbol : body) types += ", " + type_of(symbol);
    code_.line("\n  // {}", names_.rule_comment(rule));
    if (const std::string& label = grammar_.notes(rule).label; !label.empty()) {
      const std::string parameters = join(body, ", ", [&](SymbolId symbol) {
        return grammar_.is_terminal(symbol) ? "Token" : "value of " + grammar_.name(symbol);
      });
      code_.line("  using rule_{} = Labelled<{}, {}>;", index(rule), action_of(rule), types);
      require(
          rule, "takes_body",
          formatted("`{}` must take ({}), by value, const& or &&, and be const if the actions are",
                    member_name(label), parameters));
      require(rule, "fits",
              formatted("`{}` must return the type of {}, which its first label decides",
                        member_name(label), head));
    } else if (const std::size_t position = passed_on(grammar_, rule); position < body.size()) {
      code_.line("  using rule_{} = PassedOn<{}, {}, {}>;", index(rule), position,
                 type_of(body[position]), types);
      require(rule, "fits",
              formatted("the value of {} does not convert safely to that of {}; add an %as label",
                        grammar_.name(body[position]), head));
    } else {
      code_.line("  using rule_{} = Fresh<{}, {}>;", index(rule),
                 has_only_terminals(grammar_, rule), types);
      require(rule, "fits", formatted("nothing gives {} its value here; add an %as label", head));
    }
    code_.line("  void reduce(Rule<{0}>) {{ rule_{0}::run(stacks, actions); }}\n", index(rule));
  }

  void write_dispatch() {
    code_.line("\n  void shift(Token token) {{ stack_of<Token>(stacks).push(std::move(token)); }}");
    code_.line("  Value finish() {{ return stack_of<Value>(stacks).from_top(0); }}");
    code_.line("  void reduce(unsigned rule) {{\n    switch (rule) {{");
    for (const RuleId rule : grammar_.rules())
      code_.line("      case {0}: return reduce(Rule<{0}>{{}});", index(rule));
    code_.line(
        "      default: return;\n    }}\n  }}\n  void drop(Symbol symbol) {{\n    switch (symbol) "
        "{{");
    for (const SymbolId symbol : grammar_.nonterminals())
      code_.line("      case {}: return stack_of<{}>(stacks).pop();", names_.qualified(symbol),
                 type_of(symbol));
    code_.line("      default: return stack_of<Token>(stacks).pop();\n    }}\n  }}");
  }

  Code& code_;
  const SymbolNames& names_;
  const Grammar& grammar_;
  Diagnostics& diagnostics_;
  /// Each member, and the first rule that calls it.
  std::map<std::string, RuleId> members_;
  std::vector<std::string> checks_;
};

}  // namespace

void emit_value_builder(Code& code, const SymbolNames& names, Diagnostics& diagnostics) {
  BuilderWriter(code, names, diagnostics).write();
}

}  // namespace parsegen::codegen
