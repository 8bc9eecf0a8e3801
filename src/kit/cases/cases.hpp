#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/whole_table.hpp"
#include "seriatim/testing/conformance.hpp"

namespace seriatim::kit {

struct Case {
  /// Names this table for ever: "printed-epsilon-1" in the corpus, "ties/4x4/0/17" (family, size, seed, number) if
  /// seeded. Where the values are costs, it names another.
  std::string id;
  WholeTable table;
  /// For the corpus: the kind of bug that the case finds, by name and in words.
  std::string_view finds = {};
  std::string_view description = {};
  /// It was made of doubles whose sums may round.
  bool rounds = false;
};

/// In the order in which they run.
const std::vector<Case>& corpus();

std::string case_id(std::string_view family, std::size_t agents, std::size_t items, std::uint64_t seed,
                    std::uint64_t number);

/// Whether some campaign could have a case with this id.
bool is_case_id(std::string_view id);

inline constexpr std::size_t kMostAgents = 257;
inline constexpr std::uint64_t kMostCases = 1'000'000;

/// One of the seeded cases that a campaign could have.
Case random_case(const testing::Campaign& campaign, std::uint64_t number);

/// The cases of a campaign by index, made when asked for.
class CaseList {
 public:
  /// Throws InputError past the limits above. Extra items have the limit of agents. Without `rounding`, all sums of
  /// doubles are exact, as they were when older files of expected failures were written.
  explicit CaseList(const testing::Campaign& campaign, bool rounding = true);
  explicit CaseList(Case only);

  [[nodiscard]] std::size_t size() const { return campaign_.cases; }
  [[nodiscard]] Case at(std::size_t index) const;
  /// Those of the corpus that suit the campaign.
  [[nodiscard]] const std::vector<Case>& curated() const { return fixed_; }

 private:
  testing::Campaign campaign_;
  /// What the varied cases are drawn from.
  testing::Campaign variety_;
  std::vector<Case> fixed_;
};

}  // namespace seriatim::kit
