#include "codegen/row_packing.hpp"

#include <numeric>

#include "support/bits.hpp"

// Packing sparse rows into one array
//
// Idea. Most cells of a parse table are empty, so rows can lie over each other if each is shifted
// until its cells fall into the gaps of the others. The fullest rows are the hardest to fit, and go
// first. Each takes the first start that fits.
//
// Invariant. No two cells share a place, and no two rows share a start. By the second, a look-up
// that lands on another row's cell finds one of another column. So the parser can tell an empty
// cell by the symbol of the state that it finds there, and needs no array of owners.
//
// Example. The rows {0, 2, 3} and {0, 3} start at 1 and 2, and take the places 1, 3, 4 and 2, 5.
//
// Source. The first-fit decreasing method in Tarjan and Yao, "Storing a Sparse Table" (1979). Here
// 64 starts are tried at once, as the bits of a word, and a row does not look at gaps far behind
// the last row of its size, so the fit is not always the very first.
#include "support/assert.hpp"

namespace parsegen::codegen {
namespace {

/// Rows of one size mostly fail in the same places, so each begins this far before where the last
/// one fitted. More fills more gaps, and takes longer on a table with many rows of one size.
constexpr std::size_t look_back = 8 * word_bits;

/// A set of positions without an upper bound.
class Occupancy {
 public:
  /// The 64 positions from this one on.
  [[nodiscard]] Word window(std::size_t position) const {
    const std::size_t word = position / word_bits;
    const std::size_t shift = position % word_bits;
    if (word + 1 >= words_.size()) return 0;
    // Two shifts, since one by a whole word is undefined.
    const Word from_next = (words_[word + 1] << 1) << (word_bits - 1 - shift);
    return words_[word] >> shift | from_next;
  }

  void take(std::size_t position) {
    words_.resize(std::max(words_.size(), position / word_bits + 2));
    PARSEGEN_ASSERT(!has(words_, position));
    insert(words_, position);
  }

 private:
  /// The last is always empty, so that a window can read two.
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
    const bool is_like_last = columns[row].size() == last_size;
    last_size = columns[row].size();
    from = is_like_last ? from - std::min(from, look_back) : 0;
    // Bit `i` tells whether the row can start at `from + i`.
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
