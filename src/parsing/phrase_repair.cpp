#include "parsing/phrase_repair.hpp"

#include "parsing/completion.hpp"
#include "support/interner.hpp"

// Repairing a phrase
//
// Idea. At an error, try every edit on a copy of the stack: insert a token, skip one, or replace
// one. The search is breadth first, by the number of edits. Between edits a trial may shift tokens
// for nothing, and it succeeds once it shifts `enough_shifts` in a row, or accepts. Of the
// successes with fewest edits, the one that parses furthest wins, and of those the first that was
// found.
//
// Invariant. The trials of one level have made equally many edits, and the machine has consumed all
// that they insert. Trials with the same stack and position have the same future, so only the first
// is kept. The real stack does not change during a search, so it takes the winner's edits as the
// copy did.
//
// Example. With the usual expression grammar, `id + * id` is stuck at `*`. To insert `id` and to
// skip `*` both cost one edit, and both lead to acceptance. Insertions are tried first, and win.
//
// Source. CPCT+, from Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR
// Parsers" (2020). They list all the best repairs, count a replacement as two edits, and stop by
// the clock. This keeps one, bounds the search by counts, so that the result is the same on every
// machine, and runs on an LL(1) table too.
#include "support/assert.hpp"

namespace parsegen {
namespace {

using Edits = std::vector<std::pair<StepKind, SymbolId>>;

template <class Machine>
class RepairSearch {
 public:
  explicit RepairSearch(TableRun<Machine>& run) : run_(run), tokens_(run.input.tokens()) {}

  /// The best repair's edits up to its first shift. Later ones belong to later errors.
  Edits run() && {
    std::vector<Trial> level{{TrialStack(run_.stack), run_.input.position()}};
    for (int cost = 1; cost <= most_edits && !level.empty() && best_.empty(); ++cost) {
      for (const Trial& trial : level) try_edits(trial);
      level = std::exchange(next_level_, {});
    }
    return best_;
  }

 private:
  /// Each edit multiplies the trials by the tokens that could come, and a longer repair is seldom
  /// what the writer meant.
  static constexpr int most_edits = 6;
  /// It bounds the time for one error. More finds longer repairs in a grammar with many tokens.
  static constexpr std::size_t most_trials = 5'000;
  /// As in the paper. Fewer takes repairs that fail again at once, and more runs into the next
  /// error.
  static constexpr std::size_t enough_shifts = 3;
  /// In tokens, as in the paper. Without a bound, every success might parse all the rest.
  static constexpr std::size_t ranking_distance = 250;
  /// The reach of a trial that accepts.
  static constexpr std::size_t whole_input = SIZE_MAX;

  struct Trial {
    TrialStack stack;
    std::size_t position;
    /// Those made before it first shifted a token of the input.
    Edits first_edits;
    bool has_shifted = false;
  };

  void try_edits(const Trial& trial) {
    const bool can_pass = tokens_[trial.position] != run_.grammar.end_marker();
    std::vector<std::pair<SymbolId, TrialStack>> insertable;
    for (const SymbolId token : run_.grammar.terminals()) {
      TrialStack stack = trial.stack;
      if (token != run_.grammar.error_token() && run_.try_token(token, stack) == Progress::consumed)
        insertable.emplace_back(token, std::move(stack));
    }
    for (const auto& [token, stack] : insertable) follow(trial, StepKind::insert, token, stack);
    if (!can_pass) return;
    follow(trial, StepKind::skip, none<SymbolId>, trial.stack);
    for (const auto& [token, stack] : insertable) follow(trial, StepKind::replace, token, stack);
  }

  /// Goes on from an edit, which has left this stack. Wherever it gets to, another edit may follow.
  void follow(const Trial& from, StepKind kind, SymbolId token, const TrialStack& stack) {
    const std::size_t passed = kind == StepKind::insert ? 0 : 1;
    Trial trial{stack, from.position + passed, from.first_edits, from.has_shifted};
    if (!trial.has_shifted) trial.first_edits.emplace_back(kind, token);
    for (std::size_t shifts = 0; shifts < enough_shifts; ++shifts) {
      keep(trial);
      const Progress progress = run_.try_token(tokens_[trial.position], trial.stack);
      if (progress == Progress::accepted) return rank(trial, whole_input);
      if (progress != Progress::consumed) return;
      ++trial.position;
      trial.has_shifted = true;
    }
    const std::size_t horizon = run_.input.position() + ranking_distance;
    Progress progress = Progress::consumed;
    for (; trial.position < horizon; ++trial.position) {
      progress = run_.try_token(tokens_[trial.position], trial.stack);
      if (progress != Progress::consumed) break;
    }
    rank(trial, progress == Progress::accepted ? whole_input : trial.position);
  }

  /// Keeps a trial for one more edit, unless an earlier one stood just the same.
  void keep(const Trial& trial) {
    if (seen_.size() >= most_trials || !best_.empty()) return;
    std::vector<std::uint32_t> key = trial.stack.own();
    key.insert(key.end(), {index(trial.stack.size()), index(trial.position)});
    if (seen_.intern(key).second) next_level_.push_back(trial);
  }

  void rank(const Trial& trial, std::size_t reach) {
    // An empty `best_` has to mean that nothing has succeeded.
    PARSEGEN_ASSERT(!trial.first_edits.empty());
    if (reach <= best_reach_) return;
    best_reach_ = reach;
    best_ = trial.first_edits;
  }

  TableRun<Machine>& run_;
  Symbols tokens_;
  Interner<std::uint32_t, std::uint32_t> seen_;
  std::vector<Trial> next_level_;
  Edits best_;
  std::size_t best_reach_ = 0;
};

template <class Machine>
Edits completing_edits(TableRun<Machine>& run, const ShortestStrings& shortest,
                       const Limits& limits) {
  TrialStack trial(run.stack);
  Edits edits;
  for (const SymbolId token :
       shortest_completion(run.grammar, shortest, run.machine, run.stack, limits.output.value)
           .value_or(Body{})) {
    if (run.try_token(token, trial) != Progress::consumed) return {};
    edits.emplace_back(StepKind::insert, token);
  }
  return run.would_take(run.grammar.end_marker(), trial) ? edits : Edits{};
}

template <class Machine>
Edits completing_edits(TableRun<Machine>& run, const Limits& limits) {
  Edits edits = completing_edits(run, ShortestStrings(run.grammar), limits);
  if (!edits.empty()) return edits;
  // The shortest way may use a `$` in a rule and then need more tokens, which no input can do. So
  // try again with `$` dearer than any phrase that is likely to be its alternative.
  constexpr std::uint32_t dear_end_marker = 1'000;
  return completing_edits(run, ShortestStrings(run.grammar, dear_end_marker), limits);
}

}  // namespace

template <class Machine>
std::optional<Repair> parse_with_repairs(TableRun<Machine>& run, const Limits& limits) {
  Repair repair;
  run.stack.mark();
  for (bool is_lost = false;;) {
    // Trying each token first keeps wrong reductions out of the stack and the derivation.
    if (const SymbolId token = run.input.peek(); run.would_take(token, TrialStack(run.stack))) {
      if (run.take(token, /*is_inserted=*/false) == Progress::accepted) return repair;
      repair.tokens.push_back(token);
      run.input.advance();
      is_lost = false;
      continue;
    }
    if (!is_lost) run.report_error();
    // An unknown token has to go in any case, so a run of them needs only one search.
    const bool is_junk = run.input.peek() == none<SymbolId> &&
                         run.input.symbol_at(run.input.position() + 1) == none<SymbolId> && is_lost;
    Edits edits = is_junk ? Edits{} : RepairSearch<Machine>(run).run();
    is_lost = edits.empty();
    if (is_lost)
      edits = run.input.at_end() ? completing_edits(run, limits)
                                 : Edits{{StepKind::skip, none<SymbolId>}};
    if (edits.empty()) return std::nullopt;
    repair.cost += edits.size();
    for (const auto& [kind, token] : edits) {
      run.edit(kind, token);
      if (kind == StepKind::skip) continue;
      const Progress progress = run.take(token, /*is_inserted=*/true);
      PARSEGEN_ASSERT(progress == Progress::consumed);
      repair.tokens.push_back(token);
    }
  }
}

template std::optional<Repair> parse_with_repairs(TableRun<LlMachine>&, const Limits&);
template std::optional<Repair> parse_with_repairs(TableRun<LrMachine>&, const Limits&);

}  // namespace parsegen
