#pragma once

#include <array>
#include <csignal>

#include "seriatim/errors.hpp"

namespace seriatim {

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

/// While one lives, a signal to stop is only noted, so that the program can first put things in order. Its destructor
/// then lets the signal take its course. A signal that was ignored stays so. SIGPIPE becomes an error of the write.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  static constexpr std::array kSignals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGPIPE};

  std::array<struct sigaction, kSignals.size()> previous_{};
};

void throw_if_interrupted();

}  // namespace seriatim
