#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "seriatim/errors.hpp"
#include "text/printable.hpp"

namespace seriatim::kit::prove {

/// Why a learner is neither proved nor shown to be wrong.
enum class Reason : std::uint8_t {
  kNotSymbolic,       ///< it does not speak the symbolic messages
  kUnfollowable,      ///< it did something with a value that is not linear
  kNotDeterministic,  ///< the same answers led it to two different steps
  kUnconfirmed,       ///< it acts in one way on unknowns and in another on numbers
  kLongPath,
  kOutOfTime,
  kSolverGaveUp,
};

class Inconclusive : public Error {
 public:
  Inconclusive(Reason reason, const std::string& cause) : Error(cause), reason_(reason) {}

  [[nodiscard]] Reason reason() const { return reason_; }

 private:
  Reason reason_;
};

inline Inconclusive unfollowable(std::string_view operation) {
  return {Reason::kUnfollowable, "the learner used what a proof cannot follow: " + printable(operation.substr(0, 600))};
}

}  // namespace seriatim::kit::prove
