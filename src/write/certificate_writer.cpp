#include "write/certificate_writer.hpp"

#include <algorithm>
#include <ostream>

#include "model/text.hpp"
#include "seriatim/instance.hpp"
#include "text/json.hpp"
#include "text/words.hpp"
#include "wire/message.hpp"

namespace seriatim {
namespace {

/// A certificate that could not be verified is better refused now than when it is needed.
std::string within_limits(std::string line) {
  if (line.size() <= Json::kLongestNumber) return line;
  std::size_t longest = 0;
  for (std::string_view rest = line; !rest.empty();) {
    take_until(rest, '"');
    longest = std::max(longest, take_until(rest, '"').size());
  }
  if (longest <= Json::kLongestNumber && line.size() <= wire::kLongestCertificateLine) return line;
  throw InputError(concat("the certificate would be past the limit of ", Json::kLongestNumber,
                          " characters in a number or ", wire::kLongestCertificateLine, " bytes in a line"));
}

std::string result_line(const Learned& learned) {
  return within_limits(wire::to_line(wire::Result{learned.sequence, learned.duals.utilities, learned.duals.prices}));
}

}  // namespace

CertificateWriter::CertificateWriter(std::ostream& out, const Oracle& oracle) : out_(out) {
  out_ << wire::to_line(wire::Start{oracle.agent_count(), oracle.item_count(), stated_capacities(seats_of(oracle))});
}

void CertificateWriter::answered(const Exchange& exchange) {
  if (exchange.informative)
    out_ << wire::query_line(exchange.agent, exchange.after) << within_limits(wire::to_line(exchange.answer));
}

void CertificateWriter::conclude(const Learned& learned) { out_ << result_line(learned); }

void write_short_certificate(std::ostream& out, const Instance& instance, const Learned& found) {
  const wire::Start start{instance.agent_count(), instance.item_count(), stated_capacities(seats_of(instance)), true};
  out << wire::to_line(start) << result_line(found);
}

}  // namespace seriatim
