// The messages that `seriatim prove` adds to the protocol. docs/prove.md is the specification.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "model/linear.hpp"
#include "model/whole_table.hpp"
#include "text/json_writer.hpp"
#include "wire/message.hpp"

namespace seriatim::wire {

/// The most characters of a coefficient or a constant, in lowest terms.
inline constexpr std::size_t kLongestCoefficient = 2000;

struct SymbolicAnswer {
  Item item;
  std::uint32_t unknown = 0;
};

/// The learner did something with a value that is not linear.
struct Unfollowable {
  std::string operation;
};

/// A state, whose weights a learner cannot write down while they are unknown.
struct IgnoredState {};

/// A result whose payments are terms.
struct SymbolicClaim {
  TableClaim claim;
  std::optional<std::vector<Linear>> payments = std::nullopt;
};

using SymbolicRequest = std::variant<Comparison, Unfollowable, IgnoredState>;

/// A learner's line on a symbolic instance, or nothing if it is one for parse(). Throws InputError as that does.
std::optional<SymbolicRequest> parse_symbolic(std::string_view line, const std::string& file, std::size_t line_number);

/// As parse_claim().
std::optional<SymbolicClaim> parse_symbolic_claim(std::string_view line, const std::string& file,
                                                  std::size_t line_number, bool table);

/// A *frame* is a table whose values mean nothing, and whose rankings may be missing. This puts an unknown into each
/// cell that is not forbidden.
WholeTable with_unknowns(WholeTable frame, const std::shared_ptr<Arbiter>& arbiter);

// The oracle's lines. Each throws InputError for any other.
/// Of a line that parse() has read as a Start.
bool is_symbolic_start(std::string_view line, const std::string& file, std::size_t line_number);
WholeTable parse_frame(std::string_view line, const std::string& file, std::size_t line_number);
SymbolicAnswer parse_symbolic_answer(std::string_view line, const std::string& file, std::size_t line_number);
bool parse_truth(std::string_view line, const std::string& file, std::size_t line_number);

// One line each, with its line feed.
std::string symbolic_start_line(const WholeTable& frame, bool table);
std::string symbolic_answer_line(Item item, std::uint32_t unknown);
std::string compare_line(const Comparison& comparison);
std::string unfollowable_line(std::string_view operation);
std::string truth_line(bool holds);

/// The members "terms" and "constant".
JsonObject& add_term(JsonObject& object, const Linear& term);

}  // namespace seriatim::wire
