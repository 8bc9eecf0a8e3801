// OR-Library, Matrix Market and DIMACS: lines of words, with comments between them.
#include <tuple>

#include "read/cells/entry_reader.hpp"
#include "read/formats/formats.hpp"

namespace seriatim::reading {
namespace {

class WordLines {
 public:
  WordLines(std::string_view text, char comment, const Source& source, std::size_t most_words = 6)
      : rest_(text),
        comment_(comment),
        most_words_(most_words),
        source_(source),
        reader_(source, DecimalHabit::kFixedPoint) {}

  /// Goes to the next line that says something. False at the end.
  bool next() {
    for (words_.clear(); words_.empty() && !rest_.empty();) {
      ++line_;
      std::string_view text = trim(take_until(rest_, '\n'));
      if (text.starts_with(comment_) && !text.starts_with("%%M")) continue;
      for (; !text.empty() && words_.size() < most_words_; text = trim(text.substr(first_blank(text))))
        words_.push_back(trim(text.substr(0, first_blank(text))));
    }
    return !words_.empty();
  }

  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  [[nodiscard]] std::string word(std::size_t at) const { return at < words_.size() ? lower_case(words_[at]) : ""; }
  void expect_words(std::size_t count) const {
    if (words_.size() != count)
      source_.refuse({line_}, concat("expected ", counted(count, "word"), " on this line, not ", words_.size()));
  }
  [[nodiscard]] std::size_t number(std::size_t at, std::size_t least, std::size_t most) const {
    const auto number = whole_number(words_[at]);
    if (number >= least && number <= most) return *number;
    source_.refuse({line_, at + 1},
                   concat("expected a number from ", least, " to ", most, ", not ", excerpt(words_[at])));
  }
  Entry entry(std::size_t at) { return reader_.read(words_[at], {line_, at + 1}); }

 private:
  std::string_view rest_;
  char comment_;
  std::size_t most_words_;
  const Source& source_;
  EntryReader reader_;
  std::size_t line_ = 0;
  std::vector<std::string_view> words_;
};

void require_announced(std::size_t found, std::size_t announced, std::size_t line, const Source& source) {
  if (found != announced)
    source.refuse({line}, concat("this line announces ", announced, " entries, but there are ", found));
}

/// A table whose agents and items are called 1, 2, 3.
Content numbered_table(std::size_t agents, std::size_t items) {
  Content content{{.agent_count = agents, .item_count = items}};
  for (std::size_t agent = 1; agent <= agents; ++agent) content.table.agent_names.push_back(concat(agent));
  for (std::size_t item = 1; item <= items; ++item) content.table.item_names.push_back(concat(item));
  return content;
}

}  // namespace

bool looks_like_orlib(std::string_view text, const Source& source) {
  if (trim(text).empty() || !is_digit(trim(text).front()) || text.find_first_of(",;|") != std::string_view::npos)
    return false;
  WordLines lines(text, '\0', source, 2);
  const std::optional<std::uint64_t> n = lines.next() && lines.size() == 1 ? whole_number(lines.word(0)) : std::nullopt;
  if (!n || !lines.next() || kind_of(lines.word(0)) == CellKind::kText) return false;
  if (lines.size() > 1) return true;
  // One number on each line is also a table with one column, unless the count is just right.
  std::size_t count = 0;
  for (WordLines all(text, '\0', source, SIZE_MAX); all.next();) count += all.size();
  return *n <= text.size() && count == (*n * *n) + 1;
}

Content read_orlib(std::string_view text, const Source& source) {
  WordLines lines(text, '\0', source, SIZE_MAX);
  lines.next();
  const std::size_t n = whole_number(lines.word(0)).value_or(0);
  if (n == 0) source.refuse({lines.line(), 1}, "expected the number of agents, not " + excerpt(lines.word(0)));
  source.check_size(n, n, {lines.line(), 1});
  WordLines counted = lines;
  std::size_t count = counted.size() - 1;
  Place last{counted.line(), counted.size()};
  bool in_triples = count == 0;
  for (; counted.next(); count += counted.size(), last = {counted.line(), counted.size()})
    in_triples &= counted.size() == 3;
  Content content{{.agent_count = n, .item_count = n}};
  if (count == n * n) {
    content.table.entries.values.reserve(count);
    for (std::size_t first = 1; lines.size() > 0; first = 0, lines.next()) {
      for (std::size_t at = first; at < lines.size(); ++at) content.table.entries.push_back(lines.entry(at));
    }
  } else if (in_triples && count > 0 && n > 3) {
    Pairs pairs;
    while (lines.next())
      pairs.push_back({lines.number(0, 1, n) - 1, lines.number(1, 1, n) - 1, lines.entry(2), lines.line()});
    fill_from_pairs(content = numbered_table(n, n), std::move(pairs), source);
  } else {
    source.refuse(last, concat("an OR-Library file that starts with ", n, " has ", n * n,
                               " more numbers, but this one has ", count));
  }
  if (!source.has_direction())
    source.warn(doubt_direction("an OR-Library file's numbers are usually costs, yet more is taken to be better"));
  return content;
}

bool looks_like_matrix_market(std::string_view text) { return text.starts_with("%%MatrixMarket"); }

Content read_matrix_market(std::string_view text, const Source& source) {
  WordLines lines(text, '%', source);
  lines.next();
  const bool dense = lines.word(2) == "array";
  const bool pattern = lines.word(3) == "pattern" && !dense;
  const bool symmetric = lines.word(4) == "symmetric";
  if (lines.word(1) != "matrix" || (!dense && lines.word(2) != "coordinate") ||
      (!pattern && !is_among(lines.word(3), "real double integer")) || (!symmetric && lines.word(4) != "general")) {
    source.refuse(
        {lines.line()},
        "of Matrix Market files, only a general or symmetric matrix of real, integer or pattern entries can be read");
  }
  lines.next();
  lines.expect_words(dense ? 2 : 3);
  const std::size_t most = source.options.limits.side;
  const std::size_t rows = lines.number(0, 1, most);
  const std::size_t columns = symmetric ? lines.number(1, rows, rows) : lines.number(1, 1, most);
  const std::size_t size_line = lines.line();
  source.check_size(rows, columns, {size_line});
  const std::size_t announced =
      dense ? (symmetric ? rows * (rows + 1) / 2 : rows * columns) : lines.number(2, 0, rows * columns);
  Pairs pairs;
  std::size_t found = 0;
  for (std::size_t row = 0, column = 0; lines.next(); ++found) {
    lines.expect_words(dense ? 1 : (pattern ? 2 : 3));
    if (!dense) std::tie(row, column) = std::pair(lines.number(0, 1, rows) - 1, lines.number(1, 1, columns) - 1);
    const Entry entry = pattern ? Entry{1} : lines.entry(dense ? 0 : 2);
    pairs.push_back({row, column, entry, lines.line()});
    if (symmetric && row != column) pairs.push_back({column, row, entry, lines.line()});
    // A dense matrix goes down its columns.
    if (!dense || ++row < rows) continue;
    ++column;
    row = symmetric ? column : 0;
  }
  require_announced(found, announced, size_line, source);
  Content content = numbered_table(rows, columns);
  // As a cost, the format's 0 would beat every pair that is listed.
  fill_from_pairs(content, std::move(pairs), source, source.options.minimize ? std::nullopt : std::optional(Entry{}));
  if (source.account.filler && !source.options.missing)
    source.note("an unlisted pair is worth 0 (overrule with --missing)");
  return content;
}

bool looks_like_dimacs(std::string_view text) {
  while (text.starts_with("c ") || text.starts_with("c\n") || text.starts_with("c\t") || text.starts_with('\n'))
    take_until(text, '\n');
  return (text.starts_with("p ") || text.starts_with("p\t")) && trim(text.substr(1, 20)).starts_with("asn");
}

Content read_dimacs(std::string_view text, const Source& source) {
  WordLines lines(text, 'c', source);
  if (!lines.next() || lines.word(0) != "p" || lines.word(1) != "asn")
    source.refuse({lines.line()}, "expected the line 'p asn NODES ARCS' of a DIMACS assignment file");
  if (!source.has_direction()) source.ask(doubt_direction("the DIMACS format is one of costs", {lines.line()}));
  lines.expect_words(4);
  const std::size_t size_line = lines.line();
  const std::size_t nodes = lines.number(2, 2, 2 * source.options.limits.side);
  const std::size_t announced = lines.number(3, 0, source.options.limits.cells);
  std::vector<bool> is_agent(nodes + 1);
  Pairs pairs;
  while (lines.next()) {
    const bool arc = lines.word(0) == "a";
    if (!arc && (lines.word(0) != "n" || !pairs.empty()))
      source.refuse({lines.line(), 1}, "expected lines that start with 'n', and then lines that start with 'a'");
    lines.expect_words(arc ? 4 : 2);
    const std::size_t node = lines.number(1, 1, nodes);
    if (!arc) {
      is_agent[node] = true;
      continue;
    }
    pairs.push_back({node, lines.number(2, 1, nodes), lines.entry(3), lines.line()});
    if (!is_agent[node] || is_agent[pairs.back().item])
      source.refuse({lines.line()}, "an arc must lead from a node that has an 'n' line to one that has none");
  }
  require_announced(pairs.size(), announced, size_line, source);
  if (pairs.empty()) source.refuse({size_line}, "there are no arcs");
  Content content;
  Preferences& table = content.table;
  table.agent_count = static_cast<std::size_t>(std::count(is_agent.begin(), is_agent.end(), true));
  table.item_count = nodes - table.agent_count;
  source.check_size(table.agent_count, table.item_count, {size_line});
  Indices index_of(nodes + 1);
  for (std::size_t node = 1; node <= nodes; ++node) {
    Texts& names = is_agent[node] ? table.agent_names : table.item_names;
    index_of[node] = names.size();
    names.push_back(concat(node));
  }
  for (ListedPair& pair : pairs) std::tie(pair.agent, pair.item) = std::pair(index_of[pair.agent], index_of[pair.item]);
  fill_from_pairs(content, std::move(pairs), source, Entry{.forbidden = true});
  return content;
}

}  // namespace seriatim::reading
