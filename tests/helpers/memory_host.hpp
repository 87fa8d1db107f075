#pragma once

#include <map>

#include "commands/host.hpp"
#include "helpers/program.hpp"

namespace parsegen::testing {

/// A host with no system behind it: one flat folder of strings.
class MemoryHost final : public commands::Host {
 public:
  std::map<std::string, std::string> files;

  /// Runs the words of a command line, which are parted by single spaces.
  Finished run(std::string_view line, std::string input = "");

  std::unique_ptr<commands::InputFile> open(const std::string& path) override;
  std::unique_ptr<commands::OutputFile> create(const std::string& path) override;
  void tell(std::string_view text) override { finished_.err += text; }
  std::string absolute(const std::string& path) override { return "/" + path; }
  std::optional<commands::StoredFile> stored_file(const std::string& path,
                                                  commands::Stream use) override;
  /// Wraps the graph in an `svg` element.
  std::string lay_out(std::string_view dot) override;

 private:
  std::string input_;
  Finished finished_;
};

}  // namespace parsegen::testing
