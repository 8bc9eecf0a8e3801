#include "kit/report/junit.hpp"

#include <algorithm>
#include <ostream>

#include "model/text.hpp"

namespace seriatim::kit {
namespace {

/// printable() leaves only these, and two non-characters, for XML to object to.
std::string xml(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool markup = std::string_view("&<>\"").find(letter) != std::string_view::npos;
    escaped += markup ? concat("&#", static_cast<int>(letter), ';') : std::string(1, letter);
    if (escaped.ends_with("\uFFFE") || escaped.ends_with("\uFFFF")) escaped.replace(escaped.size() - 3, 3, "\uFFFD");
  }
  return escaped;
}

std::string attribute(std::string_view key, const auto& text) {
  return concat(' ', key, "=\"", xml(concat(text)), '"');
}

/// The schema allows three decimals.
std::string time_attribute(std::chrono::nanoseconds time) {
  return attribute("time", (Value(std::chrono::round<std::chrono::milliseconds>(time).count()) / 1000).to_decimal());
}

std::string content(const JunitCase& one) {
  if (one.status == JunitCase::Status::kPassed) return "";
  if (one.status == JunitCase::Status::kSkipped) return concat("<skipped", attribute("message", one.message), "/>");
  const std::string_view tag = one.status == JunitCase::Status::kFailure ? "failure" : "error";
  return concat('<', tag, attribute("type", one.type), attribute("message", one.message), '>',
                xml(one.body.empty() ? one.message : one.body), "</", tag, '>');
}

}  // namespace

void write_junit(std::ostream& out, std::string_view suite, std::span<const JunitCase> cases) {
  using Status = JunitCase::Status;
  const auto count = [&](Status status) { return std::ranges::count(cases, status, &JunitCase::status); };
  std::chrono::nanoseconds time{};
  for (const JunitCase& one : cases) time += one.time;
  const std::string totals = attribute("tests", cases.size()) + attribute("failures", count(Status::kFailure)) +
                             attribute("errors", count(Status::kError)) + time_attribute(time);
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" << totals << ">\n<testsuite"
      << attribute("name", suite) << totals << attribute("skipped", count(Status::kSkipped)) << ">\n";
  for (const JunitCase& one : cases) {
    out << "<testcase" << attribute("classname", one.group) << attribute("name", one.name) << time_attribute(one.time)
        << '>' << content(one) << "</testcase>\n";
  }
  out << "</testsuite>\n</testsuites>\n";
}

}  // namespace seriatim::kit
