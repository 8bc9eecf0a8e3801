#pragma once

#include <chrono>
#include <string>

namespace seriatim::cli {

/// One line on standard error that rewrites itself, and is gone at the end. Silent unless that is a terminal.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  [[nodiscard]] bool enabled() const { return enabled_; }
  /// True a few times a second, and never in a short run.
  [[nodiscard]] bool due() const;
  void show(const std::string& text);
  void clear();

 private:
  bool enabled_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace seriatim::cli
