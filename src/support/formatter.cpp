// The one place where fmt's formatter is compiled. The shared libfmt would load the shared C++
// library with it, which doubles the time of a small job.
#define FMT_HEADER_ONLY
#include <fmt/format.h>

#include "support/text.hpp"

namespace parsegen {

std::string format_arguments(fmt::string_view pattern, fmt::format_args arguments) {
  return fmt::vformat(pattern, arguments);
}

}  // namespace parsegen
