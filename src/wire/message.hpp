// The messages of the wire protocol, which are also the lines of a certificate. docs/protocol.md is the specification.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/seats.hpp"
#include "seriatim/errors.hpp"
#include "seriatim/oracle.hpp"
#include "seriatim/testing/proxy_state.hpp"
#include "text/json_writer.hpp"

namespace seriatim::wire {

inline constexpr int kProtocol = 1;
/// For an instance with capacities, which a reader of the first version must refuse and not misread.
inline constexpr int kProtocolWithSeats = 2;
/// More than on the wire, since the last line holds every dual.
inline constexpr std::size_t kLongestCertificateLine = std::size_t{128} << 20;

/// The message of type "instance".
struct Start {
  std::size_t agents = 0;
  std::size_t items = 0;
  /// One for each item, or none: then each has one seat.
  std::vector<std::size_t> capacities = {};
  /// The key "table": the values are not asked for. In a certificate, it marks a short one.
  bool on_table = false;

  [[nodiscard]] Seats seats() const { return capacities.empty() ? Seats(items, 1) : Seats(capacities); }
  /// Why no instance has this size, or why it is past a reader's limits. A whole `table` may be short of seats.
  [[nodiscard]] std::optional<std::string> fault(std::size_t longest_side, std::uint64_t most_cells,
                                                 bool table = false) const;
  bool operator==(const Start&) const = default;
};

struct Query {
  Agent agent;
  Sequence after;

  bool operator==(const Query&) const = default;
};

struct Result {
  Sequence sequence;
  std::optional<ByAgent<Value>> utilities = std::nullopt;
  std::optional<ByItem<Value>> prices = std::nullopt;

  bool operator==(const Result&) const = default;
};

/// Algorithm 1's proxy as sent: the rows of `weights` are equally long, and nothing else is checked.
using State = ProxyState;

struct End {
  bool operator==(const End&) const = default;
};

using Message = std::variant<Start, Query, Answer, Result, State, End>;

/// A query that is well formed but for an agent that no instance has, such as -1.
class ImpossibleAgent : public InputError {
 public:
  using InputError::InputError;
};

/// Checks the shape of one line, not whether its indices and values suit an instance. Throws InputError,
/// placed by `file` and `line_number`.
Message parse(std::string_view line, const std::string& file, std::size_t line_number);

/// The message's "type".
std::string_view type_name(const Message& message);

/// For a line that has further keys.
JsonObject to_object(const Message& message);
/// One line, with its line feed.
std::string to_line(const Message& message);
/// As to_line(), without copying the prefix into a Query.
std::string query_line(Agent agent, std::span<const Agent> after);

}  // namespace seriatim::wire
