#include "read/xlsx/workbook.hpp"

#include <filesystem>
#include <functional>

namespace seriatim::reading {
namespace {

using Visit = std::function<void(std::string_view element, XmlAttributes attributes)>;

/// For the small parts that describe the workbook.
void for_each_element(const Package& package, const std::string& part, const Source& source, const Visit& visit) {
  struct Listener final : XmlListener {
    explicit Listener(Visit counted_visit) : visit(std::move(counted_visit)) {}
    void open(std::string_view element, XmlAttributes attributes) override { visit(element, attributes); }
    Visit visit;
  };
  std::size_t count = 0;
  Listener listener([&](std::string_view element, XmlAttributes attributes) {
    if (++count > source.options.limits.side) {
      source.refuse({}, concat("the workbook's part ", excerpt(part), " has more elements than the limit of ",
                               source.options.limits.side));
    }
    visit(element, attributes);
  });
  package.scan(part, listener);
}

/// The parts that one part refers to.
struct Relations {
  struct Target {
    std::string kind;
    std::string part;
  };
  std::map<std::string, Target> by_id;

  /// Empty if there is none.
  [[nodiscard]] std::string part_of_kind(std::string_view kind) const {
    const auto found = std::ranges::find(by_id, kind, [](const auto& entry) { return entry.second.kind; });
    return found == by_id.end() ? "" : found->second.part;
  }
};

Relations relations_of(const Package& package, const std::filesystem::path& part, const Source& source) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = (folder / "_rels" / (part.filename().string() + ".rels")).string();
  Relations relations;
  if (!package.has(list)) return relations;
  for_each_element(package, list, source, [&](std::string_view element, XmlAttributes attributes) {
    constexpr std::size_t kLongestPath = 1000;
    if (element != "Relationship" || attributes["Target"].size() > kLongestPath) return;
    const std::string_view type = attributes["Type"];
    relations.by_id[std::string(attributes["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (folder / attributes["Target"]).lexically_normal().relative_path().string()};
  });
  return relations;
}

std::vector<Shown> styles_of(const Package& package, const std::string& part, const Source& source) {
  std::map<std::string, Shown, std::less<>> custom_formats;
  std::vector<Shown> styles;
  bool of_cells = false;
  if (part.empty() || !package.has(part)) return styles;
  for_each_element(package, part, source, [&](std::string_view element, XmlAttributes attributes) {
    const std::string_view id = attributes["numFmtId"];
    if (element == "numFmt") custom_formats.emplace(id, shown_by_format(id, attributes["formatCode"]));
    if (element.ends_with("Xfs")) of_cells = element == "cellXfs";
    if (element != "xf" || !of_cells) return;
    const auto custom = custom_formats.find(id);
    styles.push_back(custom == custom_formats.end() ? shown_by_format(id, "") : custom->second);
  });
  return styles;
}

}  // namespace

Workbook::Workbook(std::string bytes, const Source& source)
    : bytes_(std::move(bytes)), source_(source), package_(bytes_, source) {
  const std::string workbook = relations_of(package_, "", source).part_of_kind("officeDocument");
  if (!workbook.ends_with(".xml"))
    source.refuse({}, "is a zip archive, but no xlsx workbook: save it as .xlsx or as CSV");
  const Relations relations = relations_of(package_, workbook, source);
  parts_.shared_strings = relations.part_of_kind("sharedStrings");
  parts_.styles = styles_of(package_, relations.part_of_kind("styles"), source);
  if (!package_.has(parts_.shared_strings)) parts_.shared_strings.clear();
  for_each_element(package_, workbook, source, [&](std::string_view element, XmlAttributes attributes) {
    if (element == "workbookPr") parts_.dates_from_1904 |= is_among(attributes["date1904"], "1 true");
    if (element == "calcPr") parts_.wants_calculation |= is_among(attributes["fullCalcOnLoad"], "1 true");
    if (element != "sheet") return;
    const auto target = relations.by_id.find(std::string(attributes["id"]));
    if (target == relations.by_id.end())
      source.refuse({}, concat("the workbook is damaged: the sheet ", excerpt(attributes["name"]), " is missing"));
    if (target->second.kind != "worksheet") return;
    sheets_.push_back({clean_name(unescaped(attributes["name"])), target->second.part,
                       is_among(attributes["state"], "hidden veryHidden")});
  });
}

const Workbook::Sheet& Workbook::choose(const std::optional<std::string>& name, std::string_view option) const {
  auto chosen =
      std::ranges::find_if(sheets_, [&](const Sheet& sheet) { return name ? sheet.name == *name : !sheet.hidden; });
  if (name && chosen == sheets_.end())
    chosen = std::ranges::find(sheets_, typed_form(*name), [](const Sheet& sheet) { return typed_form(sheet.name); });
  Texts names;
  names.reserve(sheets_.size());
  for (const Sheet& sheet : sheets_) names.push_back(sheet.name);
  const std::string choice = names.empty() ? "" : concat("; ", option, " can choose among ", first_names(names, 12));
  if (chosen == sheets_.end())
    source_.refuse({}, concat("there is no ", name ? "sheet " + excerpt(*name) : "visible sheet", choice));
  if (!name && sheets_.size() > 1) source_.note(concat("the sheet ", excerpt(chosen->name), " is read", choice));
  return *chosen;
}

bool Workbook::is_small(const Sheet& sheet) const {
  constexpr std::size_t kSmall = 4 << 20;
  return package_.size_of(sheet.part) <= kSmall && package_.size_of(parts_.shared_strings) <= 2 * kSmall;
}

std::unique_ptr<Rows> Workbook::rows_of(const Sheet& sheet, const Source& source) const {
  source.note_if_large(!is_small(sheet));
  return read_sheet(package_, sheet.part, parts_, {sheet.name}, source);
}

}  // namespace seriatim::reading
