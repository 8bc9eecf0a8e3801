// Instances as the bytes that a coverage-guided fuzzer keeps.
#include <algorithm>
#include <sstream>

#include "kit/cases/cases.hpp"
#include "kit/fuzz/mutate.hpp"
#include "seriatim/testing/fuzz.hpp"
#include "text/instance_json.hpp"

namespace seriatim::testing {
namespace {

Campaign for_instances(const Campaign& limits, std::uint64_t seed) {
  return {.seed = seed,
          .sizes = limits.sizes,
          .small_integers = limits.small_integers,
          .numbers = limits.numbers,
          .with = {.seats = limits.with.seats}};
}

/// The mutant that was written last, which a fuzzer runs next and then mutates further. It need not be parsed again.
thread_local std::optional<std::pair<std::string, WholeTable>> last_written;

WholeTable table_in(std::span<const std::uint8_t> bytes, const Campaign& campaign) {
  const std::string_view text(reinterpret_cast<const char*>(bytes.data()), bytes.size());
  if (last_written && last_written->first == text && kit::fits(last_written->second, campaign))
    return last_written->second;
  if (text.starts_with('{')) {
    try {
      WholeTable stated = table_from_json(Json::parse(text, "input"));
      if (kit::fits(stated, campaign)) return stated;
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): they are bytes like any others
    }
  }
  WholeTable decoded = decode_instance(bytes, campaign.sizes);
  return kit::fits(decoded, campaign) ? decoded : WholeTable::from_rows({{0}});
}

}  // namespace

Instance instance_in(std::span<const std::uint8_t> bytes, const Campaign& limits) {
  return as_instance(table_in(bytes, for_instances(limits, 0)));
}

std::size_t mutate_instance(std::span<std::uint8_t> buffer, std::size_t size, std::uint64_t seed,
                            const Campaign& limits) {
  if (size > buffer.size()) throw InputError("the size is past the end of the buffer");
  const Campaign campaign = for_instances(limits, seed);
  const WholeTable table = table_in(buffer.first(size), campaign);
  kit::Random random(seed);
  // No small step leads to another kind of number, so now and then it starts afresh.
  WholeTable mutant =
      random.one_in(16) ? kit::random_case(campaign, random.below(2)).table : kit::mutated(table, campaign, random);
  std::ostringstream text;
  text << mutant;
  if (text.view().size() > buffer.size()) return size;
  last_written.emplace(text.view(), std::move(mutant));
  std::ranges::copy(text.view(), buffer.begin());
  return text.view().size();
}

}  // namespace seriatim::testing
