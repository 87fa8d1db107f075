#include "grading/state_matching.hpp"

#include <numeric>
#include <queue>

#include "support/text.hpp"

namespace parsegen {
namespace {

/// The cells that differ in more than their target states.
int differences(const EntryRow& one, const EntryRow& other) {
  const auto same_text = [](const Entry& a, const Entry& b) { return a.text == b.text; };
  int count = static_cast<int>(one.size() + other.size());
  for (const auto& [column, entries] : one) {
    const auto found = other.find(column);
    if (found != other.end())
      count -= std::equal(entries.begin(), entries.end(), found->second.begin(),
                          found->second.end(), same_text)
                   ? 2
                   : 1;
  }
  return count;
}

/// State 0; with several start symbols the first state of each; and states that precedence cuts
/// off.
std::vector<std::size_t> states_entered_from_nowhere(const AnswerKey& key) {
  std::set<std::string> targets;
  for (const EntryRow& row : key.rows) {
    for (const auto& [column, entries] : row) {
      for (const Entry& entry : entries) targets.insert(entry.target);
    }
  }
  std::vector<std::size_t> states;
  for (std::size_t state = 0; state < key.rows.size(); ++state) {
    if (!targets.contains(std::to_string(state))) states.push_back(state);
  }
  return states;
}

/// With several start symbols, state 0 only chooses among them, by tokens that no table shows.
std::size_t first_shown_state(const AnswerKey& key) {
  return key.rows.size() > 1 && key.rows.front().empty() ? 1 : 0;
}

class StateMatcher {
 public:
  StateMatcher(const AnswerKey& key, const std::vector<SheetRow>& rows, const Limits& limits)
      : key_(key),
        rows_(rows),
        work_(limits.steps, "matching the sheet's states"),
        matching_(key.rows.size()),
        is_taken_(rows.size()) {
    std::set<std::string> targets;
    for (const SheetRow& row : rows) {
      row_named_.emplace(row.label, row_named_.size());
      for (const auto& [column, entries] : row.cells) targets.insert(entries.begin()->target);
    }
    for (const std::size_t state : states_entered_from_nowhere(key)) {
      for (std::size_t row = 0; row < rows.size(); ++row) {
        if (!targets.contains(rows[row].label)) vote(state, row);
      }
    }
  }

  RowMatching run(std::optional<std::size_t> start) && {
    if (start) pair(first_shown_state(key_), *start);
    for (std::size_t left = std::min(matching_.size(), rows_.size()) - (start ? 1 : 0); left > 0;
         --left) {
      while (!queue_.empty() && !is_free(queue_.top())) queue_.pop();
      // To compare all free pairs for each state is cubic, so it waits until few states are left.
      constexpr std::size_t most_compared = 200;
      const bool looks_further =
          queue_.empty() || (std::get<0>(queue_.top()) < 0 && left <= most_compared);
      const Candidate best = looks_further ? best_of_all() : queue_.top();
      pair(std::get<1>(best), std::get<2>(best));
    }
    return std::move(matching_);
  }

 private:
  /// A score, a state and a row.
  using Candidate = std::tuple<int, std::size_t, std::size_t>;

  [[nodiscard]] bool is_free(const Candidate& candidate) const {
    return matching_[std::get<1>(candidate)] == nullptr && !is_taken_[std::get<2>(candidate)];
  }

  Candidate scored(std::size_t state, std::size_t row) {
    // The look-ups that any pair needs, counted as so many cells.
    constexpr std::size_t steps_per_pair = 10;
    // A transition that points to the row outweighs one wrong cell, but not two. Votes are capped,
    // so that they cannot make up for any number of wrong cells.
    constexpr int vote_weight = 6;
    constexpr int difference_weight = 4;
    constexpr int most_votes = 2;
    work_.add(steps_per_pair + key_.rows[state].size());
    const auto votes = votes_.find({state, row});
    const int counted_votes = votes == votes_.end() ? 0 : std::min(votes->second, most_votes);
    int score = vote_weight * counted_votes -
                difference_weight * differences(key_.rows[state], rows_[row].cells);
    // Transitions to states that are already paired tell apart rows that look the same.
    for_each_transition(state, row, [&](std::size_t to_state, std::size_t to_row) {
      if (matching_[to_state] != nullptr && matching_[to_state] != &rows_[to_row] &&
          votes == votes_.end())
        --score;
    });
    return {score, state, row};
  }

  Candidate best_of_all() {
    Candidate best{INT32_MIN, 0, 0};
    for (std::size_t state = 0; state < matching_.size(); ++state) {
      for (std::size_t row = 0; matching_[state] == nullptr && row < rows_.size(); ++row) {
        if (!is_taken_[row]) best = std::max(best, scored(state, row));
      }
    }
    return best;
  }

  template <class Visit>
  void for_each_transition(std::size_t state, std::size_t row, Visit visit) const {
    for (const auto& [column, entries] : key_.rows[state]) {
      const auto given = rows_[row].cells.find(column);
      if (entries.begin()->target.empty() || given == rows_[row].cells.end()) continue;
      if (const auto to = row_named_.find(given->second.begin()->target); to != row_named_.end())
        visit(parse_number(entries.begin()->target).value(), to->second);
    }
  }

  void vote(std::size_t state, std::size_t row) {
    if (matching_[state] != nullptr || is_taken_[row] || ++votes_[{state, row}] > 2) return;
    queue_.push(scored(state, row));
  }

  void pair(std::size_t state, std::size_t row) {
    matching_[state] = &rows_[row];
    is_taken_[row] = true;
    for_each_transition(state, row,
                        [&](std::size_t to_state, std::size_t to_row) { vote(to_state, to_row); });
  }

  const AnswerKey& key_;
  const std::vector<SheetRow>& rows_;
  StepCounter work_;
  RowMatching matching_;
  std::vector<bool> is_taken_;
  std::map<std::string, std::size_t> row_named_;
  std::map<std::pair<std::size_t, std::size_t>, int> votes_;
  std::priority_queue<Candidate> queue_;
};

}  // namespace

RowMatching match_states(const AnswerKey& key, const std::vector<SheetRow>& rows,
                         std::optional<std::size_t> start, const Limits& limits) {
  return StateMatcher(key, rows, limits).run(start);
}

std::vector<std::size_t> likely_starts(const AnswerKey& key, const std::vector<SheetRow>& rows) {
  // Each start costs a whole matching, so only a table that could be made by hand gets any, and
  // only for the rows that are most like state 0.
  constexpr std::size_t most_rows = 200;
  constexpr std::size_t most_tried = 8;
  std::vector<std::size_t> order(rows.size() <= most_rows ? rows.size() : 0);
  std::iota(order.begin(), order.end(), 0);
  const EntryRow& first = key.rows[first_shown_state(key)];
  std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
    return differences(first, rows[a].cells) < differences(first, rows[b].cells);
  });
  order.resize(std::min(order.size(), most_tried));
  return order;
}

}  // namespace parsegen
