#include "kit/prove/proof.hpp"

#include <algorithm>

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
  std::vector<SizeResult> sizes;
  for (std::size_t agents = 1; agents <= plan.agents; ++agents) {
    for (std::size_t items = agents; items <= plan.items.value_or(agents); ++items) {
      Size size = Size::plain(agents, items);
      if (!slices_of(size, plan.walk.shard).empty()) sizes.push_back({std::move(size)});
    }
  }
  if (sizes.empty()) {
    throw InputError(concat("shard ", plan.walk.shard.number, " is empty: these sizes have fewer rankings than that"));
  }
  return sizes;
}

/// The kit's own verdict on an instance of the doubt, in a new process, with ordinary numbers.
std::optional<Counterexample> confirm(const Doubt& doubt, const Entrant& entrant, const Haste& haste) {
  if (doubt.reason == Reason::kLongPath && !entrant.stoppable) return std::nullopt;
  for (const Instance& instance : doubt.instances) {
    const std::unique_ptr<Subject> subject = entrant.subjects();
    const Outcome outcome = subject->examine(instance, {});
    if (!outcome.finding) continue;
    const Case origin{concat("prove-", instance.agent_count(), 'x', instance.item_count()), instance};
    const Milliseconds left =
        haste.deadline ? std::chrono::ceil<Milliseconds>(*haste.deadline - Clock::now()) : kShrinkTime;
    const History none = [](std::size_t) { return std::vector<WholeTable>(); };
    return shrink(origin, outcome, none, *subject, std::clamp(left, Milliseconds::zero(), kShrinkTime));
  }
  return std::nullopt;
}

}  // namespace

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

ProofResult prove(const Entrant& entrant, const ProofPlan& plan) {
  ProofResult result{.shard = plan.walk.shard};
  result.sizes = sizes_of(plan);
  std::vector<std::unique_ptr<Candidate>> candidates(plan.jobs);
  std::ranges::generate(candidates, entrant.candidates);
  for (SizeResult& size : result.sizes) {
    WalkOptions options = plan.walk;
    if (plan.progress) {
      options.walked = [&](const Path& /*path*/) {
        plan.progress(concat(size.size.agents, " x ", size.size.items(), ": ", counted(++size.paths, "path")));
      };
    }
    const Clock::time_point start = Clock::now();
    Walk walked = walk(size.size, candidates, options);
    size.time = Clock::now() - start;
    size.paths = walked.paths;
    size.most_queries = walked.most_queries;
    if (walked.doubt) {
      candidates.clear();
      result.failure = confirm(*walked.doubt, entrant, options.haste);
      if (!result.failure) result.doubt = std::move(walked.doubt);
      size.status = result.status();
      return result;
    }
    size.status = Status::kProved;
  }
  for (const auto& candidate : candidates) {
    if (const std::optional<std::string> remark = candidate->finish()) result.remarks.insert(*remark);
  }
  return result;
}

}  // namespace seriatim::kit::prove
