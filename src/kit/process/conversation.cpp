#include "kit/process/conversation.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "model/text.hpp"
#include "system/interrupt.hpp"
#include "text/printable.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;
using Speaker = Exchanges::Speaker;
using namespace std::chrono_literals;

constexpr Milliseconds kSlice = 50ms;
constexpr std::size_t kLongestLine = wire::LineReader::kLongestLine;

std::string describe_end(int status) {
  if (WIFEXITED(status)) return concat("exited with status ", WEXITSTATUS(status));
  return concat("was killed by signal ", WTERMSIG(status), " (", strsignal(WTERMSIG(status)), ')');
}

bool meant_as_message(std::string_view line) {
  const std::string_view text = line.substr(line.find_first_not_of(" \t\r"));
  return text.starts_with('{') && text.find("type") != std::string_view::npos;
}

}  // namespace

std::string in_seconds(Milliseconds duration) { return (Value(duration.count()) / 1000).to_decimal(); }

bool Conversation::Patience::exhausted(const Child& child) {
  const Clock::time_point now = Clock::now();
  waited_ += std::min<Clock::duration>(now - std::exchange(last_call_, now), 2 * kSlice);
  if (waited_ < std::min<Clock::duration>(kSlice, limit_)) return false;
  if (!starved_before_) starved_before_ = child.time_starved();
  if (waited_ < limit_) return false;
  return waited_ - (child.time_starved() - *starved_before_) >= limit_ || waited_ >= kMostStretch * limit_;
}

void Conversation::begin(const Haste& haste, std::function<void()> watch) {
  if (fresh()) {
    child_.emplace(program_->launch);
    lines_.emplace([this](std::span<char> room) { return await_output(room); }, "the learner's output", kLongestLine);
    has_spoken_ = false;
  }
  haste_ = haste;
  watch_ = std::move(watch);
  exchanges_ = {};
}

void Conversation::say(std::string_view line) {
  exchanges_.add(Speaker::kOracle, line);
  child_->send(line);
}

std::string_view Conversation::hear_line() {
  patience_ = Patience(time_limit());
  std::optional<std::string_view> line;
  try {
    line = lines_->next();
  } catch (const InputError& error) {
    if (lines_->pending().size() <= kLongestLine) throw;
    exchanges_.add(Speaker::kLearner, lines_->pending());
    throw Foul(Verdict::kProtocolError, "length", error.what());
  }
  std::atomic<Clock::duration>& slowest = has_spoken_ ? program_->slowest : program_->slowest_start;
  if (patience_.waited() > slowest.load()) slowest = patience_.waited();
  if (!line) foul_for_ending();
  if (!std::exchange(has_spoken_, true)) program_->has_spoken = true;
  exchanges_.add(Speaker::kLearner, *line);
  return *line;
}

Outcome Conversation::failed(const Finding& finding, bool ready) {
  if (!ready) child_->stop();
  Outcome outcome;
  outcome.finding = finding;
  outcome.exchanges = exchanges_;
  outcome.diagnostics = child_->error_tail();
  if (!ready) restart();
  return outcome;
}

std::optional<std::string> Conversation::finish() {
  if (fresh()) return std::nullopt;
  child_->send(wire::to_line(wire::End{}));
  child_->close_input();
  await_end(std::min<Milliseconds>(program_->timeouts.message, 2s));
  const std::optional<int> status = child_->status();
  restart();
  if (!status) return "the learner did not exit after the end message, and was stopped";
  if (*status != 0) return concat("the learner ", describe_end(*status), " after the end message");
  return std::nullopt;
}

Milliseconds Conversation::time_limit() const {
  const Milliseconds full = program_->timeouts.message + (has_spoken_ ? 0ms : program_->timeouts.startup);
  if (!haste_.impatient) return full;
  const Clock::duration usual = program_->slowest.load() + (has_spoken_ ? 0ms : program_->slowest_start.load());
  return std::min(full, 200ms + std::chrono::ceil<Milliseconds>(3 * usual));
}

std::size_t Conversation::await_output(std::span<char> room) {
  while (child_->output_open()) {
    throw_if_interrupted();
    program_->launch.host.listen();
    if (haste_.expired()) throw OutOfTime();
    if (watch_) watch_();
    const std::size_t received = child_->receive(room, kSlice);
    const bool exhausted = patience_.exhausted(*child_);
    // A line that is complete by now counts as in time; blank lines and scraps do not stop the clock.
    const std::string_view text(room.data(), received);
    const std::size_t line_end = text.rfind('\n');
    const bool said_something = line_end != std::string_view::npos && text.find_first_not_of(" \t\r\n") < line_end;
    if (exhausted && !said_something) foul_for_silence();
    if (received > 0) return received;
  }
  return 0;
}

/// Returns the start of what it wrote meanwhile.
std::string Conversation::await_end(Milliseconds limit) {
  std::array<char, 4096> room{};
  std::string written;
  for (Patience patience(limit); !child_->status() || child_->output_open();) {
    throw_if_interrupted();
    const std::size_t received = child_->receive(room, kSlice);
    if (written.empty()) written.assign(room.data(), received);
    if (patience.exhausted(*child_)) break;
  }
  return written;
}

void Conversation::foul_for_reading(std::string_view line, const InputError& error) {
  if (dynamic_cast<const wire::ImpossibleAgent*>(&error) != nullptr) {
    throw Foul(Verdict::kIllegalQuery, "", error.what());
  }
  if (!child_->output_open()) foul_for_ending();  // it died in the middle of the line
  if (meant_as_message(line)) throw Foul(Verdict::kProtocolError, "syntax", error.what());
  throw Foul(Verdict::kProtocolError, "syntax",
             concat(lines_->name(), ':', lines_->line_number(), ": ", excerpt(line, 80),
                    " is no message. Standard output is for messages alone: print anything else to standard error"));
}

void Conversation::foul_for_ending() {
  await_end(std::min<Milliseconds>(time_limit(), 2s));
  const std::string how = child_->status() ? describe_end(*child_->status()) : "closed its standard output";
  throw Foul(
      Verdict::kCrash, how,
      concat("the learner ", how, program_->has_spoken ? " before it gave a result" : " before its first message"));
}

void Conversation::foul_for_silence() {
  const Milliseconds extra = time_limit() - program_->timeouts.message;
  const std::string grace = extra > 0ms ? concat(" (and ", in_seconds(extra), " s to start)") : "";
  throw Foul(Verdict::kTimeout, "",
             concat("no message came within ", in_seconds(std::min(time_limit(), program_->timeouts.message)), " s",
                    grace, guess_why_silent()));
}

std::string Conversation::guess_why_silent() {
  std::string slow_start =
      program_->has_spoken ? "" : ". If the learner is slow to start, allow for that with --startup";
  if (child_->input_backed_up()) return ", and the learner is not reading its input" + slow_start;
  if (lines_->pending().find_first_not_of(" \t\r\n") != std::string_view::npos) {
    return concat(": no line feed followed ", excerpt(lines_->pending(), 80));
  }
  if (haste_.impatient) return slow_start;
  // Most runtimes empty their buffers when the end of the input makes the program exit.
  child_->close_input();
  const std::string late = await_end(500ms);
  if (!late.starts_with('{')) return slow_start;
  return concat(", but ", excerpt(late.substr(0, late.find('\n')), 80),
                " came once its input was closed: does the learner flush after each line?",
                program_->has_spoken ? "" : " If it is only slow to start, allow for that with --startup");
}

}  // namespace seriatim::kit
