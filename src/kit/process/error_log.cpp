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
  constexpr std::array<std::string_view, 7> kWords = {"error",  "exception", "panic", "fatal",
                                                      "assert", "abort",     "died"};
  if (line.starts_with(' ') || line.starts_with('\t')) return false;
  std::string lower(line.substr(0, kLongestMessage));
  std::ranges::transform(lower, lower.begin(), [](unsigned char letter) { return std::tolower(letter); });
  return std::ranges::any_of(kWords, [&](std::string_view word) {
    const std::size_t place = lower.find(word);
    return place != std::string::npos && (lower.find(' ', place) != std::string::npos || lower.ends_with(word));
  });
}

}  // namespace

std::string last_errors(std::string_view text, std::size_t most_bytes, std::size_t most_lines) {
  std::vector<std::size_t> starts;
  for (std::size_t start = 0; start < text.size(); start = std::min(text.find('\n', start), text.size()) + 1) {
    starts.push_back(start);
  }
  const auto line_at = [&](std::size_t start) { return text.substr(start, text.find('\n', start) - start); };
  const std::size_t first_line = starts.size() > most_lines ? starts[starts.size() - most_lines] : 0;
  const std::size_t cut = std::max(first_line, text.size() - std::min(text.size(), most_bytes));
  const auto message =
      std::find_if(starts.rbegin(), starts.rend(), [&](std::size_t start) { return states_an_error(line_at(start)); });
  if (message == starts.rend() || *message >= cut) return std::string(text.substr(cut));

  std::string_view headline = line_at(*message);
  // Rust says why on the next line.
  if (headline.ends_with(':') && message != starts.rbegin()) {
    headline = text.substr(*message, headline.size() + 1 + line_at(message[-1]).size());
  }
  const std::string lead = concat(headline.substr(0, kLongestMessage), "\n...\n");
  // From the start of a line, since the end of a frame could pass for a message.
  const auto rest =
      std::ranges::lower_bound(starts, std::max(cut, text.size() - std::min(text.size(), most_bytes - lead.size())));
  return rest == starts.end() ? lead : concat(lead, text.substr(*rest));
}

}  // namespace seriatim::kit
