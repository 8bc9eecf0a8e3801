// What a report leads with, and what it says of learners that are flaky, stuck or noisy.
#include <gtest/gtest.h>

#include "kit/cases/random.hpp"
#include "kit/judge/campaign.hpp"
#include "kit/process/error_log.hpp"
#include "kit/report/coverage.hpp"
#include "kit/report/text_report.hpp"

namespace seriatim::kit {
namespace {

using namespace std::chrono_literals;

/// Its verdict may depend on the table, and on how many this process has had before.
class Scripted final : public Subject {
 public:
  using Script = std::function<std::optional<Verdict>(const WholeTable&, std::size_t)>;

  explicit Scripted(const Script& script) : script_(script) {}

  Outcome examine(const WholeTable& table, const Haste& /*haste*/) override {
    const std::optional<Verdict> verdict = script_(table, served_++);
    return verdict ? Outcome{.finding = Finding{*verdict}} : Outcome();
  }
  [[nodiscard]] bool fresh() const override { return served_ == 0; }
  void restart() override { served_ = 0; }

 private:
  const Script& script_;
  std::size_t served_ = 0;
};

Report run_scripted(const Scripted::Script& script,
                    const RunOptions& options = {.max_failures = 1, .shrink_time = 24h}) {
  return run_campaign(
      CaseList(testing::Campaign{.cases = 200}), [&] { return std::make_unique<Scripted>(script); }, options);
}

std::optional<Verdict> crash_if(bool condition) { return condition ? std::optional(Verdict::kCrash) : std::nullopt; }

TEST(Reports, CallAFlakyLearnerFlaky) {
  std::size_t calls = 0;
  const Scripted::Script once = [&](const WholeTable&, std::size_t) { return crash_if(++calls == 9); };
  for (const Milliseconds time : {Milliseconds(1), Milliseconds(24h)}) {
    calls = 0;
    const Report report = run_scripted(once, {.max_failures = 1, .shrink_time = time});
    EXPECT_TRUE(report.examples.at(0).flaky && report.examples[0].earlier.empty());
    EXPECT_NE(last_line(report).find("flaky"), std::string::npos);
  }
  int flaky = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random coin(seed);
    flaky += run_scripted([&](const WholeTable&, std::size_t) { return crash_if(coin.one_in(3)); }).examples.at(0).flaky
                 ? 1
                 : 0;
  }
  EXPECT_GE(flaky, 36);
}

TEST(Reports, DoNotCallOneFlakyThatKeepsSomething) {
  const Report worn = run_scripted([](const WholeTable&, std::size_t served) { return crash_if(served >= 5); });
  EXPECT_TRUE(!worn.examples.at(0).flaky && worn.examples[0].earlier.size() == 5);
  const Report unready = run_scripted([](const WholeTable&, std::size_t served) { return crash_if(served == 0); });
  EXPECT_FALSE(unready.examples.at(0).flaky);
}

TEST(Reports, LeadWithTheSmallestFailure) {
  const auto script = [](const WholeTable& table, std::size_t) {
    return table.agent_count() == 4 ? std::optional(Verdict::kSuboptimal) : crash_if(table.agent_count() == 2);
  };
  const Report report = run_scripted(script, {.max_failures = 200, .examples = 1});
  ASSERT_EQ(report.examples.size(), 2);
  EXPECT_EQ(report.examples[0].table.agent_count(), 2);
}

TEST(Reports, CountSilenceOnASampleAsAHangOnlyInOneWhoSolvesFarLargerTables) {
  for (const std::size_t most_agents : {9, 17}) {
    RunOptions options{
        .shrink_time = 0s,
        .climb = ClimbPlan{.most_agents = most_agents, .least_time_for_samples = 24h, .most_time_for_samples = 24h}};
    const auto script = [](const WholeTable& table, std::size_t) {
      return table.agent_count() == 5 && table.item_count() == 7 ? std::optional(Verdict::kTimeout) : std::nullopt;
    };
    const Report report = run_scripted(script, options);
    EXPECT_EQ(report.failed(), most_agents == 17);
    EXPECT_EQ(last_line(report).find("excused: it hangs") == std::string::npos, report.failed()) << last_line(report);
  }
}

TEST(Reports, GiveASolverRoundNumbersAndRowsToPaste) {
  RunOptions options{.max_failures = 1};
  options.rules.table = true;
  const auto script = [](const WholeTable& table, std::size_t) { return crash_if(span_of(table).most > (1 << 30)); };
  const std::string shown = describe(run_scripted(script, options).examples.at(0));
  EXPECT_NE(shown.find("[[2000000000]]"), std::string::npos) << shown;
  EXPECT_EQ(shown.find("ranking"), std::string::npos) << shown;
}

TEST(Reports, KeepAnErrorsMessageAboveItsStack) {
  std::string stack;
  for (int frame = 0; frame < 500; ++frame) stack += "    at raiseError (solver.js:1:1)\n";
  for (const std::string message :
       {"TypeError: no rows", "thread 'main' panicked at main.rs:2:5:\nindex out of bounds"}) {
    const std::string kept = last_errors("chatter\n" + message + '\n' + stack + "Node.js v20\n", 2000, SIZE_MAX);
    EXPECT_LE(kept.size(), 2000);
    EXPECT_TRUE(kept.starts_with(message + "\n...\n") && kept.ends_with("v20\n")) << kept;
    EXPECT_NE(last_words({.diagnostics = kept}).find(message.substr(message.size() - 7)), std::string::npos);
  }
  EXPECT_EQ(last_errors(stack + "KeyError: 3\n", 2000, 1), "KeyError: 3\n");
  EXPECT_TRUE(last_errors("ValueError: " + std::string(9000, 'x'), 2000, 8).starts_with("ValueError: x"));
}

}  // namespace
}  // namespace seriatim::kit
