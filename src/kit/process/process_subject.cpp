#include "kit/process/process_subject.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cstring>

#include "check/conformance/referee.hpp"
#include "kit/process/child.hpp"
#include "model/text.hpp"
#include "system/interrupt.hpp"
#include "text/printable.hpp"
#include "wire/line_reader.hpp"
#include "wire/message.hpp"

namespace seriatim::kit {
namespace {

using conformance::Foul;
using Speaker = Exchanges::Speaker;
using namespace std::chrono_literals;

constexpr Milliseconds kSlice = 50ms;
constexpr std::size_t kLongestLine = std::size_t{1} << 20;

/// The time that a learner has for one message. Time in which a busy machine did not let it run is not counted, up
/// to a point, and neither is time in which the kit itself stood still.
class Patience {
 public:
  explicit Patience(Clock::duration limit = {}) : limit_(limit) {}

  /// To be called at least once a slice.
  bool exhausted(const Child& child) {
    const Clock::time_point now = Clock::now();
    waited_ += std::min<Clock::duration>(now - std::exchange(last_call_, now), 2 * kSlice);
    if (waited_ < std::min<Clock::duration>(kSlice, limit_)) return false;
    if (!starved_before_) starved_before_ = child.time_starved();
    if (waited_ < limit_) return false;
    return waited_ - (child.time_starved() - *starved_before_) >= limit_ || waited_ >= kMostStretch * limit_;
  }

  [[nodiscard]] Clock::duration waited() const { return waited_; }

 private:
  static constexpr int kMostStretch = 4;

  Clock::duration limit_;
  Clock::duration waited_ = {};
  Clock::time_point last_call_ = Clock::now();
  std::optional<std::chrono::nanoseconds> starved_before_;
};

std::string describe_end(int status) {
  if (WIFEXITED(status)) return concat("exited with status ", WEXITSTATUS(status));
  return concat("was killed by signal ", WTERMSIG(status), " (", strsignal(WTERMSIG(status)), ')');
}

struct Setup {
  std::vector<std::string> command;
  testing::Budget budget;
  Timeouts timeouts;
  /// About the longest that any of the processes has taken over a message.
  std::atomic<Clock::duration> slowest = {};
};

class ProcessSubject final : public Subject {
 public:
  explicit ProcessSubject(std::shared_ptr<Setup> setup) : setup_(std::move(setup)) {}

  Outcome examine(const Instance& instance, const Haste& haste) override {
    if (fresh()) start();
    haste_ = haste;
    exchanges_ = {};
    conformance::Referee referee(instance, setup_->budget);
    Outcome outcome;
    try {
      referee.judge(converse(referee));
    } catch (const Foul& foul) {
      outcome = {.finding = foul.finding(), .exchanges = exchanges_};
      // Only a learner that gave a result is ready for another instance.
      if (!foul.finding().returned) child_->stop();
      outcome.diagnostics = child_->error_tail();
      if (!foul.finding().returned) restart();
    } catch (...) {
      restart();
      throw;
    }
    outcome.queries = referee.query_count();
    return outcome;
  }

  [[nodiscard]] bool fresh() const override { return !child_; }
  void restart() override { child_.reset(); }

  std::optional<std::string> finish() override {
    if (fresh()) return std::nullopt;
    child_->send(wire::to_line(wire::End{}));
    child_->close_input();
    await_end(std::min<Milliseconds>(setup_->timeouts.message, 2s));
    const std::optional<int> status = child_->status();
    restart();
    if (!status) return "the learner did not exit after the end message, and was stopped";
    if (*status != 0) return concat("the learner ", describe_end(*status), " after the end message");
    return std::nullopt;
  }

 private:
  void start() {
    child_.emplace(setup_->command);
    lines_.emplace([this](std::span<char> room) { return await_output(room); }, "the learner's output", kLongestLine);
    has_spoken_ = false;
  }

  Sequence converse(conformance::Referee& referee) {
    say(wire::Start{referee.truth().agent_count(), referee.truth().item_count()});
    while (true) {
      const wire::Message message = hear();
      if (const auto* query = std::get_if<wire::Query>(&message)) {
        say(referee.query(query->agent, query->after));
      } else if (const auto* state = std::get_if<wire::State>(&message)) {
        referee.report(*state);
      } else if (const auto* result = std::get_if<wire::Result>(&message)) {
        return result->sequence;
      } else {
        throw Foul(Verdict::kProtocolError, "type",
                   concat("expected a query, a state or a result, but only the oracle sends '",
                          wire::type_name(message), "'"));
      }
    }
  }

  void say(const wire::Message& message) {
    const std::string line = wire::to_line(message);
    exchanges_.add(Speaker::kOracle, line);
    child_->send(line);
  }

  wire::Message hear() {
    const std::optional<std::string_view> line = hear_line();
    if (!line) foul_for_ending();
    exchanges_.add(Speaker::kLearner, *line);
    try {
      return wire::parse(*line, lines_->name(), lines_->line_number());
    } catch (const wire::ImpossibleAgent& error) {
      throw Foul(Verdict::kIllegalQuery, "", error.what());
    } catch (const InputError& error) {
      if (!child_->output_open()) foul_for_ending();  // it died in the middle of the line
      throw Foul(Verdict::kProtocolError, "syntax", error.what());
    }
  }

  std::optional<std::string_view> hear_line() {
    patience_ = Patience(time_limit());
    try {
      const std::optional<std::string_view> line = lines_->next();
      if (patience_.waited() > setup_->slowest.load()) setup_->slowest = patience_.waited();
      has_spoken_ = true;
      return line;
    } catch (const InputError& error) {
      if (lines_->pending().size() <= kLongestLine) throw;
      exchanges_.add(Speaker::kLearner, lines_->pending());
      throw Foul(Verdict::kProtocolError, "length", error.what());
    }
  }

  [[nodiscard]] Milliseconds time_limit() const {
    const Milliseconds full = setup_->timeouts.message + (has_spoken_ ? 0ms : setup_->timeouts.startup);
    if (!haste_.impatient) return full;
    return std::min(full, 200ms + std::chrono::ceil<Milliseconds>(3 * setup_->slowest.load()));
  }

  std::size_t await_output(std::span<char> room) {
    while (child_->output_open()) {
      throw_if_interrupted();
      if (haste_.expired()) throw OutOfTime();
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
  std::string await_end(Milliseconds limit) {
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

  [[noreturn]] void foul_for_ending() {
    await_end(std::min<Milliseconds>(time_limit(), 2s));
    const std::string how = child_->status() ? describe_end(*child_->status()) : "closed its standard output";
    throw Foul(Verdict::kCrash, how, concat("the learner ", how, " before it gave a result"));
  }

  [[noreturn]] void foul_for_silence() {
    throw Foul(Verdict::kTimeout, "", concat("no message came within ", in_seconds(time_limit()), " s", guess_why()));
  }

  std::string guess_why() {
    if (child_->input_backed_up()) return ", and the learner is not reading its input";
    if (lines_->pending().find_first_not_of(" \t\r\n") != std::string_view::npos) {
      return concat(": no line feed followed ", excerpt(lines_->pending(), 80));
    }
    if (haste_.impatient) return "";
    // Most runtimes empty their buffers when the end of the input makes the program exit.
    child_->close_input();
    const std::string late = await_end(500ms);
    if (!late.starts_with('{')) return "";
    return concat(", but ", excerpt(late.substr(0, late.find('\n')), 80),
                  " came once its input was closed: does the learner flush after each line?");
  }

  std::shared_ptr<Setup> setup_;
  std::optional<Child> child_;
  std::optional<wire::LineReader> lines_;
  bool has_spoken_ = false;
  Haste haste_;
  Patience patience_;
  Exchanges exchanges_;
};

}  // namespace

std::string in_seconds(Milliseconds duration) { return (Value(duration.count()) / 1000).to_decimal(); }

SubjectFactory processes(std::vector<std::string> command, const testing::Budget& budget, const Timeouts& timeouts) {
  const auto setup = std::make_shared<Setup>();
  setup->command = std::move(command);
  setup->budget = budget;
  setup->timeouts = timeouts;
  return [setup] { return std::make_unique<ProcessSubject>(setup); };
}

}  // namespace seriatim::kit
