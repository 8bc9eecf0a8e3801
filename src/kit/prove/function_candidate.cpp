#include <exception>
#include <mutex>

#include "kit/prove/candidate.hpp"
#include "kit/prove/inconclusive.hpp"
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
  Sequence perform(const std::function<Sequence()>& learner, const std::function<void()>& close) {
    Sequence sequence;
    std::optional<std::string> thrown;
    std::exception_ptr cancelled;
    try {
      sequence = learner();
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
    return sequence;
  }

 private:
  std::recursive_mutex mutex_;
  std::exception_ptr ending_;
};

class SymbolicSitting final : public testing::Examiner,
                              public Arbiter,
                              public std::enable_shared_from_this<SymbolicSitting> {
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

class OrdinarySitting final : public testing::Examiner {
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

class FunctionCandidate final : public Candidate {
 public:
  explicit FunctionCandidate(std::shared_ptr<const AuditedLearner> learner) : learner_(std::move(learner)) {}

  Sequence follow(Path& path) override {
    const auto sitting = std::make_shared<SymbolicSitting>(stage_, path);
    return stage_->perform([&] { return (*learner_)(*sitting, [&] { return sitting->truth(); }); },
                           [&] { sitting->close(); });
  }

  Sequence play(testing::Examiner& examiner, const Instance& instance, const Haste& /*haste*/) override {
    OrdinarySitting sitting(*stage_, examiner);
    return stage_->perform([&] { return (*learner_)(sitting, [&] { return instance; }); }, [] {});
  }

 private:
  std::shared_ptr<const AuditedLearner> learner_;
  std::shared_ptr<Stage> stage_ = std::make_shared<Stage>();
};

}  // namespace

CandidateFactory function_candidates(AuditedLearner learner) {
  return [shared = std::make_shared<const AuditedLearner>(std::move(learner))] {
    return std::make_unique<FunctionCandidate>(shared);
  };
}

}  // namespace seriatim::kit::prove
