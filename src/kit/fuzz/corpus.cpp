#include "kit/fuzz/corpus.hpp"

#include <filesystem>
#include <set>
#include <sstream>

#include "kit/report/formats.hpp"
#include "system/output_file.hpp"

namespace seriatim::kit {

std::vector<Case> read_corpus(const std::string& folder, const testing::Campaign& campaign) {
  std::set<std::filesystem::path> files;
  try {
    std::filesystem::create_directories(folder);
    for (const auto& entry : std::filesystem::directory_iterator(folder)) {
      if (entry.path().extension() == ".json") files.insert(entry.path());
    }
  } catch (const std::filesystem::filesystem_error& error) {
    throw InputError(printable(folder), 0, 0, "cannot be used as a corpus: " + error.code().message());
  }
  std::vector<Case> cases;
  cases.reserve(files.size());
  for (const std::filesystem::path& file : files) {
    Case& stored = cases.emplace_back(read_replayable(file.string(), true, false).only);
    if (campaign.numbers == testing::Numbers::kDouble) stored.table = conformance::with_doubles_meant(stored.table);
  }
  return cases;
}

void add_to_corpus(const std::string& folder, const WholeTable& table) {
  std::ostringstream text;
  text << table << '\n';
  save_without_replacing(folder, concat(table.agent_count(), 'x', table.item_count(), '-', fingerprint(text.view())),
                         text.str());
}

}  // namespace seriatim::kit
