#include "system/interrupt.hpp"

#include <atomic>

namespace seriatim {
namespace {

std::atomic<int> received_signal = 0;

void remember(int signal) {
  if (signal != SIGPIPE) received_signal = signal;
}

}  // namespace

SignalPause::SignalPause() {
  sigset_t stops;
  sigemptyset(&stops);
  for (const int signal : kStopSignals) sigaddset(&stops, signal);
  pthread_sigmask(SIG_BLOCK, &stops, &previous_);
}

SignalPause::~SignalPause() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

InterruptGuard::InterruptGuard() {
  struct sigaction noting = {};
  noting.sa_handler = remember;
  for (std::size_t index = 0; index < kStopSignals.size(); ++index) {
    sigaction(kStopSignals[index], nullptr, &previous_[index]);
    if (previous_[index].sa_handler != SIG_IGN) sigaction(kStopSignals[index], &noting, nullptr);
  }
}

InterruptGuard::~InterruptGuard() {
  for (std::size_t index = 0; index < kStopSignals.size(); ++index)
    sigaction(kStopSignals[index], &previous_[index], nullptr);
  if (const int signal = received_signal.exchange(0); signal != 0) std::raise(signal);
}

void throw_if_interrupted() {
  if (received_signal != 0) throw Interrupted();
}

}  // namespace seriatim
