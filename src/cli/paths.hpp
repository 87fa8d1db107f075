#pragma once

#include <optional>
#include <string>

#include "commands/host.hpp"

// Where a path leads.

namespace parsegen::cli {

/// Up to and including the last `/`; `./` if there is none.
[[nodiscard]] std::string folder_of(const std::string& path);

/// The name that the symbolic links from this path end at, whether or not a file has it. Nothing
/// for links in a circle, and for a path such as `/dev/fd/3`, which means an open file and no name.
[[nodiscard]] std::optional<std::string> final_name(std::string path);

[[nodiscard]] bool names_standard_output(const std::string& path);

[[nodiscard]] std::optional<commands::StoredFile> file_at(const std::string& path);
[[nodiscard]] std::optional<commands::StoredFile> file_open_as(int descriptor);

}  // namespace parsegen::cli
