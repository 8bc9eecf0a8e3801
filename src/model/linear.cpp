#include "model/linear.hpp"

#include <typeinfo>
#include <utility>

#include "model/symbol.hpp"

namespace seriatim {
namespace {

Linear merged(const Linear& left, const Linear& right, bool subtracts) {
  const auto join = [&](const Value& one, const Value& other) { return subtracts ? one - other : one + other; };
  Linear sum{.constant = join(left.constant, right.constant)};
  sum.parts.reserve(left.parts.size() + right.parts.size());
  auto next = left.parts.begin();
  for (const auto& [unknown, coefficient] : right.parts) {
    for (; next != left.parts.end() && next->unknown < unknown; ++next) sum.parts.push_back(*next);
    const bool in_both = next != left.parts.end() && next->unknown == unknown;
    Value total = join(in_both ? (next++)->coefficient : Value(), coefficient);
    if (total != 0) sum.parts.push_back({unknown, std::move(total)});
  }
  sum.parts.insert(sum.parts.end(), next, left.parts.end());
  return sum;
}

/// Always has an unknown: a term in which they all cancel becomes a number again.
class LinearSymbol final : public Symbol {
 public:
  LinearSymbol(Linear term, std::shared_ptr<Arbiter> arbiter) : term_(std::move(term)), arbiter_(std::move(arbiter)) {}

  [[nodiscard]] Value combine(Operation operation, const Value& left, const Value& right) const override {
    if (operation == Operation::kAdd || operation == Operation::kSubtract) {
      return held(joined(left, right, operation == Operation::kSubtract));
    }
    if (operation == Operation::kDivide) {
      if (in(right) != nullptr) std::rethrow_exception(refusal("a division by an unknown"));
      return times(1 / right);
    }
    if (in(left) != nullptr && in(right) != nullptr) std::rethrow_exception(refusal("a product of two unknowns"));
    return times(in(left) != nullptr ? right : left);
  }

  [[nodiscard]] bool less(const Value& left, const Value& right) const override {
    return arbiter_->holds({joined(right, left, true), Comparison::Relation::kAbove});
  }
  [[nodiscard]] bool equal(const Value& left, const Value& right) const override {
    return arbiter_->holds({joined(left, right, true), Comparison::Relation::kEqual});
  }
  [[nodiscard]] std::exception_ptr refusal(std::string_view operation) const override {
    return arbiter_->refusal(operation);
  }

  [[nodiscard]] HeldTerm contents() const { return {term_, arbiter_}; }

 private:
  /// `spare` holds the term of a number.
  const Linear& term_of(const Value& value, Linear& spare) const {
    const Symbol* const symbol = in(value);
    if (symbol == this) return term_;
    if (symbol == nullptr) return spare = {.constant = value};
    const auto* other = typeid(*symbol) == typeid(*this) ? static_cast<const LinearSymbol*>(symbol) : nullptr;
    if (other == nullptr || other->arbiter_ != arbiter_) {
      std::rethrow_exception(refusal(Arbiter::kKeptValue));
    }
    return other->term_;
  }

  [[nodiscard]] Linear joined(const Value& left, const Value& right, bool subtracts) const {
    Linear spare;  // one of the two holds this symbol
    return merged(term_of(left, spare), term_of(right, spare), subtracts);
  }

  [[nodiscard]] Value times(const Value& factor) const {
    Linear product = term_;
    product.scale(factor);
    return held(std::move(product));
  }

  [[nodiscard]] Value held(Linear term) const { return term_value(std::move(term), arbiter_); }

  Linear term_;
  std::shared_ptr<Arbiter> arbiter_;
};

}  // namespace

Linear Linear::plus(const Linear& other) const { return merged(*this, other, false); }

Linear Linear::minus(const Linear& other) const { return merged(*this, other, true); }

void Linear::scale(const Value& factor) {
  if (factor == 0) parts.clear();
  for (Part& part : parts) part.coefficient = scaled(part.coefficient, factor);
  constant = scaled(constant, factor);
}

Value Linear::at(std::span<const Value> point) const {
  Value total = constant;
  for (const auto& [unknown, coefficient] : parts) total += scaled(point[unknown], coefficient);
  return total;
}

Value unknown_value(std::uint32_t unknown, std::shared_ptr<Arbiter> arbiter) {
  return term_value(Linear::of(unknown), std::move(arbiter));
}

Value term_value(Linear term, std::shared_ptr<Arbiter> arbiter) {
  if (term.parts.empty()) return term.constant;
  return Symbol::hold(std::make_unique<LinearSymbol>(std::move(term), std::move(arbiter)));
}

std::optional<HeldTerm> term_in(const Value& value) {
  const auto* const symbol = dynamic_cast<const LinearSymbol*>(Symbol::in(value));
  return symbol == nullptr ? std::nullopt : std::optional(symbol->contents());
}

}  // namespace seriatim
