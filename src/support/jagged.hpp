#pragma once

#include <span>
#include <utility>
#include <vector>

#include "support/ids.hpp"

namespace parsegen {

/// Rows of different lengths in one flat array. Rows are written in order and never grow again.
template <class Id, class T>
class Jagged {
 public:
  /// Sorts values into rows, keeping their order within each row.
  static Jagged grouped(std::size_t rows, const std::vector<std::pair<Id, T>>& pairs) {
    return collected(rows, [&](auto add) {
      for (const auto& [row, value] : pairs) add(row, value);
    });
  }

  /// The same without a list of pairs: `produce` is called twice, and passes each pair to its
  /// argument.
  template <class Produce>
  static Jagged collected(std::size_t rows, Produce produce) {
    Jagged result;
    result.starts_.assign(rows + 2, 0);
    produce([&](Id row, const T&) { ++result.starts_[index(row) + 2]; });
    for (std::size_t row = 2; row < rows + 2; ++row) result.starts_[row] += result.starts_[row - 1];
    result.values_.resize(result.starts_.back());
    produce(
        [&](Id row, const T& value) { result.values_[result.starts_[index(row) + 1]++] = value; });
    result.starts_.pop_back();
    return result;
  }

  std::span<const T> operator[](Id row) const {
    return {values_.data() + starts_[index(row)], values_.data() + starts_[index(row) + 1]};
  }
  std::span<T> operator[](Id row) {
    return {values_.data() + starts_[index(row)], values_.data() + starts_[index(row) + 1]};
  }

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] IdRange<Id> ids() const { return {0, size()}; }
  /// Where a row begins in `values()`.
  [[nodiscard]] std::uint32_t start(Id row) const { return starts_[index(row)]; }
  [[nodiscard]] const std::vector<T>& values() const { return values_; }

  [[nodiscard]] std::span<T> values() { return values_; }

  /// Adds a value to the row that `end_row` will close.
  void push(T value) { values_.push_back(std::move(value)); }
  Id end_row() {
    starts_.push_back(index(values_.size()));
    return id_at<Id>(size() - 1);
  }
  Id add_row(std::span<const T> row) {
    values_.insert(values_.end(), row.begin(), row.end());
    return end_row();
  }

  /// Removes a value from every row.
  void erase(const T& value) {
    std::uint32_t kept = 0;
    for (std::size_t row = 0, at = 0; row < size(); starts_[++row] = kept) {
      for (; at < starts_[row + 1]; ++at) {
        if (values_[at] != value) values_[kept++] = values_[at];
      }
    }
    values_.resize(kept);
  }

 private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<T> values_;
};

}  // namespace parsegen
