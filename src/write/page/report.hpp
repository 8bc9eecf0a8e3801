// One self-contained HTML page about a run: the result, plots, and the learner's state step by step.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>

#include "model/auction_events.hpp"
#include "model/paper_events.hpp"
#include "problem/reduction.hpp"

namespace seriatim::page {

/// Attach all three listeners to one run, then write. It keeps a bounded sample of the steps, however long the run.
class Report {
 public:
  /// `problem` must be feasible and outlive the report. `title` is raw text, such as the name of the file.
  Report(const Reduction& problem, std::string title);
  ~Report();

  QueryObserver& queries();
  paper::Listener& paper();
  auction::Listener& auction();

  /// Writes less than 5 MB. `optimum` is the welfare in the model.
  void write(std::ostream& out, const Allocation& allocation, const Value& optimum) const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace seriatim::page
