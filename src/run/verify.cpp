#include "run/verify.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <variant>

#include "check/certificate/checker.hpp"
#include "check/optimum/optimum.hpp"
#include "check/table/checker.hpp"
#include "model/single_seats.hpp"
#include "wire/line_reader.hpp"
#include "wire/message.hpp"

namespace seriatim::certificate {
namespace {

/// Duals for a result that has none. The core checks them like any others, so the solver need not be trusted.
Duals compute_duals(const Checker& checker, const Sequence& sequence, const Seats& seats) {
  const Yield yield = checker.play(sequence);
  Table<Value> bounds(sequence.size(), seats.size());
  for (const Agent agent : bounds.agents()) std::ranges::move(checker.bounds(agent), bounds.row(agent).begin());
  optimum::Assignment best = optimum::best_assignment(bounds, seats);
  if (best.welfare == yield.welfare) return std::move(best.duals);
  const Agent gainer = *std::ranges::find_if(sequence, [&](Agent agent) {
    return bounds(agent, best.matching[agent]) > bounds(agent, yield.matching[agent]);
  });
  throw Rejection(Reason::kUnproved, "the sequence gives ", yield.welfare,
                  ", but the answers leave room for a matching worth ", best.welfare, ", in which agent ", gainer,
                  " gets item ", best.matching[gainer]);
}

class Driver {
 public:
  Driver(const Limits& limits, std::istream& certificate, const VerifyOptions& options)
      : limits_(limits), lines_(certificate, options.name, limits.line_bytes), instance_(options.instance) {}

  Verification run() && {
    try {
      read_header();
      Checker checker(report_.agents, seats_);
      conclude(checker, read_exchanges(checker));
    } catch (const Rejection& rejection) {
      report_.reason = rejection.reason();
      report_.explanation = rejection.what();
      report_.line = rejection.reason() == Reason::kIllegalQuery ? query_line_ : line_;
    }
    return std::move(report_);
  }

 private:
  [[noreturn]] void refuse(const auto&... words) const {
    throw InputError(lines_.name(), lines_.line_number(), 0, concat(words...));
  }

  /// Passes over the proxy states that a transcript of Algorithm 1 may hold.
  std::optional<wire::Message> next() {
    while (const std::optional<std::string_view> line = lines_.next()) {
      wire::Message message = wire::parse(*line, lines_.name(), lines_.line_number());
      if (!std::holds_alternative<wire::State>(message)) return message;
    }
    return std::nullopt;
  }

  template <class Expected>
  Expected expect(std::optional<wire::Message> message, std::string_view what) {
    if (!message) refuse("expected ", what, ", but the certificate ends");
    auto* expected = std::get_if<Expected>(&*message);
    if (expected == nullptr) refuse("expected ", what, ", not a line of type '", wire::type_name(*message), "'");
    line_ = lines_.line_number();
    return std::move(*expected);
  }

  void read_header() {
    const auto start = expect<wire::Start>(next(), "a line of type 'instance'");
    if (const std::optional<std::string> fault = start.fault(limits_.side, limits_.cells)) refuse(*fault);
    report_.agents = start.agents;
    report_.items = start.items;
    seats_ = start.seats();
    report_.on_table = start.on_table;
    if (instance_ != nullptr) table_ = instance_as_stated();
  }

  /// A certificate without capacities speaks of an instance's seats as items.
  [[nodiscard]] Instance instance_as_stated() const {
    const Seats seats = seats_of(*instance_);
    const bool same_agents = report_.agents == instance_->agent_count();
    if (same_agents && seats == seats_) return *instance_;
    const std::size_t items = has_seats(seats_) ? seats.size() : SingleSeats::count(instance_->agent_count(), seats);
    if (!same_agents || items != report_.items) {
      throw Rejection(Reason::kOtherInstance, "the certificate has ", report_.agents, " agents and ", report_.items,
                      " items, but the instance has ", instance_->agent_count(), " and ", items);
    }
    if (!has_seats(seats_)) return SingleSeats(*instance_).spread(*instance_);
    const Item odd(std::ranges::mismatch(seats, seats_).in1 - seats.begin());
    throw Rejection(Reason::kOtherInstance, "item ", odd, " has ", counted(seats_[odd], "seat"),
                    " in the certificate, but ", seats[odd], " in the instance");
  }

  wire::Result read_exchanges(Checker& checker) {
    for (;;) {
      std::optional<wire::Message> message = next();
      if (!message || !std::holds_alternative<wire::Query>(*message)) {
        return expect<wire::Result>(std::move(message), "a query or the result");
      }
      query_line_ = lines_.line_number();
      record(checker, std::get<wire::Query>(*message), expect<Answer>(next(), "an answer"));
    }
  }

  void record(Checker& checker, const wire::Query& query, const Answer& answer) {
    const bool derived = checker.record(query.agent, query.after, answer);
    if (table_) {
      if (!oracle_) oracle_.emplace(*table_);
      const Answer truth = oracle_->query(query.agent, query.after);
      if (truth != answer) {
        throw Rejection(Reason::kOtherInstance, "agent ", query.agent, " takes item ", answer.item, " for ",
                        answer.value, ", but in the instance she takes item ", truth.item, " for ", truth.value);
      }
    }
    if (std::uint64_t{checker.seen_count()} * report_.items > limits_.bits) {
      refuse("with ", report_.items, " items, the limit is ", limits_.bits / report_.items,
             " different pairs of an agent and her pick");
    }
    report_.on_table = false;
    ++report_.queries;
    if (!derived) ++report_.underived_queries;
  }

  /// A recorded conversation closes with `end`. Anything else could be taken for part of what was accepted.
  void read_tail() {
    std::optional<wire::Message> message = next();
    if (message == wire::Message(wire::End())) message = next();
    if (message)
      refuse("a certificate ends with its result, but a line of type '", wire::type_name(*message), "' follows");
  }

  void conclude(const Checker& checker, wire::Result result) {
    read_tail();
    if (report_.on_table && !table_) {
      throw Rejection(Reason::kUnproved,
                      "a short certificate holds no answers, so it needs the instance that was solved");
    }
    report_.computed_duals = !result.utilities && !result.prices && !report_.on_table;
    const Duals duals = report_.computed_duals ? compute_duals(checker, result.sequence, seats_)
                                               : Duals{result.utilities.value_or(ByAgent<Value>()),
                                                       result.prices.value_or(ByItem<Value>())};
    Yield yield =
        report_.on_table ? accept_on_table(*table_, result.sequence, duals) : checker.accept(result.sequence, duals);
    report_.sequence = std::move(result.sequence);
    report_.matching = std::move(yield.matching);
    report_.welfare = std::move(yield.welfare);
    report_.accepted = true;
  }

  Limits limits_;
  wire::LineReader lines_;
  const Instance* instance_;
  std::optional<Instance> table_;
  std::optional<TableOracle> oracle_;
  Seats seats_;
  Verification report_;
  /// Of the latest query, and of the latest header, answer or result.
  std::size_t query_line_ = 0;
  std::size_t line_ = 0;
};

}  // namespace

Verification verify_within(const Limits& limits, std::istream& certificate, const VerifyOptions& options) {
  return Driver(limits, certificate, options).run();
}

}  // namespace seriatim::certificate

namespace seriatim {

std::string_view name(Verification::Reason reason) {
  constexpr std::array<std::string_view, 7> kNames = {"unproved",      "illegal-query",    "illegal-answer",
                                                      "contradiction", "illegal-sequence", "bad-duals",
                                                      "other-instance"};
  return kNames.at(static_cast<std::size_t>(reason));
}

Verification verify(std::istream& certificate, const VerifyOptions& options) {
  return certificate::verify_within({}, certificate, options);
}

}  // namespace seriatim
