#include "commands/converted_input.hpp"

#include <utility>

#include "reader/decode.hpp"
#include "support/unicode.hpp"

namespace parsegen::commands {
namespace {

class ConvertedInput final : public InputFile {
 public:
  ConvertedInput(std::unique_ptr<InputFile> file, Invocation& invocation, EncodingHints hints)
      : InputFile(file->name()),
        file_(std::move(file)),
        invocation_(invocation),
        decoder_(invocation.decoder()),
        hints_(std::move(hints)) {}

  std::string_view read() override {
    std::string_view piece = next();
    if (!is_decided_ && !decoder_.named() && is_valid_utf8(piece)) {
      // ASCII tells nothing yet, unless it has the zero bytes of UTF-16.
      is_decided_ = !is_ascii(piece) || piece.find('\0') != std::string_view::npos;
    } else if (!is_decided_) {
      piece = sample_from(piece);
      decide();
    }
    if (!converter_) return piece;
    text_.clear();
    for (convert(piece); text_.empty() && !has_ended_;) convert(next());
    return text_;
  }

 private:
  std::string_view next() {
    const std::string_view piece = has_ended_ ? std::string_view() : file_->read();
    has_ended_ = piece.empty();
    return piece;
  }

  /// The piece with enough after it to guess by, and to show a byte-order mark.
  std::string_view sample_from(std::string_view piece) {
    for (sample_ = piece; !has_ended_ && sample_.size() < piece.size() + guess_sample_size;)
      sample_ += next();
    return sample_;
  }

  void decide() {
    is_decided_ = true;
    if (decoder_.named()) {
      if (!has_byte_order_mark(sample_)) converter_ = decoder_.named_converter();
      return;
    }
    // The sample may end within a character of UTF-8.
    std::string_view whole = sample_;
    while (!has_ended_ && is_continuation_byte(whole.back()) && whole.size() + 3 > sample_.size())
      whole.remove_suffix(1);
    if (!has_ended_) whole.remove_suffix(1);
    if (!needs_guess(whole)) return;
    const EncodingGuess guess = guess_encodings(whole, decoder_.converters(), hints_).front();
    if (guess.is_default()) return;
    converter_ = decoder_.converters()(std::string(guess.encoding->iconv_name));
    if (guess.encoding != hints_.likely)
      invocation_.report({encoding_note(guess.encoding->title, {})}, Source(name(), ""));
  }

  void convert(std::string_view piece) {
    const std::string joined = std::exchange(unfinished_, {}).append(piece);
    std::string_view rest = joined;
    const StrayByte stray = convert_piece(*converter_, rest, has_ended_, text_);
    unfinished_ = rest;
    // After a guess, the parser reports such a byte as an unknown token.
    if (!decoder_.named()) return;
    if (stray.exists()) {
      invocation_.adopt_source({name(), text_, position_});
      throw Failure(decoder_.refusal_of(stray));
    }
    position_ = position_.after(text_);
  }

  std::unique_ptr<InputFile> file_;
  Invocation& invocation_;
  const FileDecoder& decoder_;
  EncodingHints hints_;
  bool is_decided_ = false;
  bool has_ended_ = false;
  /// Null where the bytes pass as they are.
  std::unique_ptr<Converter> converter_;
  std::string sample_;
  std::string unfinished_;
  std::string text_;
  /// Of the start of `text_`.
  Position position_;
};

}  // namespace

std::unique_ptr<InputFile> converted_input(std::unique_ptr<InputFile> file, Invocation& invocation,
                                           const Grammar& grammar, bool is_source_text) {
  if (is_source_text && !invocation.decoder().named() && characters_of(grammar).empty())
    return file;
  return std::make_unique<ConvertedInput>(std::move(file), invocation,
                                          invocation.hints_from(grammar));
}

}  // namespace parsegen::commands
