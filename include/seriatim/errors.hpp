#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace seriatim {

/// The base of everything that the library throws on purpose.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A file, a number or an argument that cannot be used: the caller's mistake.
class InputError : public Error {
 public:
  using Error::Error;
  /// Reads "file:line:column: cause". Lines and columns count from 1, and a 0 is left out.
  InputError(const std::string& file, std::size_t line, std::size_t column, const std::string& cause);
};

/// A query that names an unknown agent, or one agent twice: the learner's mistake.
class IllegalQuery : public Error {
 public:
  using Error::Error;
};

/// Answers that no instance gives: the oracle's mistake.
class InconsistentOracle : public Error {
 public:
  using Error::Error;
};

/// A lemma or an invariant that does not hold: Seriatim's own mistake.
class InvariantViolation : public Error {
 public:
  using Error::Error;
};

}  // namespace seriatim
