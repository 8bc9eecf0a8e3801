#include "kit/prove/guess.hpp"

#include <numeric>
#include <utility>
#include <vector>

namespace seriatim::kit::prove {
namespace {

/// Each row gives one variable as a constant, in the last column, plus multiples of the variables that are now 0.
/// The variables are the unknowns and then the bounds' slacks, and all must be at least 0.
class Tableau {
 public:
  Tableau(std::size_t unknowns, std::span<const Bound> bounds)
      : width_(unknowns), cells_(bounds.size() * (unknowns + 1)), at_zero_(unknowns), of_row_(bounds.size()) {
    std::iota(at_zero_.begin(), at_zero_.end(), 0);
    std::iota(of_row_.begin(), of_row_.end(), unknowns);
    for (std::size_t row = 0; row < bounds.size(); ++row) {
      const auto& [form, sign, margin] = bounds[row];
      for (const auto& [unknown, coefficient] : form->parts) cell(row, unknown) = scaled(coefficient, sign);
      cell(row, width_) = scaled(form->constant, sign) - margin;
    }
  }

  /// Taking the first variable that will do, in both choices, rules out cycles.
  std::optional<Point> solve() {
    constexpr int kMostPivots = 100;
    for (int pivots = 0; pivots < kMostPivots; ++pivots) {
      const auto row = first(of_row_, [&](std::size_t place) { return cell(place, width_) < 0; });
      if (!row) return point();
      const auto column = first(at_zero_, [&](std::size_t place) { return cell(*row, place) > 0; });
      if (!column) break;
      pivot(*row, *column);
    }
    return std::nullopt;
  }

 private:
  Value& cell(std::size_t row, std::size_t column) { return cells_[(row * (width_ + 1)) + column]; }

  static std::optional<std::size_t> first(const std::vector<std::size_t>& variables, const auto& will_do) {
    std::optional<std::size_t> found;
    for (std::size_t place = 0; place < variables.size(); ++place) {
      if ((!found || variables[place] < variables[*found]) && will_do(place)) found = place;
    }
    return found;
  }

  void pivot(std::size_t row, std::size_t column) {
    const Value entry = std::exchange(cell(row, column), -1);
    const Value inverse = entry == 1 ? -1 : -1 / entry;
    for (std::size_t place = 0; place <= width_; ++place) cell(row, place) = scaled(cell(row, place), inverse);
    for (std::size_t other = 0; other < of_row_.size(); ++other) {
      if (other == row || cell(other, column) == 0) continue;
      const Value factor = std::exchange(cell(other, column), 0);
      for (std::size_t place = 0; place <= width_; ++place) {
        if (cell(row, place) != 0) cell(other, place) += scaled(cell(row, place), factor);
      }
    }
    std::swap(of_row_[row], at_zero_[column]);
  }

  Point point() {
    Point values(width_);
    for (std::size_t row = 0; row < of_row_.size(); ++row) {
      if (of_row_[row] < width_) values[of_row_[row]] = cell(row, width_);
    }
    return values;
  }

  std::size_t width_;
  std::vector<Value> cells_;
  std::vector<std::size_t> at_zero_;
  std::vector<std::size_t> of_row_;
};

}  // namespace

std::optional<Point> guess_point(std::size_t unknowns, std::span<const Bound> bounds) {
  return Tableau(unknowns, bounds).solve();
}

}  // namespace seriatim::kit::prove
