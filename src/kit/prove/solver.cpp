#include "kit/prove/solver.hpp"

#include <z3++.h>

#include <algorithm>
#include <numeric>

#include "check/z3/context.hpp"
#include "kit/prove/inconclusive.hpp"
#include "model/text.hpp"

namespace seriatim::kit::prove {

class Solver::Z3 {
 public:
  Z3(std::size_t unknowns, std::uint32_t effort) {
    for (std::size_t index = 0; index < unknowns; ++index) {
      unknowns_.push_back(context_.real_const(concat('x', index).c_str()));
    }
    solver_.emplace(new_solver(effort));
  }

  void declare(const Linear& form) {
    z3::expr_vector parts(context_);
    if (form.parts.empty()) parts.push_back(number(0));
    for (const auto& [unknown, coefficient] : form.parts) parts.push_back(number(coefficient) * unknowns_.at(unknown));
    forms_.push_back({z3::sum(parts), number(-form.constant)});
  }

  std::variant<Point, Conflict> solve(std::span<const Fact> facts) {
    hold(facts);
    const z3::check_result result = solver_->check(static_cast<unsigned>(facts.size()), guards_.data());
    if (result == z3::sat) return point_of(*solver_);
    if (result != z3::unsat) {
      throw Inconclusive(Reason::kSolverGaveUp, concat("Z3 gave up on ", counted(facts.size(), "comparison")));
    }
    Conflict conflict;
    for (const z3::expr& guard : solver_->unsat_core()) {
      const auto place = std::ranges::find_if(guards_, [&](const z3::expr& one) { return z3::eq(one, guard); });
      conflict.push_back(held_.at(static_cast<std::size_t>(place - guards_.begin())));
    }
    return conflict;
  }

  std::optional<Point> small_point(std::span<const Fact> facts, std::optional<Point> best) {
    constexpr std::uint32_t kBriefEffort = 20'000;
    constexpr int kMostHalvings = 100;
    z3::solver solver = new_solver(kBriefEffort);
    for (const Fact& fact : facts) solver.add(formula(fact));
    z3::expr total = number(0);
    for (const z3::expr& unknown : unknowns_) {
      solver.add(z3::is_int(unknown));
      total = total + unknown;
    }
    if (!best && solver.check() != z3::sat) return std::nullopt;
    if (!best) best = point_of(solver);
    Value least = 0;
    for (int halving = 0; halving < kMostHalvings; ++halving) {
      const Value sum = std::accumulate(best->begin(), best->end(), Value());
      if (least >= sum) break;
      const Value middle = ((least + sum) / 2).floor();
      solver.push();
      solver.add(total <= number(middle));
      const z3::check_result result = solver.check();
      if (result == z3::unknown) break;
      if (result == z3::sat) best = point_of(solver);
      if (result == z3::unsat) least = middle + 1;
      solver.pop();
    }
    return best;
  }

 private:
  struct Sides {
    z3::expr left;
    z3::expr right;
  };

  z3::solver new_solver(std::uint32_t effort) {
    z3::solver solver(context_, z3::solver::simple());
    z3::params settings(context_);
    settings.set("rlimit", effort);
    settings.set("arith.solver", 2U);  // the older simplex, which counts its pivots as effort
    settings.set("relevancy", 0U);
    settings.set("ctrl_c", false);  // signals belong to the host program
    solver.set(settings);
    for (const z3::expr& unknown : unknowns_) solver.add(unknown >= 0);
    return solver;
  }

  z3::expr number(const Value& value) { return context_.real_val(value.to_string().c_str()); }

  z3::expr formula(const Fact& fact) {
    const auto& [left, right] = forms_.at(fact.form);
    z3::expr_vector bounds(context_);
    if ((fact.signs & kNegative) == 0) bounds.push_back(left >= right);
    if ((fact.signs & kPositive) == 0) bounds.push_back(left <= right);
    if ((fact.signs & kZero) == 0) bounds.push_back(!(left <= right) || !(left >= right));
    return z3::mk_and(bounds);
  }

  /// Each fact has a scope of its own, and a guard by which a conflict names it.
  void hold(std::span<const Fact> facts) {
    const auto shared = static_cast<std::size_t>(std::ranges::mismatch(held_, facts).in1 - held_.begin());
    solver_->pop(static_cast<unsigned>(held_.size() - shared));
    held_.resize(shared);
    for (const Fact& fact : facts.subspan(shared)) {
      if (guards_.size() == held_.size()) guards_.push_back(context_.bool_const(concat('g', held_.size()).c_str()));
      solver_->push();
      solver_->add(z3::implies(guards_[held_.size()], formula(fact)));
      held_.push_back(fact);
    }
  }

  Point point_of(const z3::solver& solver) {
    const z3::model model = solver.get_model();
    Point point;
    for (const z3::expr& unknown : unknowns_) {
      const z3::func_decl name = unknown.decl();
      point.push_back(
          model.has_interp(name) ? Value::parse(Z3_get_numeral_string(context_, model.get_const_interp(name))) : 0);
    }
    return point;
  }

  z3::context context_ = z3_check::new_context();
  std::vector<z3::expr> unknowns_;
  std::vector<Sides> forms_;
  std::vector<z3::expr> guards_;
  std::optional<z3::solver> solver_;
  std::vector<Fact> held_;
};

Solver::Solver(std::size_t unknowns, std::uint32_t effort)
    : z3_(z3_check::asking([&] { return std::make_unique<Z3>(unknowns, effort); })) {}

Solver::~Solver() = default;

void Solver::declare(const Linear& form) {
  z3_check::asking([&] { z3_->declare(form); });
}

std::variant<Point, Conflict> Solver::solve(std::span<const Fact> facts) {
  return z3_check::asking([&] { return z3_->solve(facts); });
}

std::optional<Point> Solver::small_point(std::span<const Fact> facts, std::optional<Point> best) {
  return z3_check::asking([&] { return z3_->small_point(facts, std::move(best)); });
}

}  // namespace seriatim::kit::prove
