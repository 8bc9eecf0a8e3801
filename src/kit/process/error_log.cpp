#include "kit/process/error_log.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <vector>

#include "model/text.hpp"

namespace seriatim::kit {
namespace {

constexpr std::size_t kLongestMessage = 300;

/// A frame of a stack may have such a word too, but it is indented, or has no space after the word.
bool states_an_error(std::string_view line) {
  constexpr std::array<std::string_view, 8> kWords = {"error",  "exception", "panic", "fatal",
                                                      "assert", "abort",     "died",  "terminate"};
  if (line.starts_with(' ') || line.starts_with('\t')) return false;
  std::string lower(line.substr(0, kLongestMessage));
  std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
  return std::ranges::any_of(kWords, [&](std::string_view word) {
    const std::size_t place = lower.find(word);
    return place != std::string::npos && (lower.find(' ', place) != std::string::npos || lower.ends_with(word));
  });
}

std::vector<std::size_t> line_starts(std::string_view text) {
  std::vector<std::size_t> starts;
  for (std::size_t start = 0; start < text.size(); start = std::min(text.find('\n', start), text.size()) + 1) {
    starts.push_back(start);
  }
  return starts;
}

}  // namespace

std::string_view error_message(std::string_view text) {
  const auto line_at = [&](std::size_t start) { return text.substr(start, text.find('\n', start) - start); };
  const std::vector<std::size_t> starts = line_starts(text);
  const auto found =
      std::find_if(starts.rbegin(), starts.rend(), [&](std::size_t start) { return states_an_error(line_at(start)); });
  if (found == starts.rend()) return {};
  std::size_t length = line_at(*found).size();
  // Rust and C++ say why on the next line.
  if (found != starts.rbegin() && (line_at(*found).ends_with(':') || line_at(found[-1]).starts_with("  what()"))) {
    length += 1 + line_at(found[-1]).size();
  }
  return text.substr(*found, std::min(length, kLongestMessage));
}

std::string last_errors(std::string_view text, std::size_t most_bytes, std::size_t most_lines) {
  const std::vector<std::size_t> starts = line_starts(text);
  const std::size_t first_line = starts.size() > most_lines ? starts[starts.size() - most_lines] : 0;
  const auto cut_for = [&](std::size_t bytes) {
    return std::max(first_line, text.size() - std::min(text.size(), bytes));
  };
  const std::string_view tail = text.substr(cut_for(most_bytes));
  const std::string_view message = error_message(text);
  if (message.empty() || message.data() >= tail.data()) return std::string(tail);

  const std::string lead = concat(message, "\n...\n");
  // From the start of a line, since the end of a frame could pass for a message.
  const auto rest = std::ranges::lower_bound(starts, cut_for(most_bytes - lead.size()));
  return rest == starts.end() ? lead : concat(lead, text.substr(*rest));
}

}  // namespace seriatim::kit
