#include "kit/judge/campaign.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <thread>

#include "model/text.hpp"

namespace seriatim::kit {
namespace {

CaseResult result_of(const Case& sample, const Outcome& outcome) {
  CaseResult result{.id = sample.id, .agents = sample.instance.agent_count(), .queries = outcome.queries};
  if (outcome.finding) {
    result.verdict = outcome.finding->verdict;
    result.cause = outcome.finding->cause;
  }
  return result;
}

/// Positions count the cases of this shard. Jobs take them in order, so all before the one that ends a run are done.
class Run {
 public:
  Run(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options)
      : cases_(cases), make_subject_(make_subject), options_(options), served_(options.jobs) {
    if (options.shard.number > cases.size()) {
      throw InputError(concat("shard ", options.shard.number, " is empty: there are only ", cases.size(), " cases"));
    }
    end_ = report_.planned = 1 + ((cases.size() - options.shard.number) / options.shard.count);
    report_.results.resize(end_);
  }

  Report finish() && {
    std::vector<std::thread> helpers;
    keep_error([&] {
      for (std::size_t job = 1; job < options_.jobs; ++job)
        helpers.emplace_back([this, job] { keep_error([&] { work(job); }); });
      work(0);
    });
    for (std::thread& helper : helpers) helper.join();
    if (error_) std::rethrow_exception(error_);
    report_.results.resize(end_);
    shrink_examples();
    return std::move(report_);
  }

 private:
  /// An unexpected failure. Its process had served the positions served_[job][first, last).
  struct Lapse {
    Outcome outcome;
    std::size_t job;
    std::size_t first;
    std::size_t last;
  };

  [[nodiscard]] Case case_at(std::size_t position) const {
    return cases_.at((position * options_.shard.count) + options_.shard.number - 1);
  }

  /// The first error ends every job, and is thrown again once all have ended.
  void keep_error(const std::function<void()>& action) {
    try {
      action();
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
    }
  }

  void work(std::size_t job) {
    const std::unique_ptr<Subject> subject = make_subject_();
    std::vector<std::size_t>& served = served_[job];
    std::size_t first = 0;
    while (const std::optional<std::size_t> position = claim()) {
      if (subject->fresh()) first = served.size();
      const Case sample = case_at(*position);
      const Clock::time_point start = Clock::now();
      record(*position, sample, {subject->examine(sample.instance, {}), job, first, served.size()}, start);
      served.push_back(*position);
    }
    const std::optional<std::string> remark = subject->finish();
    const std::scoped_lock lock(mutex_);
    if (remark) report_.remarks.insert(*remark);
  }

  std::optional<std::size_t> claim() {
    const std::scoped_lock lock(mutex_);
    if (error_ || next_ >= end_) return std::nullopt;
    return next_++;
  }

  void record(std::size_t position, const Case& sample, Lapse lapse, Clock::time_point start) {
    CaseResult result = result_of(sample, lapse.outcome);
    result.time = Clock::now() - start;
    if (const auto listed = options_.expected.find(sample.id); listed != options_.expected.end()) {
      result.expected = listed->second;
    }
    if (!result.verdict && options_.reference) result.reference_queries = options_.reference(sample.instance);

    const std::scoped_lock lock(mutex_);
    if (result.verdict && result.surprising()) {
      ++failures_;
      keep(position, *result.verdict, std::move(lapse));
      if (options_.max_failures) end_early(position, *result.verdict);
    }
    report_.results[position] = std::move(result);
    ++done_;
    if (options_.progress) options_.progress(concat(done_, " of ", report_.planned, " cases, ", failures_, " failed"));
  }

  void keep(std::size_t position, Verdict verdict, Lapse lapse) {
    std::map<std::size_t, Lapse>& earliest = lapses_[verdict];
    earliest.emplace(position, std::move(lapse));
    if (earliest.size() > options_.examples) earliest.erase(std::prev(earliest.end()));
  }

  void end_early(std::size_t position, Verdict verdict) {
    failed_.insert(position);
    if (failed_.size() > *options_.max_failures) failed_.erase(std::prev(failed_.end()));
    if (failed_.size() == *options_.max_failures) end_ = std::min(end_, *failed_.rbegin() + 1);
    if (verdict == Verdict::kTimeout) end_ = std::min(end_, position + 1);
  }

  void shrink_examples() {
    const std::unique_ptr<Subject> subject = make_subject_();
    for (const auto& [verdict, earliest] : lapses_) {
      for (const auto& [position, lapse] : earliest) {
        if (position < end_) add_example(case_at(position), lapse, *subject);
      }
    }
  }

  void add_example(const Case& origin, const Lapse& lapse, Subject& subject) {
    if (options_.progress) options_.progress("shrinking " + origin.id);
    const History history = [&](std::size_t count) {
      std::vector<Instance> earlier;
      for (std::size_t turn = lapse.last - std::min(count, lapse.last - lapse.first); turn < lapse.last; ++turn) {
        earlier.push_back(case_at(served_[lapse.job][turn]).instance);
      }
      return earlier;
    };
    Counterexample example = shrink(origin, lapse.outcome, history, subject, options_.shrink_time);
    const auto alike = [&](const Counterexample& other) {
      return other.outcome.finding->verdict == example.outcome.finding->verdict && other.instance == example.instance;
    };
    if (std::ranges::none_of(report_.examples, alike)) report_.examples.push_back(std::move(example));
  }

  const CaseList& cases_;
  const SubjectFactory& make_subject_;
  const RunOptions& options_;
  std::vector<std::vector<std::size_t>> served_;

  std::mutex mutex_;  // guards all below
  Report report_;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::size_t done_ = 0;
  std::size_t failures_ = 0;
  std::set<std::size_t> failed_;
  std::map<Verdict, std::map<std::size_t, Lapse>> lapses_;
  std::exception_ptr error_;
};

}  // namespace

bool Report::passed() const { return std::ranges::none_of(results, &CaseResult::surprising); }

Report run_campaign(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options) {
  return Run(cases, make_subject, options).finish();
}

Report replay(const Case& only, const std::vector<Instance>& earlier, const SubjectFactory& make_subject) {
  const std::unique_ptr<Subject> subject = make_subject();
  for (const Instance& instance : earlier) subject->examine(instance, {});
  const Outcome outcome = subject->examine(only.instance, {});
  Report report{.results = {result_of(only, outcome)}, .planned = 1};
  if (outcome.finding) report.examples.push_back({only, only.instance, earlier, outcome});
  if (const std::optional<std::string> remark = subject->finish()) report.remarks.insert(*remark);
  return report;
}

}  // namespace seriatim::kit
