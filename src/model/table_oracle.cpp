#include <algorithm>
#include <utility>

#include "model/text.hpp"
#include "seriatim/instance.hpp"
#include "seriatim/oracle.hpp"

namespace seriatim {

/// The picks of the last query stay on the board, since the next one mostly shares its start.
class TableOracle::Board {
 public:
  explicit Board(Instance instance)
      : instance_(std::move(instance)),
        rankings_(instance_.agent_count()),
        acted_(instance_.agent_count()),
        taken_(instance_.item_count()) {}

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] std::uint64_t answered() const { return answered_; }

  Answer answer(Agent agent, std::span<const Agent> after) {
    const auto shared = static_cast<std::size_t>(std::ranges::mismatch(order_, after).in1 - order_.begin());
    while (order_.size() > shared) undo();
    for (const Agent earlier : after.subspan(shared)) act(earlier);
    act(agent);
    ++answered_;
    return {picks_.back(), instance_.value(agent, picks_.back())};
  }

 private:
  void act(Agent agent) {
    if (agent.index() >= acted_.size()) {
      throw IllegalQuery(concat("agent ", agent, " does not exist: the agents are 0 to ", acted_.size() - 1));
    }
    if (acted_[agent] != 0) throw IllegalQuery(concat("agent ", agent, " acts twice in one query"));
    if (rankings_[agent].empty()) rankings_[agent] = instance_.ranking(agent);
    const Item pick = *std::ranges::find_if(rankings_[agent], [&](Item item) { return taken_[item] == 0; });
    order_.push_back(agent);
    picks_.push_back(pick);
    acted_[agent] = taken_[pick] = 1;
  }

  void undo() {
    acted_[order_.back()] = taken_[picks_.back()] = 0;
    order_.pop_back();
    picks_.pop_back();
  }

  Instance instance_;
  ByAgent<Ranking> rankings_;
  ByAgent<std::uint8_t> acted_;
  ByItem<std::uint8_t> taken_;
  Sequence order_;
  std::vector<Item> picks_;
  std::uint64_t answered_ = 0;
};

TableOracle::TableOracle(Instance instance) : board_(std::make_unique<Board>(std::move(instance))) {}
TableOracle::~TableOracle() = default;

std::size_t TableOracle::agent_count() const { return board_->instance().agent_count(); }
std::size_t TableOracle::item_count() const { return board_->instance().item_count(); }
Answer TableOracle::query(Agent agent, std::span<const Agent> after) { return board_->answer(agent, after); }
std::uint64_t TableOracle::query_count() const { return board_->answered(); }

}  // namespace seriatim
