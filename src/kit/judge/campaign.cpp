#include "kit/judge/campaign.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <thread>

#include "kit/shrink/simpler.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

/// Positions count the cases of this shard, and then the further ones that were taken. Jobs take them in order, so all
/// before the one that ends a run are done.
class Run {
 public:
  Run(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options)
      : cases_(cases), make_subject_(make_subject), options_(options), served_(options.jobs) {
    if (options.shard.number > cases.size()) {
      throw InputError(concat("shard ", options.shard.number, " is empty: there are only ", cases.size(), " cases"));
    }
    end_ = listed_ = report_.planned = 1 + ((cases.size() - options.shard.number) / options.shard.count);
    report_.results.resize(end_);
    report_.rules = options.rules;
  }

  Report finish() && {
    // The first job's process goes on to the further cases, so that it has a long life behind it.
    const std::unique_ptr<Subject> first = make_subject_();
    std::vector<std::thread> helpers;
    guarded([&] {
      for (std::size_t job = 1; job < options_.jobs; ++job) {
        helpers.emplace_back([this, job] { guarded([&] { help(job); }); });
      }
      work(0, *first);
    });
    for (std::thread& helper : helpers) helper.join();
    if (options_.climb && options_.shard.number == 1 && !stopped() && !settled()) guarded([&] { climb(*first); });
    if (!stopped()) guarded([&] { dismiss(*first); });
    first->restart();
    if (error_) std::rethrow_exception(error_);
    report_.results.resize(end_);
    std::erase_if(report_.results, [](const CaseResult& result) { return result.id.empty(); });
    shrink_examples();
    return std::move(report_);
  }

 private:
  /// The positions that one job has been given. Its present process has had those from `first` on.
  struct Service {
    std::vector<std::size_t> positions;
    std::size_t first = 0;
  };

  /// An unexpected failure. Its process had served the job's positions [first, last).
  struct Lapse {
    Outcome outcome;
    std::size_t job;
    std::size_t first;
    std::size_t last;
  };

  [[nodiscard]] Case case_at(std::size_t position) const {
    if (position >= listed_) return taken_[position - listed_].draw(options_.climb->campaign);
    return cases_.at((position * options_.shard.count) + options_.shard.number - 1);
  }

  [[nodiscard]] Haste haste() const { return {.deadline = options_.deadline}; }
  [[nodiscard]] bool stopped() const { return error_ || report_.ending != Report::Ending::kInOrder; }
  /// Whether harder cases could only add to a failure that is already there.
  [[nodiscard]] bool settled() const { return failures_ > 0 && options_.max_failures; }

  /// The first error ends every job, and is thrown again once all have ended.
  void guarded(const std::function<void()>& action) {
    try {
      const Report::Ending ending = until_stopped(action);
      const std::scoped_lock lock(mutex_);
      report_.ending = std::max(report_.ending, ending);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
    }
  }

  void help(std::size_t job) {
    const std::unique_ptr<Subject> subject = make_subject_();
    work(job, *subject);
    dismiss(*subject);
  }

  void work(std::size_t job, Subject& subject) {
    while (const std::optional<std::size_t> position = claim()) {
      prepare(job, subject);
      const Case sample = case_at(*position);
      record(job, *position, sample, subject.examine(sample.table, haste()));
    }
  }

  void prepare(std::size_t job, const Subject& subject) {
    if (haste().expired()) throw OutOfTime();
    if (subject.fresh()) served_[job].first = served_[job].positions.size();
  }

  void dismiss(Subject& subject) {
    const std::optional<std::string> remark = subject.finish();
    const std::scoped_lock lock(mutex_);
    if (remark) report_.remarks.insert(*remark);
  }

  std::optional<std::size_t> claim() {
    const std::scoped_lock lock(mutex_);
    if (stopped() || next_ >= end_) return std::nullopt;
    return next_++;
  }

  [[nodiscard]] bool plays_every_sequence() const {
    constexpr std::size_t kAgents = 6;
    constexpr std::uint64_t kSequences = 720;
    std::optional<std::uint64_t> fewest;
    for (const CaseResult& result : report_.results) {
      if (result.agents == kAgents && !result.verdict) fewest = std::min(result.queries, fewest.value_or(UINT64_MAX));
    }
    return fewest >= kSequences;
  }

  void climb(Subject& subject) {
    const ClimbPlan& plan = *options_.climb;
    Climb climb(plan, plays_every_sequence(), report_.climb.emplace());
    for (const Step& step : further_steps(plan.campaign, plan.most_agents)) {
      if (full_ || (settled() && step.role != Step::Role::kSmall)) return;
      prepare(0, subject);
      const std::optional<Case> sample = climb.admit(step, subject);
      if (!sample) continue;
      if (options_.progress) options_.progress("further cases: " + sample->id);
      std::optional<Outcome> outcome = climb.take(step, *sample, subject, haste());
      if (!outcome) continue;
      taken_.push_back(step);
      report_.results.emplace_back();
      end_ = ++report_.planned;
      record(0, end_ - 1, *sample, *std::move(outcome));
    }
  }

  void record(std::size_t job, std::size_t position, const Case& sample, Outcome outcome) {
    CaseResult result = result_of(sample, outcome);
    if (const auto listed = options_.expected.find(sample.id); listed != options_.expected.end()) {
      result.expected = listed->second;
    }
    if (position >= listed_) {
      result.step = taken_.back().number;
      result.sample = taken_.back().role == Step::Role::kSample;
    }
    if (!result.verdict && !result.sample && options_.reference) {
      result.reference_queries = options_.reference(as_instance(sample.table));
    }
    Service& service = served_[job];
    service.positions.push_back(position);

    const std::scoped_lock lock(mutex_);
    if (result.verdict && result.surprising()) {
      ++failures_;
      keep(position, *result.verdict, {std::move(outcome), job, service.first, service.positions.size() - 1});
      if (options_.max_failures) end_early(position, *result.verdict);
    }
    report_.results[position] = std::move(result);
    ++done_;
    if (options_.progress && position < listed_) {
      options_.progress(concat(done_, " of ", listed_, " cases, ", failures_, " failed"));
    }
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
    full_ = full_ || failed_.size() == *options_.max_failures || verdict == Verdict::kTimeout;
  }

  void shrink_examples() {
    const std::unique_ptr<Subject> subject = make_subject_();
    for (const auto& [verdict, earliest] : lapses_) {
      for (const auto& [position, lapse] : earliest) {
        if (position < end_) add_example(case_at(position), lapse, *subject);
      }
    }
    std::ranges::stable_sort(report_.examples, [](const Counterexample& one, const Counterexample& other) {
      return is_simpler(one.table, other.table, one.rules.numbers);
    });
  }

  void add_example(const Case& origin, const Lapse& lapse, Subject& subject) {
    if (options_.progress) options_.progress("shrinking " + origin.id);
    const History history = [&](std::size_t count) {
      std::vector<WholeTable> earlier;
      for (std::size_t turn = lapse.last - std::min(count, lapse.last - lapse.first); turn < lapse.last; ++turn) {
        earlier.push_back(case_at(served_[lapse.job].positions[turn]).table);
      }
      return earlier;
    };
    Counterexample example(origin, lapse.outcome, options_.rules);
    const ShrinkBounds bounds{options_.rules, options_.deadline};
    if (!stopped()) {
      report_.ending = until_stopped([&] {
        example = shrink(origin, lapse.outcome, history, subject,
                         options_.shrink_time.value_or(usual_shrink_time(lapse.outcome)), bounds);
      });
    }
    const auto alike = [&](const Counterexample& other) {
      return other.outcome.finding->verdict == example.outcome.finding->verdict && other.table == example.table;
    };
    if (std::ranges::none_of(report_.examples, alike)) report_.examples.push_back(std::move(example));
  }

  const CaseList& cases_;
  const SubjectFactory& make_subject_;
  const RunOptions& options_;
  std::size_t listed_ = 0;
  std::vector<Service> served_;
  std::vector<Step> taken_;

  std::mutex mutex_;  // guards all below while there are helpers
  Report report_;
  std::size_t next_ = 0;
  std::size_t end_ = 0;
  std::size_t done_ = 0;
  std::size_t failures_ = 0;
  bool full_ = false;
  std::set<std::size_t> failed_;
  std::map<Verdict, std::map<std::size_t, Lapse>> lapses_;
  std::exception_ptr error_;
};

}  // namespace

Report run_campaign(const CaseList& cases, const SubjectFactory& make_subject, const RunOptions& options) {
  return Run(cases, make_subject, options).finish();
}

Report replay(const Case& only, const std::vector<WholeTable>& earlier, const SubjectFactory& make_subject,
              const RunOptions& options) {
  const std::unique_ptr<Subject> subject = make_subject();
  Report report{.rules = options.rules, .planned = 1};
  report.ending = until_stopped([&] {
    for (const WholeTable& table : earlier) subject->examine(table, {options.deadline});
    const Outcome outcome = subject->examine(only.table, {options.deadline});
    report.results.push_back(result_of(only, outcome));
    if (outcome.finding) report.examples.emplace_back(only, outcome, options.rules).earlier = earlier;
    if (const std::optional<std::string> remark = subject->finish()) report.remarks.insert(*remark);
  });
  return report;
}

}  // namespace seriatim::kit
