#pragma once

#include <ostream>

#include "model/events.hpp"

namespace seriatim {

/// Writes the answers that taught the learner something, and then its result with the duals.
class CertificateWriter final : public QueryObserver {
 public:
  CertificateWriter(std::ostream& out, const Oracle& oracle);

  void answered(const Exchange& exchange) override;
  void conclude(const Learned& learned);

 private:
  std::ostream& out_;
};

/// The sequence and the duals alone, which are checked against the table.
void write_short_certificate(std::ostream& out, const Instance& instance, const Learned& found);

}  // namespace seriatim
