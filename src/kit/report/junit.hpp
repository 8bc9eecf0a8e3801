// JUnit XML as Jenkins's schema has it.
#pragma once

#include <chrono>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

namespace seriatim::kit {

/// All text must have been through printable(), but for its line feeds.
struct JunitCase {
  enum class Status : std::uint8_t { kPassed, kFailure, kError, kSkipped };

  std::string group;
  std::string name;
  std::chrono::nanoseconds time = {};
  Status status = Status::kPassed;
  std::string type = {};
  std::string message = {};
  /// The message stands in if this is empty, since some servers show nothing else.
  std::string body = {};
};

void write_junit(std::ostream& out, std::string_view suite, std::span<const JunitCase> cases);

}  // namespace seriatim::kit
