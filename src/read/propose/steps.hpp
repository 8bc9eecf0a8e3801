// The steps of a proposal, each in the file that its comment names. None overrules an option.
#pragma once

#include "read/propose/survey.hpp"

namespace seriatim::reading {

/// header_rows.cpp: at least one, which a later step may find to be no header.
void find_header_rows(Survey& survey);

/// selection.cpp: the options that point at rows and columns. Rows go by their names only once those are known.
void select_rows(Survey& survey);
void select_columns(Survey& survey);
void select_named_rows(Survey& survey);

/// forms.cpp: times, addresses, remarks and what survey tools add; and empty, trial and repeated answers.
void set_aside_bookkeeping(Survey& survey);
void sift_answers(Survey& survey);

/// names.cpp: which of these columns, and of the spare ones, name the rows.
Columns choose_names(const Survey& survey, Columns candidates);

/// choices.cpp, list.cpp, table.cpp: each gives the columns their roles. False if the file is of another layout.
bool propose_choices(Survey& survey);
bool propose_list(Survey& survey);
void propose_table(Survey& survey);

/// choice_doubts.cpp: further columns of items, and a word that only fills up rows.
void doubt_choices(const Survey& survey, const Columns& choices);

/// strays.cpp: totals, ids and the like among a table's values.
void judge_stray_columns(Survey& survey, Columns& values);
void judge_stray_rows(Survey& survey);

}  // namespace seriatim::reading
