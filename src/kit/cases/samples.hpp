// Random tables of any size, with more agents than items too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "kit/cases/cases.hpp"

namespace seriatim::kit {

/// Small whole numbers at random, and two agents with the same favourite.
Case plain_case(const testing::Campaign& campaign, std::size_t agents, std::size_t items, std::uint64_t number);

/// Whether the campaign has doubles whose sums round.
bool rounds(const testing::Campaign& campaign);
/// Whether it has those, or any shape: then varied_case() has something to add.
bool varies(const testing::Campaign& campaign);
/// Whether a varied case may have more agents than items.
bool crowds(const testing::Campaign& campaign);

/// Some of the campaign's shapes and doubles together, on a pattern that is rich in ties.
Case varied_case(const testing::Campaign& campaign, std::size_t agents, std::size_t items, std::uint64_t number);

/// Whether these two can have the word in an id, besides the names of patterns and rescalings.
bool is_sample_word(std::string_view word);

}  // namespace seriatim::kit
