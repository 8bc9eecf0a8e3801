#pragma once

#include <array>
#include <csignal>

#include "seriatim/errors.hpp"

namespace seriatim {

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

inline constexpr std::array kStopSignals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGPIPE};

/// While one lives, this thread takes no signal to stop. It changes no handler, so a library may use it.
class SignalPause {
 public:
  SignalPause();
  SignalPause(const SignalPause&) = delete;
  SignalPause& operator=(const SignalPause&) = delete;
  ~SignalPause();

 private:
  sigset_t previous_{};
};

/// For the command alone, and one at a time, since it changes the handlers of the whole process.
///
/// While it lives, a signal to stop is only noted, so that the program can first put things in order. Its destructor
/// then lets the signal take its course. A signal that was ignored stays so. SIGPIPE becomes an error of the write.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

 private:
  std::array<struct sigaction, kStopSignals.size()> previous_{};
};

void throw_if_interrupted();

}  // namespace seriatim
