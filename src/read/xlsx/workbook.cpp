#include "read/xlsx/workbook.hpp"

#include <filesystem>

namespace seriatim::reading {
namespace {

/// The parts that one part refers to, by their ids.
struct Target {
  std::string kind;
  std::string part;
};
using Relations = std::map<std::string, Target>;

/// Empty if there is none.
std::string part_of_kind(const Relations& relations, std::string_view kind) {
  const auto found = std::ranges::find(relations, kind, [](const auto& entry) { return entry.second.kind; });
  return found == relations.end() ? "" : found->second.part;
}

Relations relations_of(const Package& package, const std::filesystem::path& part) {
  const std::filesystem::path folder = part.parent_path();
  const std::string list = (folder / "_rels" / (part.filename().string() + ".rels")).string();
  Relations relations;
  if (!package.has(list)) return relations;
  package.for_each_element(list, [&](std::string_view element, XmlAttributes attributes) {
    constexpr std::size_t kLongestPath = 1000;
    if (element != "Relationship" || attributes["Target"].size() > kLongestPath) return;
    const std::string_view type = attributes["Type"];
    relations[std::string(attributes["Id"])] = {
        std::string(type.substr(type.rfind('/') + 1)),
        (folder / attributes["Target"]).lexically_normal().relative_path().string()};
  });
  return relations;
}

std::vector<Shown> styles_of(const Package& package, const std::string& part) {
  std::map<std::string, Shown, std::less<>> custom_formats;
  std::vector<Shown> styles;
  bool of_cells = false;
  if (part.empty() || !package.has(part)) return styles;
  package.for_each_element(part, [&](std::string_view element, XmlAttributes attributes) {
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
  const std::string workbook = part_of_kind(relations_of(package_, ""), "officeDocument");
  if (!workbook.ends_with(".xml"))
    source.refuse({}, "is a zip archive, but no xlsx workbook: save it as .xlsx or as CSV");
  const Relations relations = relations_of(package_, workbook);
  parts_.shared_strings = part_of_kind(relations, "sharedStrings");
  parts_.styles = styles_of(package_, part_of_kind(relations, "styles"));
  package_.for_each_element(workbook, [&](std::string_view element, XmlAttributes attributes) {
    if (element == "workbookPr") parts_.dates_from_1904 |= is_among(attributes["date1904"], "1 true");
    if (element == "calcPr") parts_.wants_calculation |= is_among(attributes["fullCalcOnLoad"], "1 true");
    if (element != "sheet") return;
    const auto target = relations.find(std::string(attributes["id"]));
    if (target == relations.end())
      source.refuse({}, concat("the workbook is damaged: the sheet ", excerpt(attributes["name"]), " is missing"));
    if (target->second.kind != "worksheet") return;
    sheets_.push_back({clean_name(unescaped(attributes["name"])), target->second.part,
                       is_among(attributes["state"], "hidden veryHidden")});
  });
}

const Sheet& Workbook::choose(const std::optional<std::string>& name, std::string_view option) const {
  auto chosen =
      std::ranges::find_if(sheets_, [&](const Sheet& sheet) { return name ? sheet.name == *name : !sheet.hidden; });
  if (name && chosen == sheets_.end())
    chosen = std::ranges::find(sheets_, typed_form(*name), [](const Sheet& sheet) { return typed_form(sheet.name); });
  const Texts names = texts_from(sheets_, &Sheet::name);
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
  return read_sheet(package_, sheet, parts_, source);
}

}  // namespace seriatim::reading
