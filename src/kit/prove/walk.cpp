#include "kit/prove/walk.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <numeric>
#include <thread>

#include "check/conformance/referee.hpp"
#include "kit/prove/rerun.hpp"
#include "model/doubles.hpp"
#include "model/seats.hpp"

namespace seriatim::kit::prove {
namespace {

/// Jobs take the slices in turn. Once those run out, a busy job gives an idle one a part of its trail.
class Crew {
 public:
  Crew(const Size& size, const WalkOptions& options)
      : size_(size),
        options_(options),
        budget_(conformance::allowed_queries(
            options.budget, std::max(size.agents, std::reduce(size.seats.begin(), size.seats.end())))) {
    require_shape("a proof", size.game.with.more_agents ? 1 : size.agents, Seats(size.seats));
    // Where all values are 0, every ranking is possible.
    for (Slice& slice : slices_of(size, options.shard)) {
      tasks_.push_back({std::move(slice), Trail(Point(size.unknowns()))});
    }
    slices_ = static_cast<double>(tasks_.size());
  }

  Walk finish(std::span<const std::unique_ptr<Candidate>> candidates) && {
    std::vector<std::thread> helpers;
    keep_error([&] {
      for (const auto& candidate : candidates.subspan(1)) {
        helpers.emplace_back([this, &own = *candidate] { keep_error([&] { work(own); }); });
      }
      work(*candidates.front());
    });
    for (std::thread& helper : helpers) helper.join();
    if (error_) std::rethrow_exception(error_);
    if (!ended() && (!tasks_.empty() || busy_ > 0)) throw InvariantViolation("a proof has left paths unwalked");
    return std::move(walk_);
  }

 private:
  struct Task {
    Slice slice;
    Trail trail;
  };

  struct Attempt {
    std::optional<Doubt> doubt;
    bool charged = false;
    bool charged_on_numbers = false;
  };

  void keep_error(const std::function<void()>& action) {
    try {
      action();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
      changed_.notify_all();
    }
  }

  void work(Candidate& candidate) {
    std::optional<Region> region;
    while (std::optional<Task> task = claim()) {
      if (!region) region.emplace(size_.unknowns(), options_.effort);
      do {
        Path path(size_, task->slice, budget_, options_.haste, task->trail, *region);
        if (!record(path, try_path(candidate, path), *task)) return;
      } while (task->trail.next_run());
      const std::scoped_lock lock(mutex_);
      if (--busy_ == 0) changed_.notify_all();
    }
  }

  static Attempt try_path(Candidate& candidate, Path& path) {
    Doubt doubt;
    try {
      path.count_request();
      const wire::SymbolicClaim result = candidate.follow(path);
      path.conclude(result);
      return {std::nullopt, result.payments.has_value(), rerun_on_numbers(candidate, path)};
    } catch (const OutOfTime&) {
      return {Doubt{.reason = Reason::kOutOfTime, .cause = "the time ran out"}};
    } catch (const conformance::Foul& foul) {
      if (!candidate.speaks_symbolic()) doubt.reason = Reason::kNotSymbolic;
      doubt.cause = foul.what();
    } catch (const Inconclusive& inconclusive) {
      doubt.reason = inconclusive.reason();
      doubt.cause = inconclusive.what();
    }
    doubt.outcome = candidate.abandon();
    if (std::optional<WholeTable> small = path.small_example()) doubt.instances.push_back(*std::move(small));
    doubt.instances.push_back(path.example());
    // A loop that takes fixed steps towards a value never ends if that value is vast.
    if (doubt.reason == Reason::kLongPath) {
      doubt.instances.push_back(
          rewritten(path.example(), [](Agent, Item, const Value& value) { return value * power(10, 20); }));
    }
    return {std::move(doubt)};
  }

  std::optional<Task> claim() {
    std::unique_lock lock(mutex_);
    ++waiting_;
    changed_.wait(lock, [&] { return ended() || !tasks_.empty() || busy_ == 0; });
    --waiting_;
    if (ended() || tasks_.empty()) return std::nullopt;
    ++busy_;
    Task task = std::move(tasks_.front());
    tasks_.pop_front();
    return task;
  }

  /// False if the walk is over.
  bool record(const Path& path, Attempt attempt, Task& task) {
    const std::scoped_lock lock(mutex_);
    if (attempt.doubt) {
      // Only a doubt with instances can become a failure, which says more.
      if (!walk_.doubt || walk_.doubt->instances.empty()) walk_.doubt = std::move(attempt.doubt);
      changed_.notify_all();
    }
    if (ended()) return false;
    ++walk_.paths;
    walk_.most_queries = std::max<std::uint64_t>(walk_.most_queries, path.conduct().exchanges.size());
    walk_.charged += attempt.charged ? 1 : 0;
    walk_.charged_on_numbers_only += attempt.charged_on_numbers && !attempt.charged ? 1 : 0;
    walk_.share += task.trail.share() / slices_;
    if (options_.walked) options_.walked(path);
    if (options_.progress) options_.progress(walk_);
    if (ended()) changed_.notify_all();
    if (waiting_ <= tasks_.size()) return true;
    if (std::optional<Trail> part = task.trail.split()) {
      tasks_.push_back({task.slice, *std::move(part)});
      changed_.notify_one();
    }
    return true;
  }

  [[nodiscard]] bool ended() const { return error_ || walk_.doubt || walk_.paths >= options_.most_paths; }

  const Size& size_;
  const WalkOptions& options_;
  std::uint64_t budget_;
  double slices_ = 1;

  std::mutex mutex_;  // guards all below
  std::condition_variable changed_;
  std::deque<Task> tasks_;
  std::size_t busy_ = 0;
  std::size_t waiting_ = 0;
  Walk walk_;
  std::exception_ptr error_;
};

}  // namespace

Walk walk(const Size& size, std::span<const std::unique_ptr<Candidate>> candidates, const WalkOptions& options) {
  return Crew(size, options).finish(candidates);
}

}  // namespace seriatim::kit::prove
