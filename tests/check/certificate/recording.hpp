// Certificates from any learner, for the tests and the fuzz target.
#pragma once

#include <sstream>
#include <string>

#include "seriatim/instance.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/verify.hpp"
#include "transcript.hpp"
#include "wire/message.hpp"

namespace seriatim::testing_verify {

class Recorder final : public Oracle {
 public:
  explicit Recorder(const Instance& instance)
      : transcript{instance.agent_count(), instance.item_count()}, oracle_(instance) {}

  [[nodiscard]] std::size_t agent_count() const override { return transcript.agents; }
  [[nodiscard]] std::size_t item_count() const override { return transcript.items; }
  Answer query(Agent agent, std::span<const Agent> after) override {
    transcript.exchanges.push_back({agent, {after.begin(), after.end()}, oracle_.query(agent, after)});
    return transcript.exchanges.back().answer;
  }

  Transcript transcript;

 private:
  TableOracle oracle_;
};

/// All that the learner asked, and its sequence, without duals.
inline Transcript transcript_of(const Instance& instance, Learner learner) {
  Recorder recorder(instance);
  recorder.transcript.sequence = learn(recorder, {.learner = learner, .checks = false}).sequence;
  return recorder.transcript;
}

inline std::string text_of(const Transcript& transcript) {
  std::string text = wire::to_line(wire::Start{transcript.agents, transcript.items});
  for (const Asked& exchange : transcript.exchanges) {
    text += wire::query_line(exchange.agent, exchange.after) + wire::to_line(exchange.answer);
  }
  wire::Result result{transcript.sequence};
  if (transcript.duals) result = {transcript.sequence, transcript.duals->utilities, transcript.duals->prices};
  return text + wire::to_line(result);
}

inline Verification verify_text(const std::string& text, const Instance* instance = nullptr) {
  std::istringstream in(text);
  return verify(in, {.instance = instance});
}

}  // namespace seriatim::testing_verify
