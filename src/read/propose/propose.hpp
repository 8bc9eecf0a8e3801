// From the options and a sample to a Reading. The steps follow the options and guess the rest. They refuse only what
// cannot be read at all: whether a guess is good enough is for the rules in read/doubts to say.
#pragma once

#include "read/propose/survey.hpp"

namespace seriatim::reading {

/// Completes the survey's reading, and states it as options in the account.
void propose(Survey& survey);
/// As in Content.
Texts phrases_in(const Survey& survey);

/// header_rows.cpp: at least one, which a later step may find to be no header.
void find_header_rows(Survey& survey);

/// selection.cpp: the options that point at rows and columns. Rows go by their names only once those are known.
void select_rows(Survey& survey);
void select_columns(Survey& survey);
void select_named_rows(Survey& survey);

/// forms.cpp: times, addresses, remarks and what survey tools add; and empty and repeated answers.
void set_aside_bookkeeping(Survey& survey);
void sift_answers(Survey& survey);

/// names.cpp: which of these columns, and of the spare ones, name the rows.
Columns choose_names(const Survey& survey, Columns candidates);

/// choices.cpp, list.cpp, table.cpp: each gives the columns their roles. False if the file is of another layout.
bool propose_choices(Survey& survey);
bool propose_choices_down(Survey& survey);
bool propose_list(Survey& survey);
void propose_table(Survey& survey);

/// choices.cpp: 2 for a column that is headed as the second choice; 0 if it is headed as none.
std::size_t place_of(const Column& column);
/// list.cpp: whether no pair of their cells comes twice, though the cells do.
bool pair_up(const Column& agents, const Column& items);

/// corner.cpp: which of the numbers at the top left are names. An index is a data frame's, or ids before the names.
bool starts_with_index(const Corner& corner, const Survey& survey);
bool table_has_header(const Corner& corner, const Survey& survey);
bool table_has_names(const Corner& corner, bool header, const Survey& survey);

/// stray_numbers.cpp: those among the values whose numbers are something else, each with what it holds: "the sums of
/// the others".
std::vector<std::pair<const Column*, std::string_view>> stray_columns(const Survey& survey, const Columns& values);
std::vector<std::pair<NamedRow, std::string_view>> stray_rows(const Survey& survey);

/// Whether its heading, too, says that it is no item.
inline bool is_headed_as_stray(const Column& column) { return column.label.of_summary() || column.describes_agents(); }

}  // namespace seriatim::reading
