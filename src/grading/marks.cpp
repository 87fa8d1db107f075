#include "grading/marks.hpp"

#include "grading/state_matching.hpp"
#include "support/text.hpp"

namespace parsegen {
namespace {

std::string row_name(const Grammar& grammar, const AnswerKey& key, std::size_t row) {
  return key.kind == SheetKind::lr ? std::to_string(row) : grammar.name(key.row_symbols[row]);
}

RowMatching match_by_name(const Grammar& grammar, const AnswerKey& key,
                          const std::vector<SheetRow>& rows) {
  std::map<std::string_view, const SheetRow*> named;
  for (const SheetRow& row : rows) named[row.label] = &row;
  RowMatching matching;
  for (std::size_t row = 0; row < key.rows.size(); ++row) {
    const auto found = named.find(row_name(grammar, key, row));
    matching.push_back(found == named.end() ? nullptr : found->second);
  }
  return matching;
}

class Marker {
 public:
  Marker(const Grammar& grammar, const AnswerKey& key, RowMatching matching)
      : grammar_(grammar), key_(key), matching_(std::move(matching)) {}

  Marks run(const std::vector<SheetRow>& rows) && {
    const SheetRow blank;
    for (std::size_t row = 0; row < key_.rows.size(); ++row)
      mark_row(row, matching_[row] == nullptr ? blank : *matching_[row]);
    const std::set<const SheetRow*> matched(matching_.begin(), matching_.end());
    for (const SheetRow& row : rows) {
      for (const auto& [column, entries] : matched.contains(&row) ? blank.cells : row.cells) {
        marks_.mistakes.push_back(
            {row.label, column_name(column), row.typed.at(column), "",
             key_.kind != SheetKind::lr
                 ? "the answer has no such row"
                 : formatted("the automaton has {}, and this row is none of them",
                             counted(key_.rows.size(), "state"))});
      }
      marks_.mistakes.insert(marks_.mistakes.end(), row.side_mistakes.begin(),
                             row.side_mistakes.end());
    }
    return std::move(marks_);
  }

 private:
  [[nodiscard]] std::string column_name(std::size_t column) const {
    return key_.kind != SheetKind::sets ? grammar_.name(id_at<SymbolId>(column))
           : column == 0                ? "FIRST"
                                        : "FOLLOW";
  }
  [[nodiscard]] std::string label(std::size_t row) const {
    return matching_[row] == nullptr ? row_name(grammar_, key_, row) : matching_[row]->label;
  }

  void mark_row(std::size_t row, const SheetRow& given) {
    EntryRow wanted = key_.rows[row];
    marks_.total += key_.kind == SheetKind::sets ? 2 : wanted.size();
    for (const auto& [column, entries] : given.cells) wanted.try_emplace(column);
    for (const auto& [column, entries] : wanted) {
      Entries expected;
      for (const Entry& entry : entries)
        expected.insert(
            {entry.text, entry.target.empty() ? "" : label(parse_number(entry.target).value())});
      const Entries& found = given.cells.contains(column) ? given.cells.at(column) : Entries{};
      if (found == expected) continue;
      const std::string text = join(expected, key_.kind == SheetKind::sets ? ", " : "/",
                                    [](const Entry& entry) { return entry.text + entry.target; });
      const bool is_unreadable = !found.empty() && found.begin()->is_unreadable();
      marks_.mistakes.push_back({label(row), column_name(column),
                                 given.typed.contains(column) ? given.typed.at(column) : "", text,
                                 (matching_[row] == nullptr ? "the row is missing; "
                                  : is_unreadable           ? "the cell cannot be read; "
                                                            : "") +
                                     key_.reason(row, column, found)});
    }
  }

  const Grammar& grammar_;
  const AnswerKey& key_;
  RowMatching matching_;
  Marks marks_;
};

}  // namespace

Marks mark_sheet(const Grammar& grammar, const AnswerKey& key, const std::vector<SheetRow>& rows,
                 const Limits& limits) {
  Marks best = Marker(grammar, key, match_by_name(grammar, key, rows)).run(rows);
  const bool is_blank =
      std::all_of(rows.begin(), rows.end(), [](const SheetRow& row) { return row.cells.empty(); });
  if (key.kind != SheetKind::lr || is_blank) return best;
  const auto try_numbering = [&](const std::vector<SheetRow>& guide,
                                 std::optional<std::size_t> start) {
    if (best.mistakes.size() <= 1) return;
    RowMatching matching = match_states(key, guide, start, limits);
    for (const SheetRow*& row : matching)
      row = row == nullptr ? nullptr : rows.data() + (row - guide.data());
    Marks marks = Marker(grammar, key, std::move(matching)).run(rows);
    if (marks.mistakes.size() < best.mistakes.size()) best = std::move(marks);
  };
  try_numbering(rows, std::nullopt);
  const std::vector<std::size_t> starts = likely_starts(key, rows);
  for (const std::size_t start : starts) try_numbering(rows, start);
  // A wrong target that looks like the right one misleads all later pairs, so each is doubted in
  // turn. That costs a whole matching for each cell, so only a table of classroom size gets it.
  constexpr std::size_t most_rows_doubted = 30;
  std::vector<SheetRow> guide = rows.size() <= most_rows_doubted ? rows : std::vector<SheetRow>{};
  for (SheetRow& row : guide) {
    for (auto& [column, entries] : row.cells) {
      if (entries.begin()->target.empty()) continue;
      const Entries given = std::exchange(entries, {{entries.begin()->text, "?"}});
      try_numbering(guide, starts.front());
      entries = given;
    }
  }
  return best;
}

}  // namespace parsegen
