#include "model/replay.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace seriatim {

// A stretch is so long that its mark costs a few words a turn, in memory and in time.
Track::Track(std::size_t agents, const Seats& seats)
    : order_(agents + 1, kNobody), picks_(agents + 1), turn_of_(agents), gone_(seats.size()) {
  constexpr std::size_t kWordsPerTurn = 4;
  constexpr std::size_t kShortest = 2;
  constexpr std::size_t kShortestWithSeats = 16;
  if (has_seats(seats)) {
    for (const std::size_t count : seats) left_.push_back(static_cast<std::uint32_t>(count));
  }
  const std::size_t words = gone_.words().size() + (left_.size() / 2);
  length_ = std::max(words / kWordsPerTurn, left_.empty() ? kShortest : kShortestWithSeats);
  const std::size_t marks = (agents / length_) + 1;
  gone_marks_.resize(marks * gone_.words().size());
  left_marks_.resize(marks * left_.size());
  std::ranges::copy(left_, left_marks_.begin());
}

std::size_t Track::likeness(std::span<const Agent> order) const {
  const std::size_t count = std::min(order.size(), order_.size());
  std::size_t same = 0;
  for (std::size_t sample = 0; sample < kSamples && count > 0; ++sample) {
    const std::size_t turn = sample * count / kSamples;
    same += order[turn] == order_[turn] ? 1 : 0;
  }
  return same;
}

std::size_t Replay::track_for(std::span<const Agent> order) const {
  const std::size_t here = tracks_[now_].likeness(order);
  if (here == Track::kSamples) return now_;
  const std::size_t there = tracks_[1 - now_].likeness(order);
  if (4 * std::max(here, there) > Track::kSamples) return here >= there ? now_ : 1 - now_;
  const std::size_t longer = tracks_[0].played() >= tracks_[1].played() ? 0 : 1;
  return 2 * order.size() < tracks_[longer].played() ? 1 - longer : 1 - now_;
}

std::size_t Track::pass_over(std::span<const Agent> order) {
  // An index with its highest bit set is no agent's, and might be kNobody.
  const auto differs = [&](std::size_t turn, auto lanes) {
    decltype(lanes) now = 0;
    decltype(lanes) then = 0;
    std::memcpy(&now, &order[turn], sizeof now);
    std::memcpy(&then, &order_[turn], sizeof then);
    return (now ^ then) | (now & lanes);
  };
  constexpr std::uint32_t kOne = 0x8000'0000;
  constexpr std::uint64_t kTwo = 0x8000'0000'8000'0000;
  const std::size_t end = std::min(order.size(), order_.size());
  std::size_t turn = played_;
  for (; turn + 8 <= end; turn += 8) {
    if ((differs(turn, kTwo) | differs(turn + 2, kTwo) | differs(turn + 4, kTwo) | differs(turn + 6, kTwo)) != 0) break;
  }
  while (turn < end && differs(turn, kOne) == 0) ++turn;

  const std::size_t mark = static_cast<std::uint32_t>(turn) / static_cast<std::uint32_t>(length_);
  played_ = mark * length_;
  gone_.assign(std::span(gone_marks_).subspan(mark * gone_.words().size(), gone_.words().size()));
  std::copy_n(left_marks_.data() + (mark * left_.size()), left_.size(), left_.begin());
  return mark;
}

void Track::mark(std::size_t stretch) {
  const auto update = [&](auto& marks, const auto& now) {
    auto* const then = marks.data() + (stretch * now.size());
    std::uint64_t change = 0;
    for (std::size_t at = 0; at < now.size(); ++at) change |= std::exchange(then[at], now[at]) ^ now[at];
    if (change != 0) order_[played_] = kNobody;
  };
  update(gone_marks_, gone_.words());
  if (!left_.empty()) update(left_marks_, left_);
}

}  // namespace seriatim
