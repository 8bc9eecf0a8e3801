// From bytes to text.
#pragma once

#include <iconv.h>

#include "read/source.hpp"

namespace seriatim::reading {

/// From one encoding to UTF-8.
class Converter {
 public:
  explicit Converter(const std::string& encoding) : state_(iconv_open("UTF-8", encoding.c_str())) {}
  Converter(const Converter&) = delete;
  ~Converter() { is_open() && iconv_close(state_); }

  [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(state_) != -1; }
  /// Moves whole characters from `bytes` to `text`. False at one that is broken, or that the `last` bytes cut short.
  bool take(std::string& bytes, std::string& text, bool last);

 private:
  iconv_t state_;
};

/// How many bytes from the start are valid UTF-8.
std::size_t utf8_length(std::string_view bytes);
/// Whether the bytes that break UTF-8 are strays among characters that keep to it.
bool is_mostly_utf8(std::string_view bytes);
/// The byte as Windows-1252 has it, or else U+FFFD, in UTF-8.
std::string western_character(char byte);

struct CodePage {
  std::string name;     ///< for iconv
  std::string example;  ///< the first word that is not ASCII, decoded
  /// The words read well in it, and are enough to tell.
  bool sure = false;
};

/// `likely`, unless it is empty, is tried first.
CodePage guess_code_page(std::string_view bytes, const std::string& likely);

/// Turns a file's bytes, piece by piece, into valid UTF-8 with \n for every kind of line end. It goes by a
/// byte-order mark, then --encoding, then the zero bytes of UTF-16; other text is UTF-8, or else in the code page that
/// its words suggest.
class Decoder {
 public:
  /// `likely` is the code page of a file that came with this one, if it had one.
  Decoder(const Input& input, const Source& source, std::string likely = {});

  /// The first bytes, and all of them, as they are: for a file that is not text. Use before any decoding.
  [[nodiscard]] std::string_view first_bytes() const { return raw_; }
  std::string all_bytes();

  /// The piece that next() will return.
  std::string_view peek();
  /// Valid until the next call; empty at the end.
  std::string_view next();
  std::string all_text();

 private:
  void read_more();
  void choose_encoding();
  void convert_from(const std::string& encoding);
  void decode_piece();
  void take_utf8();
  void judge_broken_utf8();
  void append(std::string_view text);

  const Input& input_;
  const Source& source_;
  std::string likely_;
  std::optional<Converter> converter_;
  std::string encoding_;  // empty while it is only presumed to be UTF-8
  std::string raw_;
  std::string piece_;
  std::size_t bytes_read_ = 0;
  std::size_t line_ = 1;
  bool started_ = false;
  bool peeked_ = false;
  bool ended_ = false;
  bool after_return_ = false;
  bool seen_utf8_ = false;
  bool has_strays_ = false;
};

}  // namespace seriatim::reading
