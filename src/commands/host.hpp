#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "formats/style.hpp"
#include "reader/converter.hpp"
#include "support/limits.hpp"

// All that the commands ask of the world around them. A host reports what goes wrong by throwing a
// `Failure` that names the file or program, and the cause.

namespace parsegen::commands {

enum class Stream { input, output, error };

class InputFile {
 public:
  explicit InputFile(const std::string& path) : name_(path == "-" ? "<stdin>" : path) {}
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  virtual ~InputFile() = default;

  /// The next bytes, valid until the next call; nothing at the end.
  [[nodiscard]] virtual std::string_view read() = 0;

  [[nodiscard]] std::string read_all(const Limit& size);
  /// What messages call it.
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
};

/// A file keeps its old contents until `commit`. A stream passes on each piece at once.
class OutputFile {
 public:
  OutputFile() = default;
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  virtual ~OutputFile() = default;

  virtual void write(std::string_view text) = 0;
  virtual void commit() = 0;
};

/// A file whose contents last, unlike those of a terminal, a device or a pipe.
struct StoredFile {
  /// The same by every path and link to the file, even before it is made.
  std::string identity;
  bool exists = false;
};

class Host {
 public:
  Host() = default;
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;
  virtual ~Host() = default;

  /// `-` is standard input.
  [[nodiscard]] virtual std::unique_ptr<InputFile> open(const std::string& path) = 0;
  /// `-` is standard output. What can fail does so in `write` or `commit`, not here.
  [[nodiscard]] virtual std::unique_ptr<OutputFile> create(const std::string& path) = 0;
  /// Writes to standard error. A failure has nowhere to be reported, so it is ignored.
  virtual void tell(std::string_view text) = 0;
  /// The path from the root, with `/` between its parts. Links are not followed.
  [[nodiscard]] virtual std::string absolute(const std::string& path) = 0;
  /// The file that `open` would read (`Stream::input`) or `create` would write (`Stream::output`).
  /// For `-`, the one to which that stream is redirected.
  [[nodiscard]] virtual std::optional<StoredFile> stored_file(const std::string& path,
                                                              Stream use) = 0;
  /// The SVG of a graph in Graphviz's language.
  [[nodiscard]] virtual std::string lay_out(std::string_view dot) = 0;

  /// Whether a person is at the other end, who gets prompts and progress.
  [[nodiscard]] virtual bool is_terminal(Stream /*stream*/) { return false; }
  /// The width and colour of text on that stream.
  [[nodiscard]] virtual Style style_of(Stream /*stream*/) { return {}; }
  /// From the encoding that iconv knows by this name. Null if the host has none.
  [[nodiscard]] virtual std::unique_ptr<Converter> converter(const std::string& /*encoding*/) {
    return nullptr;
  }
  /// Makes allocations past the limit throw `std::bad_alloc`, if the host can.
  virtual void limit_memory(std::uint64_t /*megabytes*/) {}
};

}  // namespace parsegen::commands
