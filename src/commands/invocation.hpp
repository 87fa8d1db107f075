#pragma once

#include <memory>
#include <optional>

#include "commands/command.hpp"
#include "commands/host.hpp"
#include "formats/document.hpp"
#include "formats/json_writer.hpp"
#include "formats/picture.hpp"
#include "formats/style.hpp"
#include "grammar/grammar.hpp"
#include "load/file_decoder.hpp"
#include "reader/options.hpp"
#include "support/diagnostics.hpp"

namespace parsegen::commands {

/// Thrown once the errors that stop a command are among its diagnostics.
struct Stopped {};

/// Does some work, and returns whether it ended well. If not, the diagnostics say why.
bool attempt(Diagnostics& diagnostics, const Limits& limits, const std::function<void()>& work);

/// One run of a command: its arguments, the file that it works on, and where its output goes.
class Invocation {
 public:
  Invocation(Arguments arguments, Host& host);

  /// Runs the command and turns every failure into a message and exit 2.
  Exit run(const std::function<Exit(Invocation&)>& command);

  [[nodiscard]] Host& host() const { return host_; }
  [[nodiscard]] const Arguments& arguments() const { return arguments_; }
  [[nodiscard]] bool has(std::string_view option) const { return arguments_.has(option); }
  [[nodiscard]] const ReadOptions& reading() const { return reading_; }
  [[nodiscard]] const Limits& limits() const { return reading_.limits; }
  [[nodiscard]] const std::string& format() const { return format_; }
  [[nodiscard]] bool wants_json() const { return format_ == "json"; }
  [[nodiscard]] bool wants_picture() const;
  /// False under `-q`, unless the result goes to a file.
  [[nodiscard]] bool wants_result() const { return !has("--quiet") || has("--output"); }
  /// Whether the result's format has room for sentences.
  [[nodiscard]] bool wants_prose() const;
  /// The method that a flag names, or else the file, or else LALR(1).
  [[nodiscard]] Method method(const Grammar& grammar) const;

  [[nodiscard]] std::unique_ptr<InputFile> open(const std::string& path) const;
  [[nodiscard]] const FileDecoder& decoder() const { return decoder_; }
  /// For the files that go with the grammar last loaded.
  [[nodiscard]] EncodingHints hints_from(const Grammar& grammar) const;
  /// Reads a grammar's file that has diagnostics of its own.
  [[nodiscard]] DecodedFile read_source(const std::string& path, Diagnostics& diagnostics) const;
  /// Reads the grammar's file that `diagnostics` are then about.
  const Source& load_source(const std::string& path);
  /// The same for a file that parsegen wrote, to which `--encoding` does not apply.
  const Source& load_own_file(const std::string& path);
  /// The same for a text that is in hand.
  const Source& adopt_source(Source source);
  /// Reads the grammar in the file last loaded.
  [[nodiscard]] Grammar read_grammar();
  /// Loads and reads the first operand.
  [[nodiscard]] Grammar load_grammar();
  [[nodiscard]] Diagnostics& diagnostics() { return diagnostics_; }
  /// Prints the diagnostics so far.
  void report();
  void report(std::vector<Diagnostic> diagnostics, const Source& source) const;

  [[nodiscard]] Output& output() { return output_; }
  [[nodiscard]] Document& document() { return *document_; }

  /// The picture as the host lays it out. Throws a `Failure` if it cannot, or would take very long.
  [[nodiscard]] std::string svg_text(const Picture& picture, const Style& style) const;

  /// Writes a view, which has `show(Document&)` and `write(JsonWriter&)` and maybe `picture()`, in
  /// the format asked for.
  template <class View>
  void present(const View& view) {
    report();
    if (!wants_result()) return;
    if constexpr (requires { view.picture(); }) {
      if (wants_picture()) return draw(view.picture());
    }
    if (!wants_json()) {
      view.show(document());
      return document().finish();
    }
    JsonWriter json(output_);
    json.result([&] { view.write(json); });
  }

  /// Writes the product of a command that makes a file. In JSON, `write_members` describes it.
  void deliver(std::string_view text, const std::function<void(JsonWriter&)>& write_members);

  /// The answer when the method cannot take the grammar, for the reason among the diagnostics. In
  /// JSON, `write_members` adds the keys that the command always has.
  Exit refuse(const std::function<void(JsonWriter&)>& write_members);

 private:
  void draw(const Picture& picture);
  void write_reported(JsonWriter& json) const;
  void report_failure();

  Host& host_;
  Arguments arguments_;
  ReadOptions reading_;
  FileDecoder decoder_;
  const LegacyEncoding* guessed_encoding_ = nullptr;
  std::string format_;
  Source source_;
  Diagnostics diagnostics_;
  std::vector<Diagnostic> reported_;
  std::unique_ptr<OutputFile> file_;
  std::unique_ptr<OutputFile> product_;
  bool keeps_old_file_ = false;
  Output output_;
  std::unique_ptr<Document> document_;
};

}  // namespace parsegen::commands
