#include "kit/prove/proof.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include "kit/prove/ordinary_cases.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {
namespace {

constexpr Milliseconds kShrinkTime = std::chrono::seconds(5);

void require_between(std::uint64_t number, std::uint64_t least, std::uint64_t most, std::string_view things) {
  if (number >= least && number <= most) return;
  throw InputError(concat("a proof takes ", least, " to ", most, ' ', things, ", not ", number));
}

std::vector<SizeResult> sizes_of(const ProofPlan& plan) {
  require_between(plan.agents, 1, kMostProvedAgents, "agents");
  require_between(plan.items.value_or(plan.agents), plan.agents, kMostProvedItems,
                  concat("items for ", counted(plan.agents, "agent")));
  require_between(plan.jobs, 1, 128, "jobs");
  require_between(plan.walk.shard.count, 1, kMostShards, "shards");
  if (plan.game.rankings && !plan.game.table) throw InputError("only a solver of whole tables is shown the rankings");
  const bool crowded = plan.game.with.more_agents || plan.game.with.seats;
  std::vector<SizeResult> sizes;
  for (std::size_t agents = 1; agents <= plan.agents; ++agents) {
    for (std::size_t items = crowded ? 1 : agents; items <= plan.items.value_or(agents); ++items) {
      Size size = Size::plain(agents, items);
      size.game = plan.game;
      if (!slices_of(size, plan.walk.shard).empty()) sizes.push_back({std::move(size)});
    }
  }
  if (sizes.empty()) {
    throw InputError(concat("shard ", plan.walk.shard.number, " is empty: these sizes have fewer rankings than that"));
  }
  return sizes;
}

/// The size with each choice of seats that its game allows. More seats in an item than agents would change nothing.
std::vector<Size> with_each_choice_of_seats(Size size) {
  std::vector<Size> choices;
  while (true) {
    if (size.game.with.more_agents || std::reduce(size.seats.begin(), size.seats.end()) >= size.agents)
      choices.push_back(size);
    const auto digit = std::ranges::find_if(size.seats, [&](std::size_t seats) { return seats < size.agents; });
    if (!size.game.with.seats || digit == size.seats.end()) return choices;
    ++*digit;
    std::fill(size.seats.begin(), digit, 1);
  }
}

/// The kit's own verdict on an instance of the doubt, in a new process, with ordinary numbers.
std::optional<Counterexample> confirm(const Doubt& doubt, const Entrant& entrant, const ProofPlan& plan) {
  if (doubt.reason == Reason::kLongPath && !entrant.stoppable) return std::nullopt;
  for (const WholeTable& table : doubt.instances) {
    const std::unique_ptr<Subject> subject = entrant.subjects();
    const Outcome outcome = subject->examine(table, {});
    if (!outcome.finding) continue;
    const Case origin{concat("prove-", table.agent_count(), 'x', table.item_count()), table};
    const std::optional<Clock::time_point>& deadline = plan.walk.haste.deadline;
    const Milliseconds left = deadline ? std::chrono::ceil<Milliseconds>(*deadline - Clock::now()) : kShrinkTime;
    const History none = [](std::size_t) { return std::vector<WholeTable>(); };
    ShrinkBounds bounds;
    bounds.rules.table = plan.game.table;
    return shrink(origin, outcome, none, *subject, std::clamp(left, Milliseconds::zero(), kShrinkTime), bounds);
  }
  return std::nullopt;
}

class Prover {
 public:
  Prover(const Entrant& entrant, const ProofPlan& plan)
      : entrant_(entrant), plan_(plan), result_{plan.walk.shard, plan.game, sizes_of(plan)}, candidates_(plan.jobs) {
    std::ranges::generate(candidates_, entrant.candidates);
  }

  ProofResult finish() && {
    const auto rises = [&](SizeResult& size) { return prove_size(size); };
    const auto falls = [&](SizeResult& size) { return revisit(size); };
    if (!std::ranges::all_of(result_.sizes, rises) ||
        !std::ranges::all_of(result_.sizes | std::views::reverse | std::views::drop(1), falls)) {
      return std::move(result_);
    }
    for (const auto& candidate : candidates_) {
      if (const std::optional<std::string> remark = candidate->finish()) result_.remarks.insert(*remark);
    }
    if (plan_.walk.shard.number == 1) try_numbers();
    return std::move(result_);
  }

 private:
  bool prove_size(SizeResult& size) {
    const Clock::time_point start = Clock::now();
    const std::vector<Size> choices = with_each_choice_of_seats(size.size);
    const auto adding = [&](SizeResult sum, const Walk& part) {
      sum.paths += part.paths;
      sum.most_queries = std::max(sum.most_queries, part.most_queries);
      sum.share += part.share / static_cast<double>(choices.size());
      sum.time = Clock::now() - start;
      return sum;
    };
    WalkOptions options = plan_.walk;
    if (plan_.progress) {
      options.progress = [&](const Walk& so_far) {
        plan_.progress(concat(size.size.agents, " x ", size.size.items(), ": ", how_far(adding(size, so_far))));
      };
    }
    for (const Size& choice : choices) {
      Walk walked = walk(choice, candidates_, options);
      size = adding(size, walked);
      result_.charged += walked.charged;
      result_.charged_on_numbers_only += walked.charged_on_numbers_only;
      if (walked.doubt) return settle(*std::move(walked.doubt), size);
    }
    size.status = Status::kProved;
    return true;
  }

  /// What the larger sizes left behind in the learner shows on the first paths of a smaller one.
  bool revisit(SizeResult& size) {
    WalkOptions options = plan_.walk;
    options.most_paths = 50;
    Walk walked = walk(with_each_choice_of_seats(size.size).front(), candidates_, options);
    return !walked.doubt || settle(*std::move(walked.doubt), size);
  }

  /// Ends the proof at this size. Always false.
  bool settle(Doubt doubt, SizeResult& size) {
    candidates_.clear();
    result_.failure = confirm(doubt, entrant_, plan_);
    // Such doubts come from what a learner keeps, which one instance alone cannot show.
    const bool remembers = doubt.reason == Reason::kUnconfirmed || doubt.reason == Reason::kNotDeterministic ||
                           doubt.cause.find(Arbiter::kKeptValue) != std::string::npos;
    if (!result_.failure && remembers) result_.failure = try_ordinary_cases(entrant_, plan_).failure;
    if (!result_.failure) result_.doubt = std::move(doubt);
    size.status = result_.status();
    return false;
  }

  void try_numbers() {
    Trial trial = try_ordinary_cases(entrant_, plan_);
    result_.overflowed = trial.overflowed;
    result_.failure = std::move(trial.failure);
    if (!result_.failure && trial.unfinished) {
      result_.doubt = {.reason = Reason::kOutOfTime, .cause = "the time ran out in the cases on ordinary numbers"};
    }
    const auto failed = std::ranges::find_if(result_.sizes, [&](const SizeResult& size) {
      return result_.failure && size.size.agents == result_.failure->table.agent_count() &&
             size.size.items() == result_.failure->table.item_count();
    });
    (failed == result_.sizes.end() ? result_.sizes.back() : *failed).status = result_.status();
  }

  const Entrant& entrant_;
  const ProofPlan& plan_;
  ProofResult result_;
  std::vector<std::unique_ptr<Candidate>> candidates_;
};

/// To two digits, since it is only a guess.
std::uint64_t roughly_many(double amount) {
  const double bounded = std::clamp(amount, 1.0, 1e18);
  const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(bounded)) - 1));
  return static_cast<std::uint64_t>(std::round(bounded / unit) * unit);
}

std::string rough_duration(double seconds) {
  if (seconds < 120) return concat(roughly_many(seconds), " s");
  if (seconds < 7200) return concat(roughly_many(seconds / 60), " minutes");
  return seconds < 172'800 ? concat(roughly_many(seconds / 3600), " hours")
                           : concat(roughly_many(seconds / 86'400), " days");
}

}  // namespace

std::string how_far(const SizeResult& size) {
  if (size.share <= 0 || size.share >= 1) return counted(size.paths, "path");
  const double rest = (1 - size.share) / size.share;
  return concat(counted(size.paths, "path"), ", about ", static_cast<int>(100 * size.share), "%; perhaps ",
                roughly_many(rest * static_cast<double>(size.paths)), " more, in ",
                rough_duration(rest * std::chrono::duration<double>(size.time).count()));
}

Status ProofResult::status() const {
  if (failure) return Status::kFail;
  const auto proved = [](const SizeResult& size) { return size.status == Status::kProved; };
  return !doubt && !sizes.empty() && std::ranges::all_of(sizes, proved) ? Status::kProved : Status::kUnknown;
}

std::uint64_t ProofResult::paths() const {
  std::uint64_t total = 0;
  for (const SizeResult& size : sizes) total += size.paths;
  return total;
}

ProofResult prove(const Entrant& entrant, const ProofPlan& plan) { return Prover(entrant, plan).finish(); }

}  // namespace seriatim::kit::prove
