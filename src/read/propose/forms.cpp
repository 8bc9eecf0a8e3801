// What forms and survey tools put around the answers.
#include "read/propose/propose.hpp"

namespace seriatim::reading {
namespace {

bool mostly(const Column& column, bool (*fits)(std::string_view)) {
  if (column.filled == 0 || Share{column.numbers, column.filled} > kHalf) return false;
  return Share{std::ranges::count_if(column.body(), fits, &SampledCell::text), column.filled} >= kFourFifths;
}

bool is_address(std::string_view text) {
  return text.find('@') != std::string_view::npos && text.find(' ') == std::string_view::npos;
}

/// "03/02/2031".
bool is_date(std::string_view text) {
  constexpr std::string_view kShortest = "3/2/31";
  return kind_of(text) != CellKind::kNumber && text.find_first_not_of("0123456789/.-") == std::string_view::npos &&
         text.size() >= kShortest.size();
}

bool holds_times(const Column& column, const Survey& survey) {
  if (column.label.mentions(kTime) && column.numbers == 0) return true;
  // Times can be agents or items too, and then they come again and again.
  const bool in_list = survey.open.size() == 3 && !survey.open.back()->of_words();
  if (in_list || column.label.of_agents() || column.label.mentions(kItem | kChoice)) return false;
  return mostly(column, is_timestamp) && (column.mostly_differs() || &column == &survey.columns.front());
}

bool holds_addresses(const Column& column) {
  return mostly(column, is_address) || (column.label.says(kEmail) && column.numbers == 0);
}

bool holds_remarks(const Column& column) {
  if (column.heading.bracketed) return false;
  if (column.label.says(kRemark) && column.numbers == 0) return true;
  return column.label.mentions(kRemark) && column.share_of_words() > kTwoThirds;
}

/// Microsoft Forms, Qualtrics and SurveyMonkey start with columns of their own, some of which are numbers.
void set_aside_tool_columns(Survey& survey) {
  Columns added;
  bool leading = true;
  for (const Column* const column : survey.open) {
    const Label& label = column->label;
    const bool names = column->texts > 0 && label.mentions(kName | kNamePart);
    const bool labelled = label.says(kBookkeeping | kId | kSum) && !label.mentions(kChoice);
    // "Student ID" is a question of the form, but "Respondent ID" stands first.
    const bool asked = label.mentions(kAgent) && !label.mentions(kBookkeeping) && column != &survey.columns.front();
    const bool own = (column->filled == 0 && !column->heading.question && label.choice() == 0) || (labelled && !asked);
    leading = leading && (own || names || column->is_unheaded());
    const bool marking = column->heading.question && column->filled == 0 &&
                         Label(*column->heading.question).word_count() == 1 && !column->heading.bracketed;
    if ((leading && own && !names) || marking) added.push_back(column);
    if (leading && own && !names && label.mentions(kId) && column->is_unique()) survey.spare.push_back(column);
  }
  survey.take(added);
}

/// What tells two people of one name apart.
const Column* identity_column(const Survey& survey) {
  for (const Column& column : survey.columns) {
    const bool id = column.label.says(kId) && column.label.mentions(kAgent | kAttribute) &&
                    !column.label.mentions(kName) && &column != &survey.columns.front();
    if (id || mostly(column, is_address)) return &column;
  }
  return nullptr;
}

struct Answer {
  std::size_t line;
  std::string name;
  std::string time;
};

void settle_repeats(Survey& survey, const std::vector<std::vector<Answer>>& people, std::size_t answer_count) {
  std::string& policy = survey.source.account.stated.repeats;
  // Where most rows repeat, the column is hardly one of names.
  if (policy == "auto")
    policy = survey.times != nullptr && Share{people.size(), answer_count} >= kHalf ? "latest" : "all";
  if (policy == "all") return;
  for (const std::vector<Answer>& answers : people) {
    const Answer* kept = &answers.front();
    for (const Answer& later : answers) {
      if (is_surely_earlier(later.time, kept->time) == (policy == "first")) kept = &later;
    }
    for (const Answer& answer : answers) {
      if (&answer != kept) survey.leave_out({answer.line, answer.name});
    }
    if (answers.size() > 1) survey.kept_answers.push_back(concat(excerpt(kept->name), " (line ", kept->line, ')'));
  }
}

}  // namespace

void set_aside_bookkeeping(Survey& survey) {
  // An address names the agents of a list, where the other words are the items.
  const bool valued = std::ranges::any_of(survey.open, &Label::of_values, &Column::label);
  const auto is_item = [&](const Column* column) { return column->label.of_items() && (valued || column->of_words()); };
  const auto is_agent = [](const Column* column) { return column->label.of_agents() && !holds_addresses(*column); };
  const bool addresses_name = std::ranges::any_of(survey.open, is_item) && std::ranges::none_of(survey.open, is_agent);
  Columns remarks;
  std::size_t clocks = 0;
  // One column of dates may be the items of a list, but two are a tool's.
  const Columns dates = columns_where(survey.open, [&](const Column& column) {
    return survey.worded && column.label.mentions(kBookkeeping) && mostly(column, is_date);
  });
  for (const Column* const column : survey.open) {
    if (holds_times(*column, survey) && (survey.worded || is_timestamp(column->heading.text))) {
      if (clocks++ == 0) survey.times = column;
      survey.spare.push_back(column);
    } else if (survey.worded && holds_addresses(*column) && !addresses_name) {
      survey.spare.push_back(column);
    } else if (survey.worded && holds_remarks(*column)) {
      remarks.push_back(column);
    }
  }
  if (survey.spare.size() + remarks.size() == survey.open.size() && !survey.values_given()) return survey.spare.clear();
  if (dates.size() >= 2) survey.spare.insert(survey.spare.end(), dates.begin(), dates.end());
  survey.take(survey.spare);
  survey.take(remarks);
  survey.from_form |= dates.size() >= 2;
  if (clocks >= 2 || survey.from_form) set_aside_tool_columns(survey);
  survey.from_form |= clocks > 0;
}

void sift_answers(Survey& survey) {
  const Reading& reading = survey.reading;
  const std::string& given = survey.options.repeats;
  const bool of_agents = reading.layout == Layout::kTable || reading.layout == Layout::kChoices;
  if (reading.layout == Layout::kList) return;
  const bool named = of_agents && !reading.agents.empty() &&
                     (survey.times == nullptr || reading.agents.front() != survey.times->index);
  if (!named && given != "auto" && given != "all") survey.refuse("--repeats needs a column that names the agents");
  if (!of_agents || (survey.times == nullptr && (given == "auto" || given == "all"))) {
    survey.source.account.stated.repeats = "all";
    return;
  }
  const Column* const identity = identity_column(survey);
  Register persons;
  std::vector<std::vector<Answer>> people;
  std::size_t answer_count = 0;
  survey.for_each_row([&](const Row& row) {
    const std::string name = name_in(row, reading.agents);
    const std::string time(survey.times == nullptr ? "" : row.at(survey.times->index).text);
    if (name_in(row, reading.values).empty() && (name.empty() || !named)) return survey.leave_out({row.line, time});
    if (!named || name.empty()) return;
    const std::string id = identity == nullptr ? "" : typed_form(row.at(identity->index).text);
    const std::size_t person = persons.number_of(concat(typed_form(name), '\n', id));
    people.resize(persons.names.size());
    people[person].push_back({row.line, name, time});
    ++answer_count;
  });
  settle_repeats(survey, people, answer_count);
  if (!named) survey.source.account.stated.repeats = "all";
}

}  // namespace seriatim::reading
