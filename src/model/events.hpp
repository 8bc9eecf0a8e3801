// What every learner tells the outside. Checks, traces and reports listen here, so the learners hold none of that.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "seriatim/ids.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

/// A query with its answer. It refers to the learner's memory, so it lasts for one call.
struct Exchange {
  Agent agent;
  std::span<const Agent> after;
  const Answer& answer;
  /// False if earlier answers imply this one, so that a certificate can leave it out.
  bool informative = true;
};

class Observer {
 public:
  Observer() = default;
  Observer(const Observer&) = delete;
  Observer& operator=(const Observer&) = delete;
  virtual ~Observer() = default;
};

class QueryObserver : public Observer {
 public:
  virtual void answered(const Exchange& exchange) = 0;
};

/// Those who listen to one kind of event, in the order in which they were added.
template <class Listener>
class Audience {
 public:
  void add(Listener& listener) { listeners_.push_back(&listener); }
  [[nodiscard]] bool empty() const { return listeners_.empty(); }

  template <class Event, class... Arguments>
  void notify(Event event, const Arguments&... arguments) const {
    for (Listener* listener : listeners_) (listener->*event)(arguments...);
  }

 private:
  std::vector<Listener*> listeners_;
};

/// Witnesses of optimality: all are at least 0, utility + price covers every cell, and they add up to the welfare when
/// each price counts once for each seat.
struct Duals {
  ByAgent<Value> utilities;
  ByItem<Value> prices;
};

/// What a learner returns.
struct Learned {
  Sequence sequence;
  Matching matching;
  Value welfare;
  Duals duals;
  std::uint64_t queries = 0;
};

}  // namespace seriatim
