#include "kit/fuzz/fuzzer.hpp"

#include <algorithm>
#include <array>
#include <atomic>
#include <future>
#include <mutex>

#include "kit/cases/samples.hpp"
#include "kit/fuzz/corpus.hpp"
#include "kit/fuzz/mutate.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

using namespace std::chrono_literals;

/// The cases of one job. They depend on nothing but the seed, the stored cases and the learner's traits.
class Breeder {
 public:
  Breeder(const testing::Campaign& campaign, const std::vector<Case>& stored, Shard job)
      : campaign_(campaign), stored_(stored), job_(job), random_(~campaign.seed, job.number) {}

  Case next() {
    const std::uint64_t number = (turn_++ * job_.count) + job_.number - 1;
    is_stored_ = number < stored_.size();
    if (is_stored_) return stored_[number];
    // A result alone says little of how hard a run was, so a solver of tables gets more fresh cases.
    if (records_.empty() || random_.one_in(4) == asks_) return fresh_case(number);
    const Case& parent = *records_[std::max(random_.below(records_.size()), random_.below(records_.size()))].holder;
    WholeTable table = mutated(parent.table, campaign_, random_);
    std::string id = case_id("mutant", table.agent_count(), table.item_count(), campaign_.seed, number);
    return {.id = std::move(id), .table = std::move(table), .rounds = parent.rounds};
  }

  /// Hears how the last case went. Returns whether it belongs in the corpus and is not there yet.
  bool learn_from(const Case& sample, const Outcome& outcome) {
    asks_ = asks_ || outcome.queries > 0;
    bool telling = false;
    std::shared_ptr<const Case> holder;
    for (std::size_t trait = 0; trait < outcome.traits.size(); ++trait) {
      Record& record = record_for({sample.table.agent_count(), sample.table.item_count(), trait});
      if (outcome.traits[trait] < record.count) continue;
      telling = telling || outcome.traits[trait] > record.count;
      // One that only equals the record takes it too, so that the search can drift across a plateau.
      if (!holder) holder = std::make_shared<const Case>(sample);
      record.count = outcome.traits[trait];
      record.holder = holder;
    }
    // Times differ from run to run, so a slow case is only stored for the next, and a seed still repeats this one.
    const bool slow = outcome.time > std::max<Clock::duration>(100ms, 2 * slowest_) && turn_ > 1;
    if (slow) slowest_ = outcome.time;
    return (telling || slow) && !is_stored_;
  }

 private:
  /// Agents, items and the place of a trait.
  using Discipline = std::array<std::size_t, 3>;
  struct Record {
    Discipline discipline;
    std::uint64_t count = 0;
    std::shared_ptr<const Case> holder = nullptr;
  };

  Record& record_for(const Discipline& discipline) {
    const auto place = std::ranges::lower_bound(records_, discipline, {}, &Record::discipline);
    return place != records_.end() && place->discipline == discipline ? *place : *records_.insert(place, {discipline});
  }

  Case fresh_case(std::uint64_t number) {
    if (!random_.one_in(4)) return random_case(campaign_, number);
    const std::size_t agents = campaign_.sizes.max_agents - random_.below((campaign_.sizes.max_agents + 1) / 2);
    return plain_case(campaign_, agents, agents + random_.below(campaign_.sizes.max_extra_items + 1), number);
  }

  const testing::Campaign& campaign_;
  const std::vector<Case>& stored_;
  Shard job_;
  Random random_;
  std::uint64_t turn_ = 0;
  bool is_stored_ = false;
  bool asks_ = false;
  /// In order, so the later ones are of larger tables.
  std::vector<Record> records_;
  Clock::duration slowest_ = {};
};

/// Throws InputError if the campaign's sizes are past the kit's limits.
std::vector<Case> curated_for(testing::Campaign campaign) {
  campaign.cases = 1;
  return CaseList(campaign).curated();
}

class Fuzzer {
 public:
  Fuzzer(const FuzzPlan& plan, const SubjectFactory& make_subject, const RunOptions& options)
      : plan_(plan), make_subject_(make_subject), options_(options), stored_(curated_for(plan.campaign)) {
    report_.rules = options.rules;
    report_.fuzz_seed = plan.campaign.seed;
    if (plan.corpus.empty()) return;
    std::size_t misfits = 0;
    for (Case& saved : read_corpus(plan.corpus, plan.campaign)) {
      if (fits(saved.table, plan.campaign)) {
        stored_.push_back(std::move(saved));
      } else {
        ++misfits;
      }
    }
    if (misfits > 0)
      report_.remarks.insert(counted(misfits, "table") + " of the corpus did not fit these options, and did not run");
  }

  Report finish() && {
    std::vector<std::future<void>> helpers;
    for (std::size_t job = 2; job <= options_.jobs; ++job)
      helpers.push_back(std::async(std::launch::async, [this, job] { guarded_work(job); }));
    guarded_work(1);
    for (std::future<void>& helper : helpers) helper.get();
    for (auto& [size, passes] : passes_) report_.results.push_back(std::move(passes));
    if (lapse_) shrink_lapse();
    report_.planned = report_.cases();
    return std::move(report_);
  }

 private:
  /// A process is replaced after so many cases, so that all that it was given can be kept for a replay.
  static constexpr std::size_t kLongestLife = 20'000;

  struct Lapse {
    Case sample;
    Outcome outcome;
    std::vector<WholeTable> earlier;
  };

  /// However one job ends, the others end too, but for running out of their share of the cases.
  void guarded_work(std::size_t job) {
    try {
      const Report::Ending ending = until_stopped(
          [&] { work({((options_.shard.number - 1) * options_.jobs) + job, options_.shard.count * options_.jobs}); });
      const std::scoped_lock lock(mutex_);
      if (ending == Report::Ending::kInterrupted) report_.ending = ending;
    } catch (...) {
      over_ = true;
      throw;
    }
  }

  void work(Shard job) {
    const std::unique_ptr<Subject> subject = make_subject_();
    Breeder breeder(plan_.campaign, stored_, job);
    std::vector<WholeTable> earlier;
    const Haste haste{.deadline = options_.deadline, .curious = true};
    for (std::uint64_t count = job.number; count <= plan_.cases.value_or(UINT64_MAX) && !over_ && !haste.expired();
         count += job.count) {
      if (earlier.size() == kLongestLife) subject->restart();
      if (subject->fresh()) earlier.clear();
      Case sample = breeder.next();
      Outcome outcome = subject->examine(sample.table, haste);
      if (outcome.finding) {
        const std::scoped_lock lock(mutex_);
        if (!over_.exchange(true)) lapse_ = {std::move(sample), std::move(outcome), std::move(earlier)};
        return;
      }
      record(sample, outcome, breeder.learn_from(sample, outcome));
      earlier.push_back(std::move(sample.table));
    }
    const std::optional<std::string> remark = subject->finish();
    const std::scoped_lock lock(mutex_);
    if (remark) report_.remarks.insert(*remark);
  }

  void record(const Case& sample, const Outcome& outcome, bool telling) {
    CaseResult result = result_of(sample, outcome);
    const std::scoped_lock lock(mutex_);
    if (telling && !plan_.corpus.empty()) add_to_corpus(plan_.corpus, sample.table);
    const auto [place, first] = passes_.try_emplace({result.agents, result.items}, result);
    if (first) {
      place->second.id = concat("fuzz/", result.agents, 'x', result.items);
      place->second.sample = true;
    } else {
      place->second.absorb(result);
    }
    ++cases_;
    kept_ += telling ? 1 : 0;
    if (!options_.progress) return;
    const auto passed = std::chrono::ceil<Milliseconds>(Clock::now() - start_);
    const auto [agents, items] = passes_.rbegin()->first;
    options_.progress(concat(counted(cases_, "case"), ", ", cases_ * 1000 / std::max<std::int64_t>(passed.count(), 1),
                             " a second, up to ", agents, " x ", items, ", ", kept_, " kept"));
  }

  /// The deadline is for the search, so a late failure is shrunk like any other.
  void shrink_lapse() {
    const auto& [sample, outcome, earlier] = *lapse_;
    if (options_.progress) options_.progress("shrinking " + sample.id);
    report_.results.push_back(result_of(sample, outcome));
    const History history = [&all = earlier](std::size_t count) {
      return std::vector(all.end() - static_cast<std::ptrdiff_t>(std::min(count, all.size())), all.end());
    };
    Counterexample& example = report_.examples.emplace_back(sample, outcome, options_.rules);
    const Milliseconds time = options_.shrink_time.value_or(usual_shrink_time(outcome));
    report_.ending = until_stopped(
        [&] { example = shrink(lapse_->sample, lapse_->outcome, history, *make_subject_(), time, {options_.rules}); });
  }

  const FuzzPlan& plan_;
  const SubjectFactory& make_subject_;
  const RunOptions& options_;
  std::vector<Case> stored_;
  Clock::time_point start_ = Clock::now();
  std::atomic<bool> over_ = false;

  std::mutex mutex_;  // guards all below
  Report report_;
  std::map<std::pair<std::size_t, std::size_t>, CaseResult> passes_;
  std::optional<Lapse> lapse_;
  std::uint64_t cases_ = 0;
  std::uint64_t kept_ = 0;
};

}  // namespace

Report fuzz(const FuzzPlan& plan, const SubjectFactory& make_subject, const RunOptions& options) {
  return Fuzzer(plan, make_subject, options).finish();
}

}  // namespace seriatim::kit
