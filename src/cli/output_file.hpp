#pragma once

#include <sys/stat.h>

#include "cli/descriptor.hpp"
#include "cli/temporary_name.hpp"
#include "commands/host.hpp"

namespace parsegen::cli {

/// Leaves what the shell's `>` would, but changes a regular file only once the text is complete.
///
/// A device or a pipe is written directly. For a file, the text goes into a draft in the same
/// folder, and renaming that replaces the file in one step. Where a rename would show (the file has
/// other names or another owner) or cannot be done (the folder is closed to us, the file is a mount
/// point), the draft is copied into the old file.
class OutputFile final : public commands::OutputFile {
 public:
  explicit OutputFile(std::string path) : path_(std::move(path)) {}
  ~OutputFile() override;

  void write(std::string_view text) override;
  void commit() override;

 private:
  void open();
  void start_new_file();
  void start_replacement(const struct stat& old);
  void copy_draft_into_target();
  [[nodiscard]] bool copy_range(off_t begin, off_t end) const;
  [[noreturn]] void give_up() const;

  std::string path_;
  bool has_started_ = false;
  /// What the path leads to, if that exists.
  Descriptor target_;
  /// Not open for a device or a pipe.
  Descriptor draft_;
  /// The draft has a name only if it is to be renamed, to `final_name_`.
  TemporaryName draft_name_;
  std::string final_name_;
};

}  // namespace parsegen::cli
