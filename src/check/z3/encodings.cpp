#include "check/z3/encodings.hpp"

#include <z3++.h>

#include <algorithm>
#include <map>
#include <utility>

#include "check/optimum/optimum.hpp"
#include "check/z3/context.hpp"
#include "model/text.hpp"

namespace seriatim::z3_check {
namespace {

/// Z3's numbers for its solvers. Its default, a newer simplex, does not count pivots as effort.
enum class Arithmetic : std::uint8_t { kDifferences = 1, kSimplex = 2 };

/// A fresh context for each question, so that no answer depends on an earlier one. Variables are known by name.
class Formula {
 public:
  Formula(Arithmetic arithmetic, std::uint32_t effort) : solver_(context_, z3::solver::simple()) {
    z3::params settings(context_);
    settings.set("rlimit", effort);
    settings.set("arith.solver", static_cast<unsigned>(arithmetic));
    settings.set("relevancy", 0U);
    settings.set("ctrl_c", false);  // signals belong to the host program
    solver_.set(settings);
  }

  z3::expr boolean(const auto&... name) { return context_.bool_const(concat(name...).c_str()); }
  z3::expr real(const auto&... name) { return context_.real_const(concat(name...).c_str()); }
  z3::expr number(const Value& value) { return context_.real_val(value.to_string().c_str()); }
  z3::expr_vector list() { return {context_}; }

  void require(const z3::expr& fact) { solver_.add(fact); }
  void require_one_of(const z3::expr_vector& options) {
    require(z3::mk_or(options));
    for (int first = 0; std::cmp_less(first, options.size()); ++first) {
      for (int second = 0; second < first; ++second) require(!options[first] || !options[second]);
    }
  }

  z3::check_result solve() { return solver_.check(); }
  [[nodiscard]] z3::model model() const { return solver_.get_model(); }

 private:
  z3::context context_ = new_context();
  z3::solver solver_;
};

/// The game itself: one agent acts in each turn, and gets the first item of her ranking that is not gone.
class Game {
 public:
  Game(const Instance& instance, Formula& formula)
      : instance_(instance), formula_(formula), turns_(instance.agent_count()), reach_(turns_) {
    for (const Agent agent : instance.agents()) {
      std::size_t better_seats = 0;
      for (const Item item : instance.ranking(agent)) {
        if (better_seats >= turns_) break;
        better_seats += seats(item);
        reach_[agent].push_back(item);
        suitors_[item].push_back(agent);
      }
    }
    for (const Agent agent : instance.agents()) require_picking(agent);
    for (std::size_t turn = 0; turn < turns_; ++turn) require_one_actor(turn);
    for (const auto& [item, suitors] : suitors_) require_taking(item, suitors);
  }

  /// A term that can be as great as the welfare, and no greater. What all suitors of an item gain from it is counted
  /// for the item, or Z3 would try all n! orders of agents who think alike.
  z3::expr welfare() {
    z3::expr_vector gains = formula_.list();
    std::map<Item, Value> common;
    for (const auto& [item, suitors] : suitors_) {
      Value& least = common[item] = instance_.value(suitors.front(), item);
      for (const Agent agent : suitors) least = std::min(least, instance_.value(agent, item));
      for (std::size_t seat = 0; seat < seats(item); ++seat) {
        const z3::expr gain = formula_.real("common gain ", item, " ", seat);
        formula_.require(gain <= formula_.number(least) && (taken(item, seat, turns_) || gain <= 0));
        gains.push_back(gain);
      }
    }
    for (const Agent agent : instance_.agents()) {
      const z3::expr gain = formula_.real("own gain ", agent);
      Value most;
      for (const Item item : reach_[agent]) {
        const Value own = instance_.value(agent, item) - common[item];
        formula_.require(z3::implies(gets(agent, item), gain <= formula_.number(own)));
        most = std::max(most, own);
      }
      formula_.require(gain <= formula_.number(most));
      gains.push_back(gain);
    }
    return z3::sum(gains);
  }

  Sequence sequence_in(const z3::model& model) {
    Sequence sequence;
    for (std::size_t turn = 0; turn < turns_; ++turn) {
      for (const Agent agent : instance_.agents()) {
        if (model.eval(acts(agent, turn)).is_true()) sequence.push_back(agent);
      }
    }
    return sequence;
  }

 private:
  z3::expr acts(Agent agent, std::size_t turn) { return formula_.boolean("acts ", agent, " ", turn); }
  z3::expr gets(Agent agent, Item item) { return formula_.boolean("gets ", agent, " ", item); }
  [[nodiscard]] std::size_t seats(Item item) const { return std::min(instance_.item_capacity(item), turns_); }
  /// Whether the seat was taken before this turn. An item's seats go in order.
  z3::expr taken(Item item, std::size_t seat, std::size_t turn) {
    return formula_.boolean("taken ", item, " ", seat, " ", turn);
  }
  z3::expr gone(Item item, std::size_t turn) { return taken(item, seats(item) - 1, turn); }

  void require_one_actor(std::size_t turn) {
    z3::expr_vector actors = formula_.list();
    for (const Agent agent : instance_.agents()) actors.push_back(acts(agent, turn));
    formula_.require_one_of(actors);
  }

  void require_picking(Agent agent) {
    z3::expr_vector her_turns = formula_.list();
    for (std::size_t turn = 0; turn < turns_; ++turn) {
      z3::expr looks_this_far = acts(agent, turn);
      her_turns.push_back(looks_this_far);
      for (const Item item : reach_[agent]) {
        formula_.require(z3::implies(looks_this_far && !gone(item, turn), gets(agent, item)));
        looks_this_far = looks_this_far && gone(item, turn);
      }
    }
    formula_.require_one_of(her_turns);
    z3::expr_vector her_items = formula_.list();
    for (const Item item : reach_[agent]) her_items.push_back(gets(agent, item));
    formula_.require_one_of(her_items);
  }

  void require_taking(Item item, const Sequence& suitors) {
    for (std::size_t seat = 0; seat < seats(item); ++seat) {
      formula_.require(!taken(item, seat, 0));
      for (std::size_t turn = 0; turn < turns_; ++turn) {
        z3::expr now = taken(item, seat, turn);
        for (const Agent agent : suitors) {
          const z3::expr comes = acts(agent, turn) && gets(agent, item);
          now = now || (seat == 0 ? comes : comes && taken(item, seat - 1, turn));
        }
        formula_.require(taken(item, seat, turn + 1) == now);
      }
    }
    if (seats(item) > 1) return;
    // This follows from the rest, but spares Z3 the search.
    z3::expr_vector fates = formula_.list();
    fates.push_back(!gone(item, turns_));
    for (const Agent agent : suitors) fates.push_back(gets(agent, item));
    formula_.require_one_of(fates);
  }

  const Instance& instance_;
  Formula& formula_;
  std::size_t turns_;
  /// Her best items, up to n seats: the others can take only n - 1 before her.
  ByAgent<Ranking> reach_;
  /// Who has the item within reach.
  std::map<Item, Sequence> suitors_;
};

}  // namespace

Reply find_better_sequence(const Instance& instance, const Matching& outcome, std::uint32_t effort) {
  return asking([&]() -> Reply {
    Formula formula(Arithmetic::kSimplex, effort);
    Game game(instance, formula);
    formula.require(game.welfare() > formula.number(instance.welfare(outcome)));
    const z3::check_result result = formula.solve();
    if (result != z3::sat) return {.decided = result == z3::unsat};
    return {true, game.sequence_in(formula.model())};
  });
}

// By linear-programming duality, no matching is better exactly if there are prices, none negative and 0 on items
// with a seat left, at which no agent would rather have another item. In this form Z3 only ever adds and compares
// values.
Reply find_better_matching(const Instance& instance, const Matching& outcome, std::uint32_t effort) {
  return asking([&]() -> Reply {
    Formula formula(Arithmetic::kDifferences, effort);
    const auto price = [&](Item item) { return formula.real("price ", item); };
    for (const Item item : instance.items()) {
      formula.require(price(item) >= 0);
      if (std::cmp_less(std::ranges::count(outcome, item), instance.item_capacity(item)))
        formula.require(price(item) <= 0);
    }
    for (const Agent agent : instance.agents()) {
      const Item held = outcome[agent];
      for (const Item item : instance.items()) {
        const Value gain = instance.value(agent, item) - instance.value(agent, held);
        if (item != held) formula.require(price(item) - price(held) >= formula.number(gain));
      }
    }

    const z3::check_result result = formula.solve();
    if (result != z3::unsat) return {.decided = result == z3::sat};
    // That there are no prices names no order of the agents, so the counterexample comes from the assignment solver.
    return {true, optimum::best_sequence(instance).sequence};
  });
}

}  // namespace seriatim::z3_check
