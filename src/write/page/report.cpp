#include "write/page/report.hpp"

#include <ostream>
#include <utility>

#include "write/page/auction_recorder.hpp"
#include "write/page/page_data.hpp"
#include "write/page/paper_recorder.hpp"

namespace seriatim::page {
namespace {

#include "write/page_assets.inc"

// With the page's own text, these stay under 5 MB.
constexpr std::size_t kResultBytes = 1'000'000;
constexpr std::size_t kStepBytes = 3'500'000;

}  // namespace

struct Report::Parts final : QueryObserver {
  Parts(const Reduction& given_problem, std::string given_title)
      : problem(given_problem), title(std::move(given_title)), recording(problem.instance()) {}

  void answered(const Exchange& exchange) override {
    recording.count_query();
    paper.answered(exchange);
    auction.answered(exchange);
  }

  const Reduction& problem;
  std::string title;
  Recording recording;
  PaperRecorder paper{recording};
  AuctionRecorder auction{recording};
};

Report::Report(const Reduction& problem, std::string title)
    : parts_(std::make_unique<Parts>(problem, std::move(title))) {}
Report::~Report() = default;

QueryObserver& Report::queries() { return *parts_; }
paper::Listener& Report::paper() { return parts_->paper; }
auction::Listener& Report::auction() { return parts_->auction; }

void Report::write(std::ostream& out, const Allocation& allocation, const Value& optimum) const {
  const bool has_steps = allocation.learner != Learner::kDirect;
  if (has_steps && parts_->recording.steps().empty())
    throw InvariantViolation("the report was not attached to the run");
  JsonObject data;
  data.add("result", summary_json(parts_->problem, allocation, parts_->title, kResultBytes));
  if (has_steps) data.add("run", steps_json(parts_->problem, parts_->recording, optimum, kStepBytes));
  out << kPageBeforeData << data.text() << kPageAfterData;
}

}  // namespace seriatim::page
