#include "kit/process/keeper.hpp"

#include <fcntl.h>
#include <sys/select.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#include <sys/syscall.h>
#endif

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

namespace seriatim::kit {
namespace {

constexpr int kLine = 3;

void send_note(int line, KeeperNote::Kind kind, int number) {
  const KeeperNote note{kind, number};
  [[maybe_unused]] const ssize_t sent = write(line, &note, sizeof note);  // the kit may be gone
}

[[noreturn]] void give_up(int line) {
  send_note(line, KeeperNote::Kind::kCannotStart, errno);
  _exit(1);
}

/// Leaves only these four open, as 0 to 3. A stray copy of another learner's pipe would hide its end.
void keep_only(const KeeperDescriptors& descriptors) {
  std::array sources = {descriptors.input, descriptors.output, descriptors.errors, descriptors.line};
  for (int& source : sources) {
    source = fcntl(source, F_DUPFD, kLine + 1);
    if (source < 0) give_up(descriptors.line);
  }
  for (int target = 0; target <= kLine; ++target) dup2(sources[target], target);
  fcntl(kLine, F_SETFD, FD_CLOEXEC);
#ifdef SYS_close_range
  if (syscall(SYS_close_range, kLine + 1, ~0U, 0) == 0) return;
#endif
  for (long other = std::min(sysconf(_SC_OPEN_MAX), 65536L); other > kLine; --other) close(static_cast<int>(other));
}

[[noreturn]] void become_learner(char* const* command, const Life& life, const KeeperDescriptors& descriptors) {
  setpgid(0, 0);
  send_note(descriptors.line, KeeperNote::Kind::kStarted, getpid());
  for (const int signal : {SIGPIPE, SIGCHLD}) std::signal(signal, SIG_DFL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (command[0] != nullptr) {
    keep_only(descriptors);
    execvp(command[0], command);
    give_up(kLine);
  }
  // A function keeps its program's open files, and what it prints cannot spoil the protocol.
  for (const int end : descriptors.kits_ends) close(end);
  close(descriptors.line);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) dup2(descriptors.errors, stream);
  _exit(life(descriptors.input, descriptors.output));
}

/// Leaves the learner unreaped, so that its id, which names its group, cannot pass to another process.
void wait_for_end_or_hang_up(pid_t learner) {
  sigset_t all_but_child;
  sigfillset(&all_but_child);
  sigdelset(&all_but_child, SIGCHLD);
  while (true) {
    siginfo_t ended = {};
    waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
    if (ended.si_pid == learner) return;
    if (ended.si_pid != 0) {
      waitpid(ended.si_pid, nullptr, 0);
      continue;
    }
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(kLine, &readable);
    if (pselect(kLine + 1, &readable, nullptr, nullptr, nullptr, &all_but_child) >= 0 || errno != EINTR) return;
  }
}

/// Orphans are handed to the keeper, so each call takes one generation. Returns whether it found any.
bool kill_own_children() {
  std::array<char, 4096> list{};
  const int file = open("/proc/thread-self/children", O_RDONLY);
  const ssize_t length = read(file, list.data(), list.size());
  close(file);
  bool found = false;
  pid_t child = 0;
  for (ssize_t index = 0; index < length; ++index) {
    if (list[index] != ' ') {
      child = (child * 10) + (list[index] - '0');
      continue;
    }
    // waitpid() vouches that the number is that of our own child.
    const pid_t state = waitpid(child, nullptr, WNOHANG);
    if (state == child || (state == 0 && kill(child, SIGKILL) == 0 && waitpid(child, nullptr, 0) == child))
      found = true;
    child = 0;
  }
  return found;
}

}  // namespace

void keep(char* const* command, const Life& life, const KeeperDescriptors& descriptors) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, nullptr);
  std::signal(SIGCHLD, [](int) {});
  setsid();
#ifdef __linux__
  prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif

  const pid_t learner = fork();
  if (learner < 0) give_up(descriptors.line);
  if (learner == 0) become_learner(command, life, descriptors);
  setpgid(learner, learner);
  keep_only(descriptors);
  for (int stream = 0; stream < kLine; ++stream) close(stream);

  wait_for_end_or_hang_up(learner);
  kill(-learner, SIGKILL);
  kill(learner, SIGKILL);
  int status = 0;
  waitpid(learner, &status, 0);
  while (kill_own_children()) {
  }
  send_note(kLine, KeeperNote::Kind::kEnded, status);
  _exit(0);
}

}  // namespace seriatim::kit
