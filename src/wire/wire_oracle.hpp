#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>

#include "model/whole_table.hpp"
#include "wire/line_reader.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

/// The learner's end of the protocol. Each call throws InputError if the other end breaks it.
/// On a symbolic instance its values hold unknowns, and put their comparisons to the other end, which is believed.
class WireOracle final : public Oracle {
 public:
  static constexpr std::size_t kLongestSide = 1'000'000;
  static constexpr std::size_t kMostCells = 100'000'000;

  WireOracle(std::istream& in, std::ostream& out, std::string name) : lines_(in, std::move(name)), out_(out) {}

  /// Waits for an instance. False at the end message, or if the input ends in its place. `table` is as for
  /// Start::fault().
  bool next_instance(bool table = false);
  /// What the line that began this instance shows, if it came from `--table`.
  [[nodiscard]] WholeTable table() const;
  [[nodiscard]] bool symbolic() const { return arbiter_ != nullptr; }
  /// A result, or a state, which is dropped on a symbolic instance.
  void send(const Message& message);

  [[nodiscard]] std::size_t agent_count() const override { return size_.agents; }
  [[nodiscard]] std::size_t item_count() const override { return size_.items; }
  [[nodiscard]] std::size_t item_capacity(Item item) const override {
    return size_.capacities.empty() ? 1 : size_.capacities[item.index()];
  }
  Answer query(Agent agent, std::span<const Agent> after) override;

 private:
  class RemoteArbiter;

  void write(const std::string& line);
  /// Writes `line`, and returns what `reader` makes of the reply.
  auto ask(const std::string& line, const auto& reader);
  Answer numeric_answer(const std::string& query);
  Answer symbolic_answer(const std::string& query);
  [[noreturn]] void refuse(const std::string& cause) const;

  LineReader lines_;
  std::ostream& out_;
  Start size_;
  std::string instance_line_;
  std::shared_ptr<RemoteArbiter> arbiter_;
  /// Values may outlive the oracle, so they refer to it through this.
  std::shared_ptr<WireOracle*> self_ = std::make_shared<WireOracle*>(this);
};

}  // namespace seriatim::wire
