// A run of Algorithm 1 as data, which a test can read, or corrupt and play back to an audit.
#pragma once

#include <optional>
#include <vector>

#include "learn/paper/algorithm_1.hpp"
#include "seriatim/instance.hpp"
#include "support/instances.hpp"

namespace seriatim::paper {

struct Said {
  Agent agent;
  Sequence after;
  Answer answer;
  bool informative = true;
};

struct Round {
  Proxy before;
  Plan plan;
  std::vector<Said> play;
  Value welfare;
  std::vector<Said> replay;
  std::optional<Update> update;
  Proxy after;
};

struct Recording {
  std::vector<Said> opening;
  Proxy start;
  std::vector<Round> rounds;
  Learned learned;

  void play_back(const Audience<QueryObserver>& queries, const Audience<Listener>& listeners) const {
    const auto tell = [&](const std::vector<Said>& exchanges) {
      for (const Said& said : exchanges) {
        queries.notify(&QueryObserver::answered, Exchange{said.agent, said.after, said.answer});
      }
    };
    tell(opening);
    listeners.notify(&Listener::started, start);
    for (const Round& round : rounds) {
      listeners.notify(&Listener::planned, round.before, round.plan);
      tell(round.play);
      listeners.notify(&Listener::played, round.plan, round.welfare);
      tell(round.replay);
      if (round.update) listeners.notify(&Listener::updated, round.after, round.plan, *round.update);
    }
    listeners.notify(&Listener::finished, learned);
  }
};

class Recorder final : public Listener, public QueryObserver {
 public:
  void answered(const Exchange& exchange) override {
    heard_->push_back(
        {exchange.agent, {exchange.after.begin(), exchange.after.end()}, exchange.answer, exchange.informative});
  }
  void started(const Proxy& proxy) override { run.start = proxy; }
  void planned(const Proxy& proxy, const Plan& plan) override {
    run.rounds.push_back({.before = proxy, .plan = plan});
    heard_ = &run.rounds.back().play;
  }
  void played(const Plan& /*plan*/, const Value& welfare) override {
    run.rounds.back().welfare = welfare;
    heard_ = &run.rounds.back().replay;
  }
  void updated(const Proxy& proxy, const Plan& /*plan*/, const Update& update) override {
    run.rounds.back().update = update;
    run.rounds.back().after = proxy;
  }
  void finished(const Learned& learned) override { run.learned = learned; }

  Recording run;

 private:
  std::vector<Said>* heard_ = &run.opening;
};

inline Recording record(const Instance& instance) {
  TableOracle oracle(instance);
  Recorder recorder;
  Audience<QueryObserver> queries;
  Audience<Listener> listeners;
  queries.add(recorder);
  listeners.add(recorder);
  learn(oracle, queries, listeners);
  return recorder.run;
}

}  // namespace seriatim::paper
