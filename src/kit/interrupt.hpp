#pragma once

#include <array>
#include <csignal>

#include "seriatim/errors.hpp"

namespace seriatim::kit {

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

/// While one lives, SIGINT and SIGTERM unwind the run, so that learners and draft files are gone before the program
/// is. Its destructor then lets the signal take its course. SIGPIPE is ignored: a learner may close its input.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  static constexpr std::array kSignals = {SIGINT, SIGTERM, SIGPIPE};

  std::array<struct sigaction, kSignals.size()> previous_{};
};

void throw_if_interrupted();

}  // namespace seriatim::kit
