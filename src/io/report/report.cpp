#include "io/report/report.hpp"

#include <ostream>
#include <utility>

#include "io/report/auction_recorder.hpp"
#include "io/report/page.hpp"
#include "io/report/page_data.hpp"
#include "io/report/paper_recorder.hpp"

namespace seriatim::io {
namespace {

// With the page's own text, these stay under 5 MB.
constexpr std::size_t kResultBytes = 1'000'000;
constexpr std::size_t kStepBytes = 3'500'000;

}  // namespace

struct Report::Parts final : QueryObserver {
  Parts(const Problem& given_problem, std::string given_title)
      : problem(given_problem), title(std::move(given_title)), recording(problem.instance()) {}

  void answered(const Exchange& exchange) override {
    recording.count_query();
    paper.answered(exchange);
    auction.answered(exchange);
  }

  const Problem& problem;
  std::string title;
  report::Recording recording;
  report::PaperRecorder paper{recording};
  report::AuctionRecorder auction{recording};
};

Report::Report(const Problem& problem, std::string title)
    : parts_(std::make_unique<Parts>(problem, std::move(title))) {}
Report::~Report() = default;

QueryObserver& Report::queries() { return *parts_; }
paper::Listener& Report::paper() { return parts_->paper; }
auction::Listener& Report::auction() { return parts_->auction; }

void Report::write(std::ostream& out, const Solution& solution) const {
  if (parts_->recording.steps().empty()) throw InvariantViolation("the report was not attached to the run");
  out << report::kPageBeforeData;
  out << R"({"result":)" << report::result_json(parts_->problem, solution, parts_->title, kResultBytes);
  out << R"(,"run":)" << report::steps_json(parts_->problem, parts_->recording, solution.welfare, kStepBytes) << '}';
  out << report::kPageAfterData;
}

}  // namespace seriatim::io
