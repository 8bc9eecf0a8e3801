#include "wire/line_reader.hpp"

#include <algorithm>
#include <istream>
#include <utility>

#include "model/text.hpp"

namespace seriatim::wire {
namespace {

constexpr std::size_t kLeastChunk = std::size_t{1} << 11;
constexpr std::size_t kMostChunk = std::size_t{1} << 16;

std::size_t read_available(std::istream& in, std::span<char> room) {
  // get() waits for one byte, and readsome() takes only what came with it.
  if (!in.get(room.front())) return 0;
  return 1 + static_cast<std::size_t>(in.readsome(room.data() + 1, std::ssize(room) - 1));
}

}  // namespace

LineReader::LineReader(Source source, std::string name, std::size_t longest_line)
    : source_(std::move(source)), name_(std::move(name)), longest_line_(longest_line) {}

LineReader::LineReader(std::istream& in, std::string name, std::size_t longest_line)
    : LineReader([&in](std::span<char> room) { return read_available(in, room); }, std::move(name), longest_line) {}

std::string_view LineReader::pending() const { return std::string_view(buffer_).substr(begin_, end_ - begin_); }

std::optional<std::string_view> LineReader::next() {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  while (std::optional<std::string_view> line = next_even_if_blank()) {
    if (line_number_ == 1 && line->starts_with(kByteOrderMark)) line->remove_prefix(kByteOrderMark.size());
    const std::size_t last = line->find_last_not_of(" \t\r");
    if (last != std::string_view::npos) return line->substr(0, last + 1);
  }
  return std::nullopt;
}

std::optional<std::string_view> LineReader::next_even_if_blank() {
  std::size_t length = 0;
  do {
    length = std::min(pending().find('\n', length), pending().size());
  } while (length == pending().size() && length <= longest_line_ && fill());
  if (pending().empty()) return std::nullopt;
  ++line_number_;
  if (length > longest_line_) {
    throw InputError(name_, line_number_, 0, concat("the line is longer than the limit of ", longest_line_, " bytes"));
  }
  const std::string_view line = pending().substr(0, length);
  begin_ = std::min(begin_ + length + 1, end_);
  return line;
}

bool LineReader::fill() {
  if (begin_ > 0) {
    std::ranges::copy(pending(), buffer_.begin());
    end_ -= std::exchange(begin_, 0);
  }
  const std::size_t chunk = std::clamp(2 * buffer_.size(), kLeastChunk, kMostChunk);
  if (buffer_.size() < end_ + chunk) buffer_.resize(end_ + chunk);
  const std::size_t received = source_({buffer_.data() + end_, chunk});
  end_ += received;
  return received > 0;
}

}  // namespace seriatim::wire
