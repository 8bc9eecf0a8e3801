// The one list of doubts. A test raises each by its example, follows its advice, and holds docs/files.md to the list.
#include "read/doubts/rules.hpp"

namespace seriatim::reading {
namespace {

using enum Outcome;

// clang-format off
constexpr auto kRules = std::to_array<Rule>({
  {"repeated-names", kWarning, repeated_names, "A table's names repeat, and pair up with another column as in a list",
   "the names in {0} repeat, yet each row is read as another agent; if a row is one agent's value for one item, "
   "say --layout list --agents-in {1} --items-in {2} --values-in {3}; if it is an agent, say --layout table",
   "no,judge,entry,mark / 1,Ann,11,2 / 1,Ann,12,1 / 2,Bo,11,2 / 2,Bo,13,0 / 3,Cy,12,5 / 3,Cy,13,1"},
  {"pairs-or-table", kRefusal, pairs_or_table, "The first two of three columns pair up like agents and items",
   "these rows may be a list of agent, item, value; for a list, say --layout list; for a table, say --layout table",
   "0,0,9 / 0,1,1 / 1,0,10 / 1,1,8"},
  {"label-or-agent", kRefusal, label_or_agent, "A label before a row of numbers may be an agent like those below it",
   "{0} may be an agent, or the corner of a header; for a header, say --header yes; for an agent, say --header no",
   "Driver,9,1 / Nurse,10,8"},
  {"blank-corner", kRefusal, blank_corner, "The first cell is blank, and its row and column could be names",
   "the blank first cell may be a missing value, or the corner of a header; for a header, say --header yes; "
   "for a value, say --header no", ",3,7 / 5,25,1 / 9,4,31"},
  {"size-line", kRefusal, size_line, "The first row gives the size of the rest",
   "the first row may be values, or the size of the table; to skip it, say --skip-lines {0}; for values, "
   "say --header no", "2 2 / 9 1 / 10 8"},
  {"numbers-on-top", kRefusal, numbers_on_top, "The first row counts up, or looks like room numbers",
   "the first row may be values, or numbers that name the columns; for names, say --header yes; for values, "
   "say --header no; for choices down each column, say --layout choices-down", "0,1,2 / 1.5,7,3 / 2,2,9 / 8,1,1"},
  {"numbers-at-left", kRefusal, numbers_at_left, "The first column counts up, or looks like student numbers",
   "the first column may be values, or numbers that name the agents; for names, say --names yes; for values, "
   "say --names no", "Matrikel,a,b / 1001,9,1 / 1002,10,8"},
  {"choices-or-names", kRefusal, choices_or_names, "The column before the choices has numbers that are chosen too",
   "the first column may be first choices, or names; for names, say --names yes; for choices, say --names no",
   "1,2,3 / 2,3,1", "--layout choices"},
  {"rival-column", kRefusal, rival_column, "Two columns claim one choice, the ranking, or a list's values",
   "{0} has as good a claim to be read as an earlier one; to read the earlier, say {1}; to read the later, say {2}; "
   "if each is an item, say --layout table", "student,project,score,weight / Ann,a,5,1 / Ann,b,3,1"},
  {"words-as-values", kRefusal, words_as_values, "Words that have no score may be ratings, or items",
   "{0} is not a number; if the words are ratings, each worth a number N or x to forbid, say --scores {1}; if each "
   "row is an agent's choices, say --layout {2}; if each column is an agent's, say --layout {2}-down; "
   "to drop them, say {3}", "Name,a,b / Ann,High,Low / Bo,Low,High"},
  {"speaks-of-ranks", kRefusal, speaks_of_ranks, "The title, the sheet's name or the question speaks of ranks or costs",
   "{0} speaks of ranks or costs; if less is better, say --minimize; if more is, say --maximize",
   "Name,Rank [a],Rank [b] / Ann,1,2"},
  {"glued-names", kWarning, glued_names, "Every name ends in a separator and then a number or an item",
   "names such as {0} seem to hold the next cell too; to split them, say --separator {1}", "Ann|1;2;3 / Bo|2;3;1"},
  {"rows-as-items", kWarning, rows_as_items, "A column of seats makes the rows items, though no heading says so",
   "the rows are read as items with their seats in {0}, since an agent cannot get several items; to confirm that, "
   "say --layout transposed; if they are agents, say --ignore {1}", "Reviewer,a,b,Quota / Ann,7,2,1 / Bo,6,5,2"},
  {"no-preferences", kWarning, no_preferences, "All the values are headed as seats or as attributes",
   "the file is read as preferences, but it is headed as capacities or a roster are", "Project,Max / a,3 / b,2"},
  {"unheaded-choices", kWarning, unheaded_choices, "Words are taken for choices under headings that do not say so",
   "the words from {0} to {1} are read as items, best first; to confirm that, say --layout choices; if each column "
   "is an agent's choices, say {2}", "Name,a,b / Ann,Kiln,Loom / Bo,Loom,Dye"},
  {"bare-places", kWarning, bare_places, "Numbers are taken for items under headings such as `1st` or `Rank 1`",
   "the numbers in {0} and the next are read as items that were chosen; to confirm that, say --layout choices; "
   "if they are values or ranks, say --layout table", "Name,1st,2nd / Ann,3,1 / Bo,1,2"},
  {"values-under-choices", kWarning, values_under_choices, "Numbers are taken for values under headings of choices",
   "{0} speaks of choices, yet the numbers are read as values; if they are items, say --layout {1}; "
   "if they are values, say --layout table", "Name,Choice 1,Choice 2 / Ann,5,5 / Bo,0.5,1"},
  {"ticked-boxes", kWarning, ticked_boxes, "All rankings in a column keep one order, as ticked boxes do",
   "{0} is read as a ranking, but all rows keep one order, as ticked boxes do; to count them alike, say --scores {1}",
   "Name,Which? / Ann,Kiln;Loom / Bo,Kiln;Loom;Dye / Cy,Loom;Dye"},
  {"two-questions", kWarning, two_questions, "Two questions of a form ask about the same items",
   "{0} and {1} are read as different items; for the first question only, say --values-in {2}; for the second, "
   "say --values-in {3}", "Timestamp,Name,Am [a],Am [b],Pm [a],Pm [b] / 1/2/2031 9:00,Ann,7,2,4,4"},
  {"stray-column", kWarning, stray_column, "A column of values holds sums, means, row numbers, or far larger numbers",
   "{0} read as values; if that is wrong, say {1}", "Name,a,b,Rhif / Ann,7,2,4801 / Bo,6,5,4907"},
  {"odd-heading", kWarning, odd_heading, "A column of values is headed as an attribute, a quantity or a lone question",
   "{0} read as values for one more item; if that is wrong, say {1}; if the rows are items with these seats, say {2}",
   "Name,a,b,Weight / Ann,7,2,1 / Bo,6,5,1"},
  {"stray-row", kWarning, stray_row, "A row has the name or the numbers of totals or of seats",
   "{0} kept like any other; if that is wrong, say {1}; if it holds the seats, say --seats-in {2}",
   "Name,a,b,c / Ann,7,2,4 / Bo,6,5,5 / Demand,1,1,2"},
  {"column-left-out", kWarning, column_left_out, "A column is left out that is not known to be harmless",
   "{0} left out, so a minimum, a limit or a fixed place there is not kept; to confirm that, say {1}; to read it "
   "like the others, say {2}", "Name,Choice 1,Choice 2,placed / Ann,a,b, / Bo,b,a,b"},
  {"row-left-out", kWarning, row_left_out, "A row of minimums, or of seats that are not used, is left out",
   "{0} left out, so a minimum or a limit there is not kept; to confirm that, say {1}",
   "Name,a,b / Ann,7,2 / Bo,6,5 / Min students,1,0"},
  {"answered-twice", kWarning, answered_twice, "A form has several answers from one person",
   "only the latest of several answers counts for {0}; to confirm that, say --repeats latest; to keep them all, "
   "say --repeats all", "Timestamp,Name,a,b / 1/2/2031 9:00,Ann,7,2 / 1/2/2031 9:09,Ann,3,8"},
  {"previews", kWarning, previews, "A survey's previews are among its answers",
   "{0} from a preview of the survey, but read like any answer; if that is wrong, say {1}",
   "Timestamp,Name,a,b,Status / 1/2/2031 9:00,Ann,7,2,Survey Preview / 1/2/2031 9:05,Bo,6,5,"},
  {"hidden-cells", kWarning, hidden_cells, "A hidden row or column is read",
   "{0} hidden, but read like the others; if that is wrong, say {1}", "hidden-row.xlsx"},
  {"merged-cells", kWarning, merged_cells, "A merged range is read as several cells",
   "every cell of a merged range is read as what the range shows: {0}", "merged-value.xlsx"},

  {"ordered-rankings", kRefusal, ordered_rankings, "The rows are rankings under a word such as `order` or `priority`",
   "{0} speaks of ranks or costs; if less is better, say --minimize; if more is, say --maximize",
   "Name,Priority [a],Priority [b] / Ann,1,2 / Bo,2,1"},
  {"rankings", kWarning, rankings, "The rows are rankings, and no direction is given",
   "the agents' numbers look like rankings, yet more is taken to be better; if 1 is best, say --minimize; if they "
   "are items, best first, say --layout {0}; if more is better, say --maximize", "Name,a,b / Ann,1,2 / Bo,2,1"},
  {"rankings-down", kWarning, rankings_down, "The columns are rankings",
   "the columns look like rankings, yet they are read as items; if they are agents who rank the rows, say {0}; if "
   "each is an agent's choices, say --layout choices-down; if they are items, say {1}",
   "Name,Ann,Bo,Cy / a,1,1,2 / b,2,3,3 / c,3,2,1"},
  {"beside-rankings", kWarning, beside_rankings, "The rows are rankings but for the first or the last few columns",
   "the rows look like rankings but for {0}; to read only the rankings, say {1}; if all are items, say --layout table",
   "Name,a,b,c,Lefel / Ann,1,2,3,2 / Bo,2,1,3,1 / Cy,3,1,2,1"},
  {"item-numbers", kWarning, item_numbers, "Numbers hardly ever repeat in a row or in a column, as if they were items",
   "hardly any {0} has a number twice, yet they are read as values; if each {0} is an agent's choices, "
   "say --layout {1}; if they are values, say {2}", "Ann,11,12,13 / Bo,11,14,12 / Cy,12,11,14 / Di,11,13,14"},
  {"may-speak-of-ranks", kWarning, may_speak_of_ranks, "The file's name, or a word such as `price`, hints at costs",
   "{0} may speak of ranks or costs, yet more is taken to be better; if less is, say --minimize; if more is, "
   "say --maximize", "buyer,item,price / Ann,a,5 / Ann,b,7"},
  {"blanks-win", kWarning, blanks_win, "A blank beats every answer",
   "a blank or unlisted item counts as {0}, which beats every first choice; to rule it out, say --missing forbid",
   "Name,a,b / Ann,1, / Bo,,1", "--minimize --missing 0"},
  {"zeros-win", kWarning, zeros_win, "Zeros among ranks beat every first choice",
   "the rows are rankings with a 0 for other items, which beats every first choice; to forbid those, say --scores 0=x",
   "Name,a,b,c,d / Ann,1,2,0,0 / Bo,0,0,2,1", "--minimize"},
  {"only-crosses", kWarning, only_crosses, "There are only crosses and blanks",
   "there are only crosses and blanks, and a cross forbids the pair; if it is a tick, say --scores x=1",
   "Name,a,b / Ann,x, / Bo,,x", "--missing 0"},
  {"scores-reversed", kWarning, scores_reversed, "The scores make a second choice better than a first",
   "with these scores a second choice is better than a first; to turn that round, say {0}",
   "Name,a,b / Ann,1st,2nd", "--scores 1st=1,2nd=2"},
  {"listed-twice", kWarning, listed_twice, "Someone lists an item twice",
   "an item is listed twice by {0}, and its first place counts", "Name,Choice 1,Choice 2 / Ann,a,a / Bo,a,b"},
  {"placeholder", kWarning, placeholder, "A chosen word only fills up rows, stands alone, or means `whatever`",
   "among the items, {0} may stand for no choice; if so, say {1}",
   "Name,Choice 1,Choice 2 / Ann,a,b / Bo,b,a / Cy,surprise me,"},
  {"near-names", kWarning, near_names, "Two names in a list, or two chosen items, are nearly the same",
   "{0} are read as different {1}", "Name,Choice 1,Choice 2 / Ann,Forge,Kiln / Bo,Kiln,Forge / Cy,Froge,Kiln"},
  {"items-are-agents", kWarning, items_are_agents, "Most items have the names of agents",
   "the items are the agents themselves ({0}), so each gets another as an item, which makes neither pairs nor groups",
   "Name,Choice 1,Choice 2 / Ann,Bob,Cyd / Bob,Cyd,Ann / Cyd,Ann,Bob"},
  {"no-answer", kWarning, no_answer, "Someone has a name, but no value or choice",
   "{0} without any value or choice, but kept; if that is wrong, say {1}", "Name,a,b / Ann,7,3 / Bo,,", "--missing 0"},
  {"seats-guessed", kWarning, seats_guessed, "The seats are taken from a column whose heading does not plainly say so",
   "the seats are read from {0}; if it holds each item's seats, say {1}; to leave it out, say --ignore {2}",
   "Name,a,b / Ann,7,3", "", "Studio,Note,Lleoedd / a,old,2 / b,new,1"},
  {"capacities-left-out", kWarning, capacities_left_out, "The capacities have an unused column that may matter",
   "in the capacities, {0} left out, so a minimum or a shared limit there is not kept; to confirm that, say {1}",
   "Name,a,b / Ann,7,3", "", "Project,Seats,Tutor,Tutor limit / a,2,Lee,2 / b,2,Lee,2"},
  {"no-seats", kWarning, no_seats, "Someone must go without, and some item was given no seats",
   "{0} of the {1} agents must go without, since an item that is given no seats has one; for just enough seats, "
   "say --seats even; to give each item N seats, or to confirm 1, say --seats N", "Name,a / Ann,7 / Bo,6"},
});
// clang-format on

/// With the sign's words in place of {0}, {1} and so on; nothing if one of those is empty.
std::optional<std::string> filled_in(std::string_view pattern, const Sign& sign) {
  std::string text(take_until(pattern, '{'));
  while (!pattern.empty()) {
    const std::string& word = sign.words.at(*whole_number(take_until(pattern, '}')));
    if (word.empty()) return std::nullopt;
    text += concat(word, take_until(pattern, '{'));
  }
  return text;
}

template <class Look>
void apply_rules(const Source& source, const auto&... evidence) {
  constexpr std::string_view kSay = ", say ";
  for (const Rule& rule : kRules) {
    const Finding sign = std::holds_alternative<Look*>(rule.look) ? std::get<Look*>(rule.look)(evidence...) : Finding();
    if (!sign) continue;
    std::string_view rest = rule.message;
    Doubt doubt{filled_in(take_until(rest, ';'), *sign).value(), {}, sign->place, sign->is_absurd};
    while (!rest.empty()) {
      const std::string_view remedy = trim(take_until(rest, ';'));
      if (const auto options = filled_in(remedy.substr(remedy.find(kSay) + kSay.size()), *sign))
        doubt.remedies.push_back({filled_in(remedy.substr(0, remedy.find(kSay)), *sign).value(), *options});
    }
    rule.outcome == kRefusal ? source.ask(doubt) : source.warn(doubt);
  }
}

}  // namespace

std::span<const Rule> all_rules() { return kRules; }

void raise_doubts(const Survey& survey) { apply_rules<OfRoles>(survey.source, survey); }

void raise_doubts(const Content& content, const Source& source) { apply_rules<OfContent>(source, content, source); }

}  // namespace seriatim::reading
