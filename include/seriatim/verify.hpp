// Checks a certificate: a learner's queries, their answers and its result. docs/certificates.md has the rules.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

#include "seriatim/ids.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/value.hpp"

namespace seriatim {

struct Verification {
  enum class Reason : std::uint8_t {
    kUnproved,         ///< the answers do not show what the sequence yields, or that nothing is better
    kIllegalQuery,     ///< it names an unknown agent, or one agent twice
    kIllegalAnswer,    ///< an unknown item, or a value below 0
    kContradiction,    ///< no instance gives these answers
    kIllegalSequence,  ///< it does not hold each agent once
    kBadDuals,         ///< the utilities and prices in the result prove nothing
    kOtherInstance,    ///< the size or an answer is not that of VerifyOptions::instance
  };

  /// True only if the sequence is optimal in every instance that gives the certificate's answers.
  bool accepted = false;

  /// If rejected: why, and at which line, counted from 1. Rejection does not show that the sequence is worse.
  Reason reason = Reason::kUnproved;
  std::string explanation;
  std::size_t line = 0;

  /// If accepted: the sequence and what it yields.
  Sequence sequence;
  Matching matching;
  Value welfare;
  /// The result had no utilities and prices, so they were computed.
  bool computed_duals = false;

  std::size_t agents = 0;
  std::size_t items = 0;
  /// How many answers passed the rules.
  std::uint64_t queries = 0;
  /// Those whose prefix did not follow from earlier answers. A contradiction among these can go unnoticed.
  std::uint64_t underived_queries = 0;
  /// It is a short certificate: it has no answers, and speaks of VerifyOptions::instance alone.
  bool on_table = false;
};

/// "unproved", "illegal-query", "illegal-answer", "contradiction", "illegal-sequence", "bad-duals" or "other-instance".
std::string_view name(Verification::Reason reason);

struct VerifyOptions {
  /// What errors call the certificate.
  std::string name = "certificate";
  /// If given, every answer must also be this instance's. A short certificate needs it.
  const Instance* instance = nullptr;
};

/// Reads once, and stops at the first fault. Throws InputError if the text is no certificate or is past a limit.
Verification verify(std::istream& certificate, const VerifyOptions& options = {});

}  // namespace seriatim
