#include "kit/interrupt.hpp"

#include <atomic>

namespace seriatim::kit {
namespace {

std::atomic<int> received_signal = 0;

void remember(int signal) { received_signal = signal; }

}  // namespace

InterruptGuard::InterruptGuard() {
  for (std::size_t index = 0; index < kSignals.size(); ++index) {
    struct sigaction action = {};
    action.sa_handler = kSignals[index] == SIGPIPE ? SIG_IGN : remember;
    sigaction(kSignals[index], &action, &previous_[index]);
  }
}

InterruptGuard::~InterruptGuard() {
  for (std::size_t index = 0; index < kSignals.size(); ++index) sigaction(kSignals[index], &previous_[index], nullptr);
  if (const int signal = received_signal; signal != 0) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

void throw_if_interrupted() {
  if (received_signal != 0) throw Interrupted();
}

}  // namespace seriatim::kit
