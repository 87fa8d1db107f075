#include "report/table_sections.hpp"

#include "analysis/operator_sets.hpp"
#include "explain/conflict_text.hpp"
#include "report/conflict_cards.hpp"
#include "report/state_cards.hpp"
#include "views/ll_table_view.hpp"
#include "views/lr_table_view.hpp"
#include "views/op_table_view.hpp"

namespace parsegen::report {
namespace {

constexpr std::size_t most_cells = 30'000;
constexpr std::size_t most_states = 400;

class TableWriter {
 public:
  TableWriter(Html& html, const Grammar& grammar, Method chosen, const LrTable& main,
              const Limits& limits)
      : html_(html), grammar_(grammar), chosen_(chosen), main_(main), limits_(limits) {}

  void add(Method method) {
    if (method == Method::op) return add_op();
    if (method == Method::ll1) return add_ll();
    if (method == main_.method) return add_lr(main_);
    Limits few_states = limits_;
    few_states.states.value = most_states;
    try {
      if (is_readable(grammar_, main_)) return add_lr(lr_table(grammar_, method, few_states));
    } catch (const Failure&) {
      // It has too many states.
    }
    leave_out(method);
  }

 private:
  void open(Method method, const std::string& facts) {
    html_.add("<details id=\"table-{}\"{}><summary>{} table: {}</summary>\n", key_of(method),
              method == chosen_ ? " open" : "", capitalised(title_of(method)), facts);
  }
  void leave_out(Method method) {
    html_.omission(
        formatted("The {} table is too large to read here; `parsegen table --{}` prints it.",
                  title_of(method), key_of(method)));
  }

  void add_lr(const LrTable& table) {
    const bool has_main_states =
        &table == &main_ || (std::max(table.method, main_.method) <= Method::lalr &&
                             table.automaton.size() == main_.automaton.size());
    if (&table != &main_ && !is_readable(grammar_, table)) return leave_out(table.method);
    html_.state_ids = has_main_states ? "state" : formatted("{}-state", key_of(table.method));
    open(table.method,
         counted(table.automaton.size(), "state") + ", " + ConflictCounts(table.conflicts).text());
    is_readable(grammar_, table) ? LrTableView{grammar_, table}.show_cells(html_)
                                 : leave_out(table.method);
    add_conflicts(html_, grammar_, table, limits_for(table.method));
    if (!has_main_states) {
      std::set<StateId> states;
      for (const StateId state : table.automaton.states.ids()) states.insert(state);
      html_.heading("Its states");
      add_state_cards(html_, grammar_, table, states, limits_);
    }
    html_.add("</details>\n");
  }

  void add_ll() {
    const bool fits = grammar_.nonterminals().size() * grammar_.terminal_count() <= most_cells;
    if (!fits && chosen_ != Method::ll1) return leave_out(Method::ll1);
    const LlTable table = ll_table(grammar_);
    open(Method::ll1, conflict_count_text(table.conflicts.size()));
    fits ? LlTableView{grammar_, table}.show_cells(html_) : leave_out(Method::ll1);
    add_conflicts(html_, grammar_, table, limits_for(Method::ll1));
    html_.add("</details>\n");
  }

  void add_op() {
    if (first_non_operator_rule(grammar_) != none<RuleId>) return;
    if (grammar_.terminal_count() * grammar_.terminal_count() > most_cells / 10)
      return leave_out(Method::op);
    const OpTable table(grammar_);
    open(Method::op, conflict_count_text(table.conflicts.size()));
    OpTableView(grammar_, table, /*with_graph=*/false).show_cells(html_);
    html_.add("</details>\n");
  }

  /// The other methods' conflicts matter less, and there are several of them.
  [[nodiscard]] Limits limits_for(Method method) const {
    Limits limits = limits_;
    if (method != chosen_) limits.examples.value /= 10;
    return limits;
  }

  Html& html_;
  const Grammar& grammar_;
  Method chosen_;
  const LrTable& main_;
  const Limits& limits_;
};

}  // namespace

bool is_readable(const Grammar& grammar, const LrTable& table) {
  return table.automaton.size() <= most_states &&
         table.automaton.size() * grammar.symbol_count() <= most_cells;
}

void add_tables(Html& html, const Grammar& grammar, Method chosen, const LrTable& main,
                const Limits& limits) {
  TableWriter writer(html, grammar, chosen, main, limits);
  writer.add(chosen);
  for (const Method method : table_methods) {
    // IELR(1) fits just when LR(1) does, so it is shown only on request.
    if (method != chosen && method != Method::ielr) writer.add(method);
  }
}

}  // namespace parsegen::report
