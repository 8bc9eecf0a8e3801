// Allocation as people pose it: with names, costs, capacities, forbidden pairs and any numbers of agents and items.
//
//   const seriatim::Problem problem({.values = {{4, 9}, {5, 7}, {1, 8}}, .minimize = true, .capacities = {2, 1}});
//   const seriatim::Allocation best = seriatim::allocate(problem);  // best.welfare == 12
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "seriatim/cross_check.hpp"
#include "seriatim/ids.hpp"
#include "seriatim/solve.hpp"
#include "seriatim/value.hpp"
#include "seriatim/verify.hpp"

namespace seriatim {

/// Only `values` is needed. Later releases add members at the end, so set them by name.
struct ProblemTable {
  /// A row for each agent. They may be negative.
  std::vector<std::vector<Value>> values;
  /// The values are costs.
  bool minimize = false;
  /// How many agents each item takes; by default, one.
  std::vector<std::size_t> capacities = {};
  /// Pairs of an agent and an item that she may not get. Their values are ignored.
  std::vector<std::pair<std::size_t, std::size_t>> forbidden = {};
  /// All different; by default "agent 0", "item 0" and so on.
  std::vector<std::string> agent_names = {};
  std::vector<std::string> item_names = {};
  /// Each agent's items, best first, which settles her ties; by default they go to the earlier item.
  std::vector<std::vector<std::size_t>> rankings = {};
  /// If the forbidden pairs leave no full assignment, seat as many agents as possible, and among such ways do best.
  bool partial = false;
  /// Shuffle the agents first, so that those with equal rows have equal chances.
  std::optional<std::uint64_t> seed = {};
  /// Without `capacities`, the seats of each item: a number such as "3", or "even" for the least that seats everyone.
  /// With them, "even" lowers them to the least ceiling that does.
  std::optional<std::string> seats = {};
};

/// A set that breaks Hall's condition: agents with too few seats open to them, or items with too few agents.
struct Infeasibility {
  std::vector<Agent> agents;
  std::vector<Item> items;
  /// One sentence, with names.
  std::string explanation;
};

struct Framing;
struct Reduction;

/// It never changes, and copies share their tables. Names are as given; sentences are safe to print on a terminal.
class Problem {
 public:
  /// Throws InputError, with the cause, if the parts do not fit together.
  explicit Problem(ProblemTable table);

  [[nodiscard]] const ByAgent<std::string>& agent_names() const;
  [[nodiscard]] const ByItem<std::string>& item_names() const;
  [[nodiscard]] bool minimizes() const;
  /// Set if no assignment serves every agent or, where seats are scarce, fills every seat.
  [[nodiscard]] const std::optional<Infeasibility>& infeasibility() const;
  /// What was read from its file, and what was left out, in a line or two.
  [[nodiscard]] const std::vector<std::string>& summary() const;
  /// What was assumed, and is likely harmless.
  [[nodiscard]] const std::vector<std::string>& notes() const;
  /// Where the file may have been misread, each with the option that would mend it.
  [[nodiscard]] const std::vector<std::string>& warnings() const;
  /// The command's arguments that read its file in just this way, with nothing left to guess.
  [[nodiscard]] const std::vector<std::string>& reading() const;
  /// How the figures of a certificate or a trace differ from the problem's; empty if they are the same.
  [[nodiscard]] const std::string& model_note() const;

 private:
  friend struct Reduction;
  friend struct Framing;
  Problem(std::shared_ptr<const Reduction> reduction, std::shared_ptr<const Framing> framing)
      : reduction_(std::move(reduction)), framing_(std::move(framing)) {}

  std::shared_ptr<const Reduction> reduction_;
  std::shared_ptr<const Framing> framing_;
};

/// Who gets what, in the problem's own items and units: values and welfare are costs if it minimizes.
struct Shares {
  /// Nothing for one who goes without.
  ByAgent<std::optional<Item>> matching;
  ByAgent<Value> values;
  Value welfare;
};

/// How many agents got which of their choices. Items that an agent values equally share a place.
struct ChoiceCounts {
  /// First choices, second choices, and so on to the last place that anyone got.
  std::vector<std::size_t> by_place;
  /// An item that she left blank or unlisted, or that is worth just as much.
  std::size_t unlisted = 0;
  std::size_t nothing = 0;
};

ChoiceCounts count_choices(const Problem& problem, const Shares& shares);

struct AllocateOptions {
  Learner learner = Learner::kAuto;
  bool checks = true;
  bool payments = false;
  /// Also ask Z3 for both of its opinions.
  bool z3 = false;
  /// Where to write a certificate, a trace, and an HTML page that steps through the run.
  std::ostream* certificate = nullptr;
  std::ostream* trace = nullptr;
  std::ostream* report = nullptr;
  std::string report_title = "Allocation";
  /// Told often how far the run is. What it throws ends the run, and passes through.
  std::function<void(const std::string&)> progress = {};
};

/// The members that Solution also has mean the same.
struct Allocation : Shares {
  Learner learner = Learner::kAuto;
  Sequence sequence;
  std::uint64_t queries = 0;
  Value query_bound;
  /// An agent is paid where hers is negative.
  ByAgent<Value> payments;
  std::uint64_t payment_queries = 0;
  std::vector<std::string> checks;
  /// Only a confirmation is also listed in `checks`.
  std::optional<CrossCheck> z3_sequences;
  std::optional<CrossCheck> z3_matchings;
  /// As Problem::model_note(), with what this run's learner adds.
  std::string model_note = {};
};

/// Finds a best order: by queries, or from the table with Learner::kDirect. Throws InputError if the problem is
/// infeasible, or if payments are wanted and its forbidden pairs leave them undefined.
Allocation allocate(const Problem& problem, const AllocateOptions& options = {});

struct VerifiedAllocation {
  /// In the certificate's own items and figures, but with the problem's agents.
  Verification verification;
  /// Set if the certificate is accepted.
  std::optional<Shares> shares;
};

/// As verify(), and every answer must be this problem's. `name` is what errors call the certificate.
VerifiedAllocation verify_allocation(const Problem& problem, std::istream& certificate,
                                     const std::string& name = "certificate");

}  // namespace seriatim
