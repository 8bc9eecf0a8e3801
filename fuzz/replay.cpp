// Runs a fuzz target on every file of a folder, so that a corpus is also a plain test for any compiler.
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <set>
#include <vector>

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "usage: replay-TARGET CORPUS_FOLDER\n";
    return 2;
  }
  const std::set<std::filesystem::path> paths(std::filesystem::directory_iterator(argv[1]), {});
  for (const std::filesystem::path& path : paths) {
    std::cerr << path.filename().string() << '\n';  // the last name printed is the input that crashed
    std::ifstream file(path, std::ios::binary);
    const std::vector<std::uint8_t> bytes(std::istreambuf_iterator<char>(file), {});
    LLVMFuzzerTestOneInput(bytes.data(), bytes.size());
  }
  std::cout << paths.size() << " inputs replayed\n";
  return paths.empty() ? 1 : 0;
}
