#include "kit/report/junit_report.hpp"

#include <algorithm>

#include "kit/report/junit.hpp"
#include "kit/report/text_report.hpp"
#include "model/text.hpp"

namespace seriatim::kit {
namespace {

JunitCase junit_case(const CaseResult& result, const Report& report) {
  JunitCase one{concat("seriatim.agents-", result.agents), result.id, result.time};
  if (result.surprising()) {
    one.status = JunitCase::Status::kFailure;
    one.type = result.verdict ? name(*result.verdict) : "unexpected-pass";
    one.message = describe(result);
    const auto example =
        std::ranges::find_if(report.examples, [&](const auto& shrunk) { return shrunk.origin.id == result.id; });
    if (example != report.examples.end()) one.body = describe(*example);
  } else if (result.verdict) {
    one.status = JunitCase::Status::kSkipped;
    one.message = concat("expected failure: ", name(*result.verdict));
  }
  return one;
}

}  // namespace

void write_junit_report(std::ostream& out, const Report& report) {
  std::vector<JunitCase> cases;
  cases.reserve(report.results.size());
  for (const CaseResult& result : report.results) cases.push_back(junit_case(result, report));
  write_junit(out, "seriatim", cases);
}

}  // namespace seriatim::kit
