#pragma once

#include <atomic>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kit/judge/subject.hpp"
#include "kit/process/child.hpp"
#include "wire/line_reader.hpp"
#include "wire/message.hpp"

namespace seriatim::kit {

struct Timeouts {
  /// For each message.
  Milliseconds message = std::chrono::seconds(5);
  /// On top of that, for the first message of a process.
  Milliseconds startup = std::chrono::seconds(5);
};

/// Such as "0.25".
std::string in_seconds(Milliseconds duration);

/// What all the processes of one learner share.
struct Program {
  Program(Launch how, const Timeouts& limits) : launch(std::move(how)), timeouts(limits) {}

  Launch launch;
  Timeouts timeouts;
  /// About the longest that any of the processes has taken over its first message, and over a later one.
  std::atomic<Clock::duration> slowest_start = {};
  std::atomic<Clock::duration> slowest = {};
  /// Whether any of them has written a line, which shows that the command does start.
  std::atomic<bool> has_spoken = false;
};

/// Lines to and from a learner's process, which is started when needed. After any exception but a Foul,
/// call restart().
class Conversation {
 public:
  explicit Conversation(std::shared_ptr<Program> program) : program_(std::move(program)) {}

  /// Opens the talk about one instance. `watch` is called whenever the learner is waited for, and may throw.
  void begin(const Haste& haste, std::function<void()> watch = {});
  /// `line` has its line feed.
  void say(std::string_view line);
  /// Valid until the next call. Throws Foul if none comes, OutOfTime, Interrupted, or InputError if nothing starts.
  std::string_view hear_line();
  /// `reader(line, file, line_number)` for the line just heard. Its InputError becomes the learner's Foul.
  auto read(std::string_view line, const auto& reader) {
    try {
      return reader(line, lines_->name(), lines_->line_number());
    } catch (const InputError& error) {
      foul_for_reading(line, error);
    }
  }
  /// The line as a result for `reader(line, file, line_number, table)`, or else as any other message.
  template <class Claim>
  std::variant<Claim, wire::Message> read_turn(std::string_view line, bool table,
                                               std::optional<Claim> (*reader)(std::string_view, const std::string&,
                                                                              std::size_t, bool)) {
    const auto read_result = [&](const auto&... place) { return reader(place..., table); };
    // A result without a sequence is no wire::Message, so it has to be looked for first.
    if (line.find(R"("matching")") != std::string_view::npos ||
        line.find(R"("infeasible")") != std::string_view::npos) {
      if (std::optional<Claim> claim = read(line, read_result)) return *std::move(claim);
    }
    wire::Message message = read(line, wire::parse);
    if (std::holds_alternative<wire::Result>(message)) return *read(line, read_result);
    return message;
  }
  /// The finding with the learner's last words. Ends the process unless it is `ready` for another instance.
  Outcome failed(const Finding& finding, bool ready);

  [[nodiscard]] bool fresh() const { return !child_; }
  [[nodiscard]] bool has_spoken() const { return has_spoken_; }
  /// See Child::time_starved().
  [[nodiscard]] Clock::duration time_starved() const { return child_->time_starved(); }
  void restart() { child_.reset(); }
  /// Sends the end message. Returns a remark if the learner does not then exit in good order.
  std::optional<std::string> finish();

 private:
  /// The time that a learner has for one message. Time in which a busy machine did not let it run is not counted, up
  /// to a point, and neither is time in which the kit itself stood still.
  class Patience {
   public:
    explicit Patience(Clock::duration limit) : limit_(limit) {}

    /// To be called at least once a slice.
    bool exhausted(const Child& child);
    [[nodiscard]] Clock::duration waited() const { return waited_; }

   private:
    Clock::duration limit_;
    Clock::duration waited_ = {};
    Clock::time_point last_call_ = Clock::now();
    std::optional<std::chrono::nanoseconds> starved_before_;
  };

  [[nodiscard]] Milliseconds time_limit() const;
  std::size_t await_output(std::span<char> room);
  std::string await_end(Milliseconds limit);
  [[noreturn]] void foul_for_reading(std::string_view line, const InputError& error);
  [[noreturn]] void foul_for_ending();
  [[noreturn]] void foul_for_silence();
  std::string guess_why_silent();

  std::shared_ptr<Program> program_;
  std::optional<Child> child_;
  std::optional<wire::LineReader> lines_;
  bool has_spoken_ = false;
  Haste haste_;
  std::function<void()> watch_;
  Patience patience_{Clock::duration()};
  Exchanges exchanges_;
};

}  // namespace seriatim::kit
