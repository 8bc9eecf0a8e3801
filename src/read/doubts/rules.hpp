// The doubts about a reading. Each is an entry of the list in rules.cpp, and a function that looks for its sign. A rule
// judges the reading as it stands, whatever guess or option led to it, so a doubt stays until its cause is gone or an
// option answers that very question. Its remedies need only be likely, since they are tried.
#pragma once

#include <variant>

#include "read/propose/propose.hpp"

namespace seriatim::reading {

/// A sign that was found. Its words fill in {0}, {1} and so on in the rule's message.
struct Sign {
  Texts words = {};
  Place place = {};
  bool is_absurd = false;
};
using Finding = std::optional<Sign>;

inline Finding found_if(bool holds, Sign sign = {}) { return holds ? Finding(std::move(sign)) : std::nullopt; }

/// Looks at the roles of rows and columns, before any cell is read.
using OfRoles = Finding(const Survey&);
/// Looks at the table that was read, from a file of any format.
using OfContent = Finding(const Content&, const Source&);

enum class Outcome : std::uint8_t { kRefusal, kWarning };

struct Rule {
  std::string_view name;
  Outcome outcome;
  std::variant<OfRoles*, OfContent*> look;
  /// As the table in docs/files.md has it.
  std::string_view sign;
  /// The cause, and then any remedies as "; WHEN, say OPTIONS". A remedy is left out if one of its words is empty.
  std::string_view message;
  /// A file that shows the sign, with " / " between its lines; or the name of a workbook among the test cases.
  std::string_view example;
  std::string_view example_options = {};
  std::string_view example_capacities = {};
};

std::span<const Rule> all_rules();
/// Each applies the rules of its kind, in the order of the list.
void raise_doubts(const Survey& survey);
void raise_doubts(const Content& content, const Source& source);

// layout.cpp: files with two likely readings
OfRoles repeated_names, pairs_or_table, label_or_agent, blank_corner, size_line, numbers_on_top, numbers_at_left,
    choices_or_names, rival_column, words_as_values, glued_names, rows_as_items, no_preferences;
// parts.cpp: rows and columns that are left out, or that perhaps should be
OfRoles column_left_out, row_left_out, stray_column, odd_heading, stray_row, two_questions, answered_twice, previews,
    hidden_cells, merged_cells;
OfContent no_answer, seats_guessed, capacities_left_out, no_seats;
// choices.cpp: whether the cells are choices, and what is chosen
OfRoles unheaded_choices, bare_places, values_under_choices, ticked_boxes;
OfContent listed_twice, placeholder, near_names, items_are_agents;
// values.cpp: what the numbers mean
OfRoles speaks_of_ranks;
OfContent ordered_rankings, rankings, rankings_down, beside_rankings, item_numbers, may_speak_of_ranks, blanks_win,
    zeros_win, only_crosses, scores_reversed;

}  // namespace seriatim::reading
