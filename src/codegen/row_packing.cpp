#include "codegen/row_packing.hpp"

#include <numeric>

#include "support/bits.hpp"

namespace parsegen::codegen {
namespace {

/// A set of positions without an upper bound.
class Occupancy {
 public:
  /// The 64 positions from this one on.
  [[nodiscard]] Word window(std::size_t position) const {
    const std::size_t word = position / word_bits;
    const std::size_t shift = position % word_bits;
    if (word + 1 >= words_.size()) return 0;
    return words_[word] >> shift | (words_[word + 1] << 1) << (word_bits - 1 - shift);
  }

  void take(std::size_t position) {
    words_.resize(std::max(words_.size(), position / word_bits + 2));
    insert(words_, position);
  }

 private:
  BitSet words_;
};

}  // namespace

std::vector<std::uint32_t> pack_rows(const Jagged<std::uint32_t, std::uint32_t>& columns) {
  std::vector<std::uint32_t> order(columns.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
    return columns[a].size() > columns[b].size();
  });
  std::vector<std::uint32_t> starts(columns.size());
  Occupancy cells;
  Occupancy used_starts;
  used_starts.take(0);
  std::size_t from = 0;
  std::size_t last_size = 0;
  for (const std::uint32_t row : order) {
    if (columns[row].empty()) break;
    // Rows of one size mostly fail in the same places, so each begins near where the last one
    // fitted.
    constexpr std::size_t look_back = 8 * word_bits;
    from = std::exchange(last_size, columns[row].size()) == columns[row].size()
               ? from - std::min(from, look_back)
               : 0;
    Word fits = 0;
    for (;; from += word_bits) {
      fits = ~used_starts.window(from);
      for (std::size_t i = 0; fits != 0 && i < columns[row].size(); ++i)
        fits &= ~cells.window(from + columns[row][i]);
      if (fits != 0) break;
    }
    starts[row] = index(from + static_cast<std::size_t>(std::countr_zero(fits)));
    used_starts.take(starts[row]);
    for (const std::uint32_t column : columns[row]) cells.take(starts[row] + column);
  }
  return starts;
}

}  // namespace parsegen::codegen
