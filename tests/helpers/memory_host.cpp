#include "helpers/memory_host.hpp"

#include <utility>

#include "commands/command_line.hpp"
#include "support/text.hpp"

namespace parsegen::testing {
namespace {

class StringInput final : public commands::InputFile {
 public:
  StringInput(const std::string& path, std::string_view text) : InputFile(path), rest_(text) {}
  std::string_view read() override { return std::exchange(rest_, {}); }

 private:
  std::string_view rest_;
};

class StreamOutput final : public commands::OutputFile {
 public:
  explicit StreamOutput(std::string& stream) : stream_(stream) {}
  void write(std::string_view text) override { stream_ += text; }
  void commit() override {}

 private:
  std::string& stream_;
};

class StoredOutput final : public commands::OutputFile {
 public:
  StoredOutput(MemoryHost& host, std::string path) : host_(host), path_(std::move(path)) {}
  void write(std::string_view text) override { draft_ += text; }
  void commit() override { host_.files[path_] = draft_; }

 private:
  MemoryHost& host_;
  std::string path_;
  std::string draft_;
};

}  // namespace

Finished MemoryHost::run(std::string_view line, std::string input) {
  input_ = std::move(input);
  const std::vector<std::string_view> words = split(line, ' ');
  const commands::Exit exit = commands::run_command_line({words.begin(), words.end()}, *this);
  finished_.exit = static_cast<int>(exit);
  return std::exchange(finished_, {});
}

std::unique_ptr<commands::InputFile> MemoryHost::open(const std::string& path) {
  if (path == "-") return std::make_unique<StringInput>(path, input_);
  if (!files.contains(path)) fail("read", {}, "there is no file " + code(path));
  return std::make_unique<StringInput>(path, files.at(path));
}

std::unique_ptr<commands::OutputFile> MemoryHost::create(const std::string& path) {
  if (path == "-") return std::make_unique<StreamOutput>(finished_.out);
  return std::make_unique<StoredOutput>(*this, path);
}

std::optional<commands::StoredFile> MemoryHost::stored_file(const std::string& path,
                                                            commands::Stream /*use*/) {
  if (path == "-") return std::nullopt;
  return commands::StoredFile{path, files.contains(path)};
}

std::string MemoryHost::lay_out(std::string_view dot) {
  return formatted("<svg>{}</svg>\n", dot);
}

}  // namespace parsegen::testing
