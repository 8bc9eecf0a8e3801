#include <algorithm>
#include <exception>
#include <mutex>

#include "kit/prove/candidate.hpp"
#include "kit/prove/inconclusive.hpp"
#include "seriatim/testing/prove.hpp"
#include "text/printable.hpp"

namespace seriatim::kit::prove {
namespace {

/// What the runs of one candidate share. The learner's values refer to it, so it may outlive the proof.
class Stage {
 public:
  /// Whatever a step throws passes through the learner, which may swallow or replace it, so it is also kept here.
  auto guarded(const auto& step) {
    const std::scoped_lock lock(mutex_);
    if (ending_) std::rethrow_exception(ending_);
    try {
      return step();
    } catch (...) {
      ending_ = std::current_exception();
      throw;
    }
  }

  std::exception_ptr refuse(std::string_view operation) {
    const std::scoped_lock lock(mutex_);
    if (!ending_) ending_ = std::make_exception_ptr(unfollowable(operation));
    return ending_;
  }

  /// Calls `close` once the learner is done, however that came about.
  TableClaim perform(const std::function<TableClaim()>& learner, const std::function<void()>& close) {
    TableClaim claim;
    std::optional<std::string> thrown;
    std::exception_ptr cancelled;
    try {
      claim = learner();
    } catch (const testing::Cancelled&) {
      cancelled = std::current_exception();
    } catch (const std::exception& error) {
      thrown = excerpt(error.what(), 400);
    } catch (...) {
      thrown = "something that is no std::exception";
    }
    const std::scoped_lock lock(mutex_);
    close();
    if (cancelled) std::rethrow_exception(cancelled);
    if (ending_) std::rethrow_exception(ending_);
    if (thrown) throw conformance::Foul(Verdict::kCrash, "", "the learner threw " + *thrown);
    return claim;
  }

 private:
  std::recursive_mutex mutex_;
  std::exception_ptr ending_;
};

/// Keeps the payments that a learner hands in.
class Cashier : public testing::Examiner {
 public:
  void charge(const ByAgent<Value>& payments) final { charged_ = payments; }
  [[nodiscard]] TableClaim with_payments(TableClaim claim) const {
    if (charged_) claim.payments = charged_;
    return claim;
  }

 private:
  std::optional<ByAgent<Value>> charged_;
};

class SymbolicSitting final : public Cashier, public Arbiter, public std::enable_shared_from_this<SymbolicSitting> {
 public:
  SymbolicSitting(std::shared_ptr<Stage> stage, Path& path)
      : stage_(std::move(stage)), size_(path.size()), path_(&path) {}

  [[nodiscard]] std::size_t agent_count() const override { return size_.agents; }
  [[nodiscard]] std::size_t item_count() const override { return size_.items(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return size_.seats.at(item.index()); }

  Answer query(Agent agent, std::span<const Agent> after) override {
    return stage_->guarded([&] {
      const Item item = path().query(agent, after);
      return Answer{item, value(agent, item)};
    });
  }
  void report(const ProxyState& /*state*/) override {
    stage_->guarded([&] { path().count_request(); });
  }
  bool holds(Comparison comparison) override {
    return stage_->guarded([&] { return path().holds(std::move(comparison)); });
  }
  std::exception_ptr refusal(std::string_view operation) override { return stage_->refuse(operation); }

  Instance truth() {
    return stage_->guarded([&] {
      Table<Value> values(agent_count(), item_count());
      for (const Agent agent : values.agents()) {
        for (const Item item : values.items()) values(agent, item) = value(agent, item);
      }
      return Instance(std::move(values), path().settle_rankings(), size_.seats);
    });
  }

  WholeTable table() { return wire::with_unknowns(path().frame(), shared_from_this()); }

  [[nodiscard]] wire::SymbolicClaim in_terms(TableClaim claim) const {
    const std::optional<ByAgent<Value>> payments = std::exchange(claim.payments, std::nullopt);
    wire::SymbolicClaim result{std::move(claim)};
    if (!payments) return result;
    result.payments.emplace();
    for (const Value& paid : *payments) {
      const std::optional<HeldTerm> held = term_in(paid);
      if (held && held->arbiter.get() != this) throw unfollowable(kKeptValue);
      result.payments->push_back(held ? held->term : Linear{.constant = paid});
    }
    return result;
  }

  void close() { path_ = nullptr; }

 private:
  Path& path() {
    if (path_ == nullptr) throw unfollowable(kKeptValue);
    return *path_;
  }
  Value value(Agent agent, Item item) { return unknown_value(path().unknown(agent, item), shared_from_this()); }

  std::shared_ptr<Stage> stage_;
  Size size_;
  Path* path_;
};

class OrdinarySitting final : public Cashier {
 public:
  OrdinarySitting(Stage& stage, Examiner& oracle) : stage_(stage), oracle_(oracle) {}

  [[nodiscard]] std::size_t agent_count() const override { return oracle_.agent_count(); }
  [[nodiscard]] std::size_t item_count() const override { return oracle_.item_count(); }
  [[nodiscard]] std::size_t item_capacity(Item item) const override { return oracle_.item_capacity(item); }
  Answer query(Agent agent, std::span<const Agent> after) override {
    return stage_.guarded([&] { return oracle_.query(agent, after); });
  }
  void report(const ProxyState& state) override {
    stage_.guarded([&] { oracle_.report(state); });
  }

 private:
  Stage& stage_;
  Examiner& oracle_;
};

/// A learner or a solver. Each is handed all that either may ask for.
using Player = std::function<TableClaim(testing::Examiner&, const std::function<Instance()>& truth,
                                        const std::function<WholeTable()>& table)>;

class FunctionCandidate final : public Candidate {
 public:
  explicit FunctionCandidate(std::shared_ptr<const Player> player) : player_(std::move(player)) {}

  wire::SymbolicClaim follow(Path& path) override {
    const auto sitting = std::make_shared<SymbolicSitting>(stage_, path);
    const auto run = [&] {
      return (*player_)(*sitting, [&] { return sitting->truth(); }, [&] { return sitting->table(); });
    };
    return sitting->in_terms(sitting->with_payments(stage_->perform(run, [&] { sitting->close(); })));
  }

  TableClaim play(testing::Examiner& examiner, const WholeTable& table, const Path& /*path*/) override {
    OrdinarySitting sitting(*stage_, examiner);
    const auto run = [&] { return (*player_)(sitting, [&] { return as_instance(table); }, [&] { return table; }); };
    TableClaim claim = sitting.with_payments(stage_->perform(run, [] {}));
    if (claim.payments && std::ranges::any_of(*claim.payments, testing::is_unknown))
      throw unfollowable(Arbiter::kKeptValue);
    return claim;
  }

 private:
  std::shared_ptr<const Player> player_;
  std::shared_ptr<Stage> stage_ = std::make_shared<Stage>();
};

CandidateFactory candidates_playing(Player player) {
  return [shared = std::make_shared<const Player>(std::move(player))] {
    return std::make_unique<FunctionCandidate>(shared);
  };
}

}  // namespace

CandidateFactory function_candidates(AuditedLearner learner) {
  return candidates_playing([learner = std::move(learner)](testing::Examiner& oracle, const auto& truth, const auto&) {
    return TableClaim{learner(oracle, truth)};
  });
}

CandidateFactory contestant_candidates(const Contestant& contestant) {
  return candidates_playing([contestant](testing::Examiner& oracle, const auto&, const auto& table) {
    return contestant.solve ? contestant.solve(table()) : contestant.learn(oracle);
  });
}

}  // namespace seriatim::kit::prove
