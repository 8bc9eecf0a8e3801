#include "kit/fuzz/traits.hpp"

#include <algorithm>

namespace seriatim::kit {
namespace {

using Measures = std::vector<std::uint64_t>;

/// How long it asked, whom most, and how often in vain.
void measure_queries(const WholeTable& table, const conformance::Transcript& transcript, Measures& measures) {
  ByAgent<std::uint64_t> asked(table.agent_count());
  Table<std::uint64_t> picked(table.agent_count(), table.item_count());
  std::uint64_t cells = 0;
  std::uint64_t most_picks = 0;
  std::uint64_t drought = 0;
  std::uint64_t longest_drought = 0;
  std::uint64_t tied_picks = 0;
  for (const auto& [agent, after, answer] : transcript.entries()) {
    ++asked[agent];
    const std::uint64_t picks = ++picked(agent, answer.item);
    cells += picks == 1 ? 1 : 0;
    most_picks = std::max(most_picks, picks);
    drought = picks == 1 ? 0 : drought + 1;
    longest_drought = std::max(longest_drought, drought);
    tied_picks += std::ranges::count(table.values.row(agent), answer.value) > 1 ? 1 : 0;
  }
  measures.insert(measures.end(), {transcript.entries().size(), std::ranges::max(asked), cells, most_picks,
                                   longest_drought, tied_picks});
}

/// How far down their rankings the agents went, how many of them among ties, and how far the sequence is out of order.
void measure_result(const WholeTable& table, const TableClaim& result, Measures& measures) {
  std::uint64_t places = 0;
  std::uint64_t last_place = 0;
  std::uint64_t passed_ties = 0;
  for (const Agent agent : result.matching.ids()) {
    if (!result.matching[agent]) continue;
    const Item own = *result.matching[agent];
    const Ranking& ranking = table.rankings[agent.index()];
    const std::span above(ranking.begin(), std::ranges::find(ranking, own));
    places += above.size();
    last_place = std::max<std::uint64_t>(last_place, above.size());
    for (const Item item : above) passed_ties += table.values(agent, item) == table.values(agent, own) ? 1 : 0;
  }
  std::uint64_t inversions = 0;
  for (auto turn = result.sequence.begin(); turn != result.sequence.end(); ++turn) {
    inversions += std::count_if(result.sequence.begin(), turn, [&](Agent earlier) { return earlier > *turn; });
  }
  measures.insert(measures.end(), {places, last_place, passed_ties, places - passed_ties, inversions});
}

}  // namespace

Measures traits_of(const conformance::Referee& referee) {
  const WholeTable& table = referee.truth();
  Measures measures;
  measure_result(table, referee.accepted().value(), measures);
  if (const conformance::Transcript* const transcript = referee.transcript())
    measure_queries(table, *transcript, measures);
  return measures;
}

}  // namespace seriatim::kit
