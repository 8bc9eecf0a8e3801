// What the audits of Algorithm 1 ask of sequences, rankings, matchings and duals.
#pragma once

#include <string_view>

#include "model/events.hpp"
#include "model/text.hpp"
#include "model/violation.hpp"
#include "seriatim/table.hpp"

namespace seriatim::paper {

/// Requires `length` different ids, all below `limit`.
void require_distinct(const auto& ids, std::size_t length, std::size_t limit, std::string_view lemma,
                      const Spot& spot) {
  std::vector<std::uint8_t> listed(limit);
  bool distinct = ids.size() == length;
  for (const auto id : ids) distinct = distinct && id.index() < limit && listed[id.index()]++ == 0;
  if (!distinct) violate(lemma, spot, concat(index_array(ids), " is not ", length, " different indices below ", limit));
}

/// Requires the duals to show that no matching in `weights` is heavier than `total`.
void require_cover(const Table<Value>& weights, const Duals& duals, const Value& total, std::string_view lemma,
                   std::uint64_t step);

}  // namespace seriatim::paper
