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

JunitCase remark(std::string name, JunitCase::Status status, std::string message) {
  return {"seriatim.left-out", std::move(name), {}, status, "unfinished", std::move(message)};
}

}  // namespace

void write_junit_report(std::ostream& out, const Report& report) {
  std::vector<JunitCase> cases;
  cases.reserve(report.results.size());
  for (const CaseResult& result : report.results) cases.push_back(junit_case(result, report));
  if (report.climb) {
    for (const Excuse& excuse : report.climb->excuses) {
      if (!excuse.id.empty()) cases.push_back(remark(excuse.id, JunitCase::Status::kSkipped, excuse.cause));
    }
  }
  // Otherwise a server would show a run that was cut short as green.
  if (report.ending == Report::Ending::kInterrupted || report.results.empty()) {
    cases.push_back(
        remark("whole run", JunitCase::Status::kError, "the run ended after " + counted(report.cases(), "case")));
  }
  write_junit(out, "seriatim", cases);
}

}  // namespace seriatim::kit
