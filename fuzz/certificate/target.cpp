// The checker must never accept a sequence that brute force beats.
//
// An input that starts with '{' is the text of a certificate. Any other is a recipe, so that acceptance is common:
// kRecipeBytes of choices, then an instance. The recipe takes a learner's transcript and tampers with it.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <set>
#include <span>

#include "check/certificate/literal_rules.hpp"
#include "check/certificate/recording.hpp"
#include "seriatim/generate.hpp"

namespace seriatim::testing_verify {
namespace {

constexpr std::size_t kRecipeBytes = 32;

class Choices {
 public:
  explicit Choices(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

  std::size_t below(std::size_t count) { return bytes_[next_++ % bytes_.size()] % count; }
  auto& one_of(auto& entries) { return *(entries.begin() + static_cast<std::ptrdiff_t>(below(entries.size()))); }

 private:
  std::span<const std::uint8_t> bytes_;
  std::size_t next_ = 0;
};

void require(bool holds, const char* claim, const std::string& text, const Instance& instance) {
  if (holds) return;
  std::cerr << "false: " << claim << '\n' << text << instance << '\n';
  std::abort();
}

void require_optimal(const Verification& found, const std::string& text, const Instance& instance) {
  if (!found.accepted) return;
  require(instance.play(found.sequence) == found.matching, "the matching is the sequence's", text, instance);
  require(instance.welfare(found.matching) == found.welfare, "the welfare is the matching's", text, instance);
  require(optimum::brute_force(instance).welfare == found.welfare, "no sequence is better", text, instance);
}

bool gives_answers(const Instance& instance, const Transcript& transcript) {
  TableOracle oracle(instance);
  return std::ranges::all_of(transcript.exchanges, [&](const Asked& exchange) {
    return oracle.query(exchange.agent, exchange.after) == exchange.answer;
  });
}

/// The instance with one value moved to that of the item next above or below in her ranking, or past the top.
Instance sibling_of(const Instance& instance, Choices& choices) {
  std::vector<Ranking> rankings;
  for (const Agent agent : instance.agents()) rankings.push_back(instance.ranking(agent));
  const Agent agent(choices.below(instance.agent_count()));
  const Ranking& ranking = rankings[agent.index()];
  const std::size_t rank = choices.below(ranking.size());
  Table<Value> values = instance.values();
  Value& cell = values(agent, ranking[rank]);
  if (choices.below(2) == 0) {
    cell = rank == 0 ? cell + cell + 1 : values(agent, ranking[rank - 1]);
  } else {
    cell = rank + 1 == ranking.size() ? 0 : values(agent, ranking[rank + 1]);
  }
  return Instance(std::move(values), std::move(rankings));
}

/// Algorithm 1 repeats most of its queries, and a repeat would undo most tampering.
void drop_repeats(Transcript& transcript) {
  std::set<std::pair<Agent, Sequence>> asked;
  std::erase_if(transcript.exchanges,
                [&](const Asked& exchange) { return !asked.emplace(exchange.agent, exchange.after).second; });
}

void tamper(Transcript& transcript, const Instance& instance, Choices& choices) {
  if (transcript.exchanges.empty()) return;
  Asked& exchange = choices.one_of(transcript.exchanges);
  const Item item(choices.below(transcript.items));
  Agent& agent = choices.one_of(transcript.sequence);
  switch (choices.below(6)) {
    case 0:
      std::swap(agent, choices.one_of(transcript.sequence));
      break;
    case 1:
      std::swap(exchange, choices.one_of(transcript.exchanges));
      break;
    case 2:
      std::erase_if(transcript.exchanges,
                    [&](const Asked& other) { return other.agent == agent && other.answer.item == item; });
      break;
    case 3:
      exchange.answer = {item, instance.value(exchange.agent, item)};
      break;
    case 4:
      exchange.answer.value = instance.value(agent, item);
      break;
    default:
      std::ranges::reverse(exchange.after);
  }
}

/// The true duals with some of one moved to another, which keeps their sum.
Duals shifted_duals(const Instance& instance, Choices& choices) {
  Duals duals = optimum::best_assignment(instance.values()).duals;
  const Value amount = Value(choices.below(4)) / 2;
  choices.one_of(duals.utilities) -= amount;
  choices.one_of(duals.prices) += amount;
  return duals;
}

void check_recipe(Choices choices, const Instance& instance) {
  Transcript transcript = transcript_of(instance, choices.below(2) == 0 ? Learner::kPaper : Learner::kAuction);
  drop_repeats(transcript);
  const std::size_t edits = choices.below(4);
  for (std::size_t edit = 0; edit < edits; ++edit) tamper(transcript, instance, choices);

  const bool provable = LiteralRules::judge(transcript) == LiteralRules::Verdict::kAccepted;
  if (choices.below(4) == 3) transcript.duals = shifted_duals(instance, choices);
  const std::string text = text_of(transcript);
  const Verification found = verify_text(text);
  require(provable || edits > 0, "a learner's transcript proves its result", text, instance);
  require(found.accepted == provable || (provable && transcript.duals), "the literal rules agree", text, instance);

  // Acceptance speaks of every instance that gives the answers, not only of the one that they came from.
  for (const Instance& candidate : {instance, sibling_of(instance, choices), sibling_of(instance, choices)}) {
    const bool fits = gives_answers(candidate, transcript);
    if (fits) require_optimal(found, text, candidate);
    require(verify_text(text, &candidate).accepted == (fits && found.accepted), "each answer is compared", text,
            candidate);
  }
}

void check_text(const std::string& text) {
  const Instance instance = Instance::from_rows({{9, 1}, {10, 8}});
  try {
    require_optimal(verify_text(text, &instance), text, instance);
    const Verification found = verify_text(text);
    require(found.accepted == found.explanation.empty(), "a rejection has a reason", text, instance);
  } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): most texts are no certificate
  }
}

}  // namespace
}  // namespace seriatim::testing_verify

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace seriatim::testing_verify;
  const std::span bytes(data, size);
  if (size > 0 && bytes.front() == '{') {
    check_text({bytes.begin(), bytes.end()});
  } else if (size >= kRecipeBytes) {
    check_recipe(Choices(bytes.first(kRecipeBytes)),
                 seriatim::decode_instance(bytes.subspan(kRecipeBytes), {.max_agents = 5, .max_extra_items = 2}));
  }
  return 0;
}
