// Takes a file through its reader, adds the seats, and says what was read.
#include "read/read_problem.hpp"

#include <numeric>

#include "problem/framing.hpp"
#include "read/cells/decoder.hpp"
#include "read/doubts/rules.hpp"
#include "read/formats/formats.hpp"
#include "read/options.hpp"

namespace seriatim::reading {
namespace {

void settle_format(const std::string& format, const Source& source) {
  refuse_idle_options(format, source);
  source.account.stated.format = format;
}

Content read_frame(Rows& rows, const Source& source) {
  Survey survey(rows, source);
  propose(survey);
  raise_doubts(survey);
  Content content = read_rows(rows, survey.frame, survey.reading, source);
  content.phrases = phrases_in(survey);
  return content;
}

Content read_any_json(Decoder& file, const Source& source) {
  settle_format("json", source);
  // An instance is read piece by piece, so that it costs no more memory than its table.
  const bool streams = has_instance_keys(file.peek()) || !trim(file.peek()).starts_with('{');
  const std::string text = streams ? "" : file.all_text();
  if (!streams && !has_instance_keys(text)) return read_json_by_agent(text, source);
  if (source.options.layout != "auto") source.refuse({}, "--layout does not apply, since the file has \"values\"");
  std::string_view rest = text;
  return read_json([&] { return streams ? file.next() : std::exchange(rest, {}); }, source);
}

Content read_text(Decoder& file, const Source& source) {
  if (is_json(file.peek(), source)) return read_any_json(file, source);
  const std::string text = file.all_text();
  if (trim(text).empty()) source.refuse({}, "the file is empty");
  const std::string format = format_of_text(text, source);
  settle_format(format, source);
  if (format == "preflib") return read_preflib(text, source);
  if (format == "orlib") return read_orlib(text, source);
  if (format == "dimacs") return read_dimacs(text, source);
  if (format == "mtx") return read_matrix_market(text, source);
  return read_frame(*delimited_rows(text, source), source);
}

Content read_content(const Input& input, CapacitiesInput& capacities, const Source& source) {
  Decoder file(input, source);
  std::optional<Workbook> workbook;
  Content content;
  if (is_workbook(file.first_bytes(), source)) {
    settle_format("xlsx", source);
    const Sheet& sheet = workbook.emplace(file.all_bytes(), source).choose(source.options.sheet, "--sheet");
    source.account.stated.sheet = sheet.name;
    for (const Sheet& other : workbook->sheets()) {
      if (&other != &sheet && !is_ignored(other.name, source) && !other.hidden)
        source.account.sheets.push_back(other.name);
    }
    content = read_frame(*workbook->rows_of(sheet, source), source);
  } else {
    content = read_text(file, source);
  }
  Preferences& table = content.table;
  if (table.item_names.empty() && !content.ballots) content.first_number = 0;
  complete_names(table.agent_names, table.agent_count, "agent", source);
  complete_names(table.item_names, table.item_count, "item", source);
  add_capacities(content, capacities, workbook ? &*workbook : nullptr, source);
  for (const std::string& word : source.account.idle_ignores) {
    const std::string cause = concat("--ignore ", excerpt(word), " names nothing");
    content.has_list_of_items ? source.warn({cause}) : source.refuse({}, cause);
  }
  if (content.ballots) score_ballots(content, source);
  content.seats.resize(table.item_count);
  if (std::ranges::count(content.seats, 0U) == std::ssize(content.seats)) source.refuse({}, "no item has a seat");
  if (content.make_entries) std::exchange(content.make_entries, {})(table.entries);
  raise_doubts(content, source);
  return content;
}

Texts summary_of(const Content& content, const Capacities& capacities, const Source& source) {
  const Preferences& table = content.table;
  const std::size_t seats = std::reduce(capacities.begin(), capacities.end());
  Texts lines = {concat(source.name, ": read ", content.ballots ? "the choices of " : "",
                        counted(table.agent_count, "agent"), " (", first_names(table.agent_names), ") and ",
                        counted(table.item_count, "item"), " (", first_names(table.item_names), ')',
                        seats == table.item_count ? "" : " with " + counted(seats, "seat"),
                        source.options.minimize ? "; less" : "; more", " is better")};
  if (!source.account.ignored.empty())
    lines.push_back(concat(source.name, ": ignored ", first_few(source.account.ignored, 8)));
  return lines;
}

Problem pose(Content content, Texts warnings, const Source& source) {
  const ReadingOptions& options = source.options;
  Account& account = source.account;
  Capacities seats = capacities_of(content.table, content.seats, options.seats);
  if (options.seats == "even") {
    source.note(concat("with --seats even, no item has more than ", counted(std::ranges::max(seats), "seat")));
  } else if (options.seats && are_all_given(content.seats)) {
    source.note("--seats changes nothing, since every item has seats of its own");
  }
  account.stated.maximize = !options.minimize;
  Framing framing{.partial = options.partial,
                  .seed = options.seed,
                  .place_scores = std::move(content.place_scores),
                  .unlisted = account.filler,
                  .notes = account.notes,
                  .warnings = std::move(warnings),
                  .summary = summary_of(content, seats, source),
                  .reading = arguments_for(account.stated)};
  try {
    return std::move(framing).pose(std::move(content.table), {seats, options.minimize, options.limits.cells});
  } catch (const InputError& error) {
    source.refuse({}, error.what());
  }
}

}  // namespace

Attempt attempt_reading(const Input& input, CapacitiesInput& seats, const ReadingOptions& options, bool is_trial) {
  Attempt attempt{options, {.idle_ignores = options.ignore, .is_trial = is_trial}};
  try {
    const ReadingOptions checked = attempt.account.stated = checked_options(options);
    attempt.content = read_content(input, seats, {input.name, checked, attempt.account});
  } catch (const Refusal& refusal) {
    attempt.refusal = refusal.doubt;
  } catch (const InputError& error) {
    attempt.refusal = Doubt{error.what()};
  }
  return attempt;
}

Problem read_with_advice(const Input& input, const ReadingOptions& options, CapacitiesInput capacities) {
  const Reader read = [&](const ReadingOptions& tried) { return attempt_reading(input, capacities, tried, true); };
  Attempt attempt = attempt_reading(input, capacities, options, false);
  // On the wrong sheet, every other doubt is beside the point.
  Texts warnings;
  if (const auto advice = advise_on_sheets(attempt, read)) warnings.push_back(concat(input.name, ": ", *advice));
  if (!warnings.empty() && attempt.refusal)
    throw InputError(concat(warnings[0], " [", message_for(*attempt.refusal, attempt, read), ']'));
  for (const Doubt& doubt : attempt.account.warnings) warnings.push_back(message_for(doubt, attempt, read));
  if (!attempt.refusal) return pose(std::move(attempt.content), warnings, {input.name, options, attempt.account});
  // A wrong assumption, about the layout or a title say, is often the real cause.
  std::string message = message_for(*attempt.refusal, attempt, read);
  for (const std::string& note : attempt.account.notes) message += concat(" [note: ", note, ']');
  for (const std::string& warning : warnings) message += concat(" [warning: ", warning, ']');
  throw InputError(message);
}

}  // namespace seriatim::reading

namespace seriatim {

Problem read_problem(std::istream& bytes, const std::string& name, const ReadingOptions& options) {
  return reading::read_with_advice(reading::Input(bytes, name), options);
}

Problem read_problem(const std::string& path, const ReadingOptions& options) {
  if (path == "-" && options.capacities == "-") throw InputError("only one file can come from standard input");
  InputFile file(path);
  return read_problem(file.stream(), file.name(), options);
}

}  // namespace seriatim
