#pragma once

#include <string>

#include "cli/command.hpp"
#include "seriatim/solve.hpp"

namespace seriatim::cli {

/// `--learner`, as `solve` and `learn` both take it. It must outlive parsing.
class LearnerOption {
 public:
  void add_to(Command& command) {
    command.choice("--learner", word_, {"auto", "paper", "auction", "direct"},
                   "auto is paper up to 32 items, and auction beyond or with seats or payments; direct reads the whole "
                   "table, asks nothing and is fastest");
  }

  [[nodiscard]] Learner chosen() const {
    for (const Learner learner : {Learner::kPaper, Learner::kAuction, Learner::kDirect}) {
      if (name(learner) == word_) return learner;
    }
    return Learner::kAuto;
  }

 private:
  std::string word_ = "auto";
};

}  // namespace seriatim::cli
