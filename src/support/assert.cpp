#include "support/assert.hpp"

#include <stdexcept>

#include "support/text.hpp"

namespace parsegen {

void assertion_failed(const char* condition, const char* function) {
  throw std::logic_error(formatted("`{}` does not hold in `{}`", condition, function));
}

}  // namespace parsegen
