#include "cli/output_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <vector>

#include "cli/paths.hpp"
#include "support/text.hpp"

namespace parsegen::cli {
namespace {

constexpr mode_t mode_before_umask = 0666;
constexpr mode_t owner_only = 0600;
constexpr mode_t all_permissions = 07777;

}  // namespace

OutputFile::~OutputFile() {
  // The reader of a named pipe waits for a writer, even one that has nothing to say.
  struct stat status {};
  if (!has_started_ && !names_standard_output(path_) && ::stat(path_.c_str(), &status) == 0 &&
      S_ISFIFO(status.st_mode) && final_name(path_))
    target_ = Descriptor::open(path_, O_WRONLY);
}

void OutputFile::write(std::string_view text) {
  if (!has_started_) open();
  if (write_all(draft_ ? draft_.number() : target_.number(), text)) return;
  if (errno == EPIPE) {
    // The parent ignores the signal. End as quietly as if it did not.
    std::signal(SIGPIPE, SIG_DFL);
    std::raise(SIGPIPE);
  }
  give_up();
}

void OutputFile::commit() {
  if (!has_started_ && !names_standard_output(path_)) open();
  if (!draft_) return;
  // A network file system may report a failed write only when a descriptor is closed.
  Descriptor copy = Descriptor::copy_of(draft_.number());
  if (!copy || !copy.close()) give_up();
  if (draft_name_.exists() && draft_name_.rename_to(final_name_)) return;
  if (!target_) give_up();
  copy_draft_into_target();
}

void OutputFile::open() {
  has_started_ = true;
  const bool is_standard_output = names_standard_output(path_);
  // Opening the old file changes nothing in it, and fails wherever `>` would.
  target_ =
      is_standard_output ? Descriptor::copy_of(STDOUT_FILENO) : Descriptor::open(path_, O_WRONLY);
  if (!target_ && errno == ENOENT) return start_new_file();
  struct stat status {};
  if (!target_ || ::fstat(target_.number(), &status) != 0) give_up();
  if (S_ISREG(status.st_mode) && !is_standard_output) start_replacement(status);
}

void OutputFile::start_new_file() {
  final_name_ = final_name(path_).value_or(path_);
  draft_ = draft_name_.create_in(folder_of(final_name_), mode_before_umask);
  if (!draft_) give_up();
}

void OutputFile::start_replacement(const struct stat& old) {
  const auto name = final_name(path_);
  if (name) {
    final_name_ = *name;
    draft_ = draft_name_.create_in(folder_of(*name), owner_only);
  }
  // The mode is set after the owner, since a change of owner clears some of its bits.
  const bool can_stand_in = draft_ && old.st_nlink == 1 &&
                            ::fchown(draft_.number(), old.st_uid, old.st_gid) == 0 &&
                            ::fchmod(draft_.number(), old.st_mode & all_permissions) == 0;
  if (!can_stand_in) draft_name_.remove();
  if (!draft_) draft_ = Descriptor::scratch();
  if (!draft_) give_up();
}

void OutputFile::copy_draft_into_target() {
  const Uninterrupted guard;
  const off_t old_size = ::lseek(target_.number(), 0, SEEK_END);
  const off_t new_size = ::lseek(draft_.number(), 0, SEEK_END);
  if (old_size < 0 || new_size < 0) give_up();
  // The part that needs new room goes first, so that a full disk shows before an old byte is lost.
  if (!copy_range(old_size, new_size)) {
    const int cause = errno;
    if (::ftruncate(target_.number(), old_size) == 0) errno = cause;
    give_up();
  }
  if (!copy_range(0, std::min(old_size, new_size)) ||
      ::ftruncate(target_.number(), new_size) != 0 || !target_.close())
    give_up();
}

bool OutputFile::copy_range(off_t begin, off_t end) const {
  if (::lseek(draft_.number(), begin, SEEK_SET) < 0 ||
      ::lseek(target_.number(), begin, SEEK_SET) < 0)
    return false;
  std::vector<char> piece;
  for (off_t at = begin; at < end; at += std::ssize(piece)) {
    piece.resize(std::min(piece_size, static_cast<std::size_t>(end - at)));
    if (read_fully(draft_.number(), piece) != std::ssize(piece) ||
        !write_all(target_.number(), {piece.data(), piece.size()}))
      return false;
  }
  return true;
}

void OutputFile::give_up() const {
  const char* cause = std::strerror(errno);
  fail("write", {},
       formatted("cannot write {}: {}", path_ == "-" ? "to standard output" : code(path_), cause));
}

}  // namespace parsegen::cli
