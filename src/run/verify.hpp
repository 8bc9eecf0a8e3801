// Feeds the lines of a certificate to the checking core.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>

#include "seriatim/verify.hpp"
#include "wire/message.hpp"

namespace seriatim::certificate {

struct Limits {
  std::size_t side = 1'000'000;  ///< agents, or items
  std::size_t line_bytes = wire::kLongestCertificateLine;
  std::uint64_t cells = 100'000'000;
  /// The core keeps a bit for each item, for each item that an agent was seen to pick. This is 1 GiB.
  std::uint64_t bits = std::uint64_t{1} << 33;
};

Verification verify_within(const Limits& limits, std::istream& certificate, const VerifyOptions& options);

}  // namespace seriatim::certificate
