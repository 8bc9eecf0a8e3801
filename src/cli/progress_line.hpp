#pragma once

#include <chrono>
#include <functional>
#include <string>

namespace seriatim::cli {

/// One line on standard error that rewrites itself, and is gone at the end. Silent unless that is a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  /// Shows a few of its texts a second, and none in a short run. Empty if the line is silent.
  std::function<void(const std::string&)> listener();
  void clear();

 private:
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace seriatim::cli
