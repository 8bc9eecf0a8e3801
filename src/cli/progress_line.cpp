#include "cli/progress_line.hpp"

#include <unistd.h>

#include <iostream>

namespace seriatim::cli {
namespace {

constexpr std::chrono::milliseconds kPause(250);
constexpr const char* kEraseLine = "\r\033[K";

}  // namespace

ProgressLine::ProgressLine() : enabled_(isatty(STDERR_FILENO) != 0), next_(std::chrono::steady_clock::now() + kPause) {}

bool ProgressLine::due() const { return enabled_ && std::chrono::steady_clock::now() >= next_; }

void ProgressLine::show(const std::string& text) {
  if (!enabled_) return;
  std::cerr << kEraseLine + text << std::flush;
  shown_ = true;
  next_ = std::chrono::steady_clock::now() + kPause;
}

void ProgressLine::clear() {
  if (shown_) std::cerr << kEraseLine << std::flush;
  shown_ = false;
}

}  // namespace seriatim::cli
