#include "parsegen/version.hpp"

namespace parsegen {

std::string_view version() {
  return PARSEGEN_VERSION;
}

}  // namespace parsegen
