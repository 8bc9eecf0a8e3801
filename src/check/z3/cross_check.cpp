#include "seriatim/cross_check.hpp"

#include <algorithm>
#include <array>

#include "check/z3/encodings.hpp"
#include "model/text.hpp"

namespace seriatim {
namespace {

using Verdict = CrossCheck::Verdict;

constexpr std::size_t kMostAgents = 8;
constexpr std::size_t kMostCells = 10'000;
// Z3's effort counts an operation as one step however long its numbers are.
constexpr std::size_t kLongestValue = 500;

CrossCheck too_large(std::size_t found, std::size_t limit, std::string_view unit) {
  return {.verdict = Verdict::kTooLarge,
          .summary = concat("not checked: ", found, " ", unit, " are more than the limit of ", limit)};
}

std::size_t longest_value(const Instance& instance) {
  std::size_t longest = 0;
  for (const Agent agent : instance.agents()) {
    for (const Value& value : instance.values().row(agent)) longest = std::max(longest, value.to_string().size());
  }
  return longest;
}

/// Z3 heeds neither its effort nor a clock while it adds up values along chains of agents. On the hardest tables tried,
/// that takes agents × cells × d² steps, where a sum's denominator has d digits. This many take about 15 seconds.
std::size_t most_digits_in_a_sum(const Instance& instance) {
  constexpr std::uint64_t kMostSteps = 200'000'000'000;
  const std::uint64_t square = kMostSteps / (instance.agent_count() * instance.agent_count()) / instance.item_count();
  std::uint64_t digits = 0;
  while ((digits + 1) * (digits + 1) <= square) ++digits;
  return digits;
}

bool sums_can_pass(std::size_t digits, const Instance& instance) {
  Value common = 1;
  Value largest = 1;
  const Value limit = Value::parse('1' + std::string(digits, '0'));
  for (const Agent agent : instance.agents()) {
    for (const Value& value : instance.values().row(agent)) {
      if (common < limit) common = common * (value * common).denominator();
      largest = std::max(largest, value.denominator());
    }
  }
  return common >= limit && instance.agent_count() * largest.to_string().size() > digits;
}

struct Question {
  std::string_view rival;
  z3_check::Reply (*put)(const Instance&, const Matching&, std::uint32_t);
  std::size_t size;
  std::size_t limit;
  std::string_view unit;
};

CrossCheck ask(const Question& question, const Instance& instance, std::span<const Agent> sequence,
               const CrossCheckOptions& options) {
  if (options.effort == 0) throw InputError("Z3's effort must be at least 1");  // to Z3, 0 means no limit
  const Matching outcome = instance.play(sequence);
  if (question.size > question.limit) return too_large(question.size, question.limit, question.unit);
  const std::size_t length = longest_value(instance);
  if (length > kLongestValue) return too_large(length, kLongestValue, "characters in one value");
  if (const std::size_t digits = most_digits_in_a_sum(instance); sums_can_pass(digits, instance)) {
    return {.verdict = Verdict::kTooLarge,
            .summary = concat("not checked: gave up, since sums of these fractions can pass the limit of ", digits,
                              " digits for this size")};
  }
  return z3_check::judge(instance, instance.welfare(outcome), question.put(instance, outcome, options.effort),
                         question.rival);
}

}  // namespace

CrossCheck z3_check::judge(const Instance& instance, const Value& welfare, const Reply& reply, std::string_view rival) {
  if (!reply.decided) return {.summary = concat("not checked: Z3 gave up on whether any ", rival, " does better")};
  if (!reply.better) return {.verdict = Verdict::kOptimal, .summary = concat("no ", rival, " does better")};
  const Value replayed = instance.welfare(instance.play(*reply.better));
  const std::string outcome = concat("the sequence ", index_array(*reply.better), " gives ", replayed);
  if (replayed <= welfare) {
    throw InvariantViolation(concat("Z3 claims that some ", rival, " gives more than ", welfare, ", but ", outcome));
  }
  return {Verdict::kBeaten, concat(outcome, ", more than ", welfare), *reply.better, replayed};
}

std::string_view name(Verdict verdict) {
  constexpr std::array<std::string_view, 4> kNames = {"unknown", "too-large", "beaten", "optimal"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

CrossCheck cross_check_sequences(const Instance& instance, std::span<const Agent> sequence,
                                 const CrossCheckOptions& options) {
  return ask({"action sequence", z3_check::find_better_sequence, instance.agent_count(), kMostAgents, "agents"},
             instance, sequence, options);
}

CrossCheck cross_check_matchings(const Instance& instance, std::span<const Agent> sequence,
                                 const CrossCheckOptions& options) {
  const std::size_t cells = instance.agent_count() * instance.item_count();
  return ask({"matching", z3_check::find_better_matching, cells, kMostCells, "cells"}, instance, sequence, options);
}

}  // namespace seriatim
