#pragma once

#include <iosfwd>
#include <optional>

#include "wire/line_reader.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

/// The learner's end of the protocol. Each call throws InputError if the other end breaks it.
class WireOracle final : public Oracle {
 public:
  static constexpr std::size_t kLongestSide = 1'000'000;
  static constexpr std::size_t kMostCells = 100'000'000;

  WireOracle(std::istream& in, std::ostream& out, std::string name) : lines_(in, std::move(name)), out_(out) {}

  /// Waits for an instance. False at the end message, or if the input ends in its place.
  bool next_instance();
  /// A state or a result.
  void send(const Message& message);

  [[nodiscard]] std::size_t agent_count() const override { return size_.agents; }
  [[nodiscard]] std::size_t item_count() const override { return size_.items; }
  [[nodiscard]] std::size_t item_capacity(Item item) const override {
    return size_.capacities.empty() ? 1 : size_.capacities[item.index()];
  }
  Answer query(Agent agent, std::span<const Agent> after) override;

 private:
  void write(const std::string& line);
  std::optional<Message> read();
  [[noreturn]] void refuse(const std::string& cause) const;

  LineReader lines_;
  std::ostream& out_;
  Start size_;
};

}  // namespace seriatim::wire
