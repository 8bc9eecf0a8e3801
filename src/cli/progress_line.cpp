#include "cli/progress_line.hpp"

#include <unistd.h>

#include <iostream>

namespace seriatim::cli {
namespace {

constexpr std::chrono::milliseconds kPause(250);
constexpr const char* kEraseLine = "\r\033[K";

}  // namespace

ProgressLine::ProgressLine() : next_(std::chrono::steady_clock::now() + kPause) {}

std::function<void(const std::string&)> ProgressLine::listener() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [this](const std::string& text) {
    if (std::chrono::steady_clock::now() < next_) return;
    std::cerr << kEraseLine + text << std::flush;
    shown_ = true;
    next_ = std::chrono::steady_clock::now() + kPause;
  };
}

void ProgressLine::clear() {
  if (shown_) std::cerr << kEraseLine << std::flush;
  shown_ = false;
}

}  // namespace seriatim::cli
