#pragma once

#include "model/text.hpp"
#include "seriatim/errors.hpp"
#include "seriatim/verify.hpp"

namespace seriatim::certificate {

using Reason = Verification::Reason;

/// A broken rule. The driver turns it into a verdict, so it never leaves the library.
class Rejection : public Error {
 public:
  explicit Rejection(Reason reason, const auto&... words) : Error(concat(words...)), reason_(reason) {}
  [[nodiscard]] Reason reason() const { return reason_; }

 private:
  Reason reason_;
};

}  // namespace seriatim::certificate
