#pragma once

#include "reader/converter.hpp"

namespace parsegen::cli {

/// The system's converter from an encoding to UTF-8, or null if it has none.
[[nodiscard]] std::unique_ptr<Converter> iconv_converter(const std::string& encoding);

}  // namespace parsegen::cli
