#include "kit/report/junit_report.hpp"

#include <algorithm>
#include <ostream>

#include "kit/report/tally.hpp"
#include "kit/report/text_report.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

/// Reports have been through printable(), which leaves only these, and two non-characters, for XML to object to.
std::string xml(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    const bool markup = std::string_view("&<>\"").find(letter) != std::string_view::npos;
    escaped += markup ? concat("&#", static_cast<int>(letter), ';') : std::string(1, letter);
    if (escaped.ends_with("\uFFFE") || escaped.ends_with("\uFFFF")) escaped.replace(escaped.size() - 3, 3, "\uFFFD");
  }
  return escaped;
}

std::string body(const CaseResult& result, const Report& report) {
  if (!result.surprising()) {
    return result.verdict ? concat("<skipped message=\"expected failure: ", name(*result.verdict), "\"/>") : "";
  }
  const auto example =
      std::ranges::find_if(report.examples, [&](const auto& one) { return one.origin.id == result.id; });
  return concat("<failure type=\"", result.verdict ? name(*result.verdict) : "unexpected-pass", "\" message=\"",
                xml(describe(result)), "\">", example == report.examples.end() ? "" : xml(describe(*example)),
                "</failure>");
}

}  // namespace

void write_junit_report(std::ostream& out, const Report& report) {
  const std::string counts = concat("tests=\"", report.results.size(), "\" failures=\"",
                                    std::ranges::count_if(report.results, &CaseResult::surprising),
                                    R"(" errors="0" skipped=")", Tally(report).expected_failures, '"');
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites " << counts << ">\n<testsuite name=\"seriatim\" "
      << counts << ">\n";
  for (const CaseResult& result : report.results) {
    out << R"(<testcase classname="seriatim.agents-)" << result.agents << "\" name=\"" << xml(result.id) << "\">"
        << body(result, report) << "</testcase>\n";
  }
  out << "</testsuite>\n</testsuites>\n";
}

}  // namespace seriatim::kit
