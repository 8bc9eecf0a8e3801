// The JSON that the kit writes and reads. schemas/ describes each format.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "kit/judge/campaign.hpp"
#include "kit/process/process_subject.hpp"
#include "text/json_writer.hpp"

namespace seriatim::kit {

/// What a verdict depends on besides the learner and the instance.
struct Limits {
  Rules rules;
  Timeouts timeouts;
};

/// Adds the members "exchanges" and "stderr".
JsonObject& add_last_words(JsonObject& parts, const Outcome& outcome);

/// An entry of a report's "failures". `saved` is its file, or empty.
JsonObject failure_json(const Counterexample& example, const std::string& saved);

/// `saved` has the file of each example, or is empty where there is none. `further` is the command that tests more.
void write_json_report(std::ostream& out, const Report& report, const std::vector<std::string>& saved,
                       const std::string& further);

/// Writes the example into `folder` and returns the path. One failure never takes the place of another.
std::string save_failure(const std::string& folder, const Counterexample& example, const Limits& limits);

struct Replayable {
  Case only;
  std::vector<WholeTable> earlier;
  /// Nothing if the file held a plain instance.
  std::optional<Limits> limits;
};

/// A saved failure, or a plain instance such as a test vector. `table` and `minimize` are the options, for a file
/// that does not say.
Replayable read_replayable(const std::string& path, bool table, bool minimize);

/// Eight hexadecimal digits, for the name of a file.
std::string fingerprint(std::string_view text);

struct Expectations {
  ExpectedFailures failures;
  /// The numbers of the further cases that had been run. Nothing is known of the others, so a run leaves them out.
  std::set<std::uint64_t> steps;
  /// Whether the seeded cases had doubles whose sums round. If not, a run leaves those out too.
  bool rounding = false;
};

Expectations read_expected_failures(const std::string& path);
/// Lists every case that failed, and those of `earlier` that did not run.
void write_expected_failures(std::ostream& out, const Report& report, Expectations earlier = {});

/// The corpus with its optima.
void write_vectors(std::ostream& out);

}  // namespace seriatim::kit
