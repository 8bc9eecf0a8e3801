#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace seriatim::wire {

/// Splits a stream into lines in bounded memory, and never waits for more than the line that it returns.
class LineReader {
 public:
  /// Waits for at least one byte, stores what there is and returns how many; 0 is the end.
  using Source = std::function<std::size_t(std::span<char>)>;

  static constexpr std::size_t kLongestLine = std::size_t{16} << 20;

  /// `name` is what errors call the stream.
  LineReader(Source source, std::string name, std::size_t longest_line = kLongestLine);
  LineReader(std::istream& in, std::string name, std::size_t longest_line = kLongestLine);

  /// The next line that is not blank, without its line end, valid until the next call; nothing at the end. The last
  /// line needs no line feed. Throws InputError for a line that is too long.
  std::optional<std::string_view> next();
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Of the line last returned or refused, from 1.
  [[nodiscard]] std::size_t line_number() const { return line_number_; }
  /// What has arrived but has not been returned.
  [[nodiscard]] std::string_view pending() const;

 private:
  std::optional<std::string_view> next_even_if_blank();
  bool fill();

  Source source_;
  std::string name_;
  std::size_t longest_line_;
  std::string buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  std::size_t line_number_ = 0;
};

}  // namespace seriatim::wire
