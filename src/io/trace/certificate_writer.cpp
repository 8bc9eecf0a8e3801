#include "io/trace/certificate_writer.hpp"

#include "io/wire/message.hpp"

namespace seriatim {

CertificateWriter::CertificateWriter(std::ostream& out, const Oracle& oracle) : out_(out) {
  out_ << wire::to_line(wire::Start{oracle.agent_count(), oracle.item_count()});
}

void CertificateWriter::answered(const Exchange& exchange) {
  if (exchange.informative) out_ << wire::query_line(exchange.agent, exchange.after) << wire::to_line(exchange.answer);
}

void CertificateWriter::conclude(const Learned& learned) {
  out_ << wire::to_line(wire::Result{learned.sequence, learned.duals.utilities, learned.duals.prices});
}

}  // namespace seriatim
