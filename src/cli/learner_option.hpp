#pragma once

#include <string>

#include "cli/command.hpp"
#include "run/run.hpp"

namespace seriatim::cli {

/// `--learner`, as `solve` and `learn` both take it. It must outlive parsing.
class LearnerOption {
 public:
  void add_to(Command& command) {
    command.choice("--learner", word_, {kLearnerNames.begin(), kLearnerNames.end()},
                   "auto is paper up to 32 items, and auction beyond or with seats or payments; direct reads the whole "
                   "table, asks nothing and is fastest");
  }

  [[nodiscard]] Learner chosen() const { return learner_named(word_); }

 private:
  std::string word_ = "auto";
};

}  // namespace seriatim::cli
