#include "cli/paths.hpp"

#include <sys/stat.h>

#include <filesystem>

#include "support/text.hpp"

namespace parsegen::cli {
namespace {

namespace fs = std::filesystem;

bool lists_open_files(const std::string& folder) {
  std::error_code ignored;
  const std::string real = fs::canonical(folder, ignored);
  return real == "/dev/fd" || (real.starts_with("/proc/") && real.ends_with("/fd"));
}

std::string identity_of(const struct stat& status) {
  return formatted("{}:{}", status.st_dev, status.st_ino);
}

std::optional<commands::StoredFile> file_with(const struct stat& status) {
  if (!S_ISREG(status.st_mode)) return std::nullopt;
  return commands::StoredFile{identity_of(status), /*exists=*/true};
}

}  // namespace

std::string folder_of(const std::string& path) {
  const std::size_t slash = path.rfind('/');
  return slash == std::string::npos ? "./" : path.substr(0, slash + 1);
}

std::optional<std::string> final_name(std::string path) {
  // As many as Linux follows.
  constexpr int most_links = 40;
  for (int links = 0; links <= most_links; ++links) {
    if (lists_open_files(folder_of(path))) return std::nullopt;
    std::error_code is_no_link;
    const fs::path next = fs::read_symlink(path, is_no_link);
    if (is_no_link) return path;
    path = folder_of(path) / next;
  }
  return std::nullopt;
}

bool names_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout";
}

std::optional<commands::StoredFile> file_at(const std::string& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) == 0) return file_with(status);
  // A file yet to be made is known by its folder and its name there.
  const auto name = final_name(path);
  if (!name || ::stat(folder_of(*name).c_str(), &status) != 0) return std::nullopt;
  return commands::StoredFile{identity_of(status) + "/" + fs::path(*name).filename().string(),
                              /*exists=*/false};
}

std::optional<commands::StoredFile> file_open_as(int descriptor) {
  struct stat status {};
  return ::fstat(descriptor, &status) == 0 ? file_with(status) : std::nullopt;
}

}  // namespace parsegen::cli
