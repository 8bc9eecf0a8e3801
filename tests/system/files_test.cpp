#include <iterator>

#include "support/messages.hpp"
#include "support/scratch.hpp"
#include "system/input_file.hpp"
#include "system/output_files.hpp"

namespace seriatim {
namespace {

namespace fs = std::filesystem;

std::string content_of(const std::string& path) { return InputFile(path).whole(100); }

auto entries_in(const Scratch& scratch) { return std::distance(fs::directory_iterator(scratch.folder), {}); }

TEST(OutputFile, ChangesTheFolderOnlyOnCommit) {
  const Scratch scratch;
  const std::string path = scratch.file("out", "old");
  fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read);
  fs::create_symlink("out", scratch.folder / "link");
  OutputFile(Destination(path)) << "lost";
  OutputFile file(Destination(scratch.folder / "link"));
  file << "new" << std::flush;
  EXPECT_EQ(content_of(path), "old");
  EXPECT_EQ(entries_in(scratch), 2);
  file.commit();
  EXPECT_EQ(content_of(path), "new");
  EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write | fs::perms::group_read);
  EXPECT_TRUE(fs::is_symlink(scratch.folder / "link"));
  EXPECT_EQ(entries_in(scratch), 2);
}

TEST(OutputFiles, OneThatFailsKeepsAllAsTheyWere) {
  const Scratch scratch;
  OutputFiles files;
  *files.open("--first", scratch.file("first", "old")) << "new";
  files.open("--second", scratch.file("second", "old"))->setstate(std::ios::badbit);
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { files.commit(); }), "second: cannot be written"));
  EXPECT_EQ(content_of(scratch.folder / "first") + content_of(scratch.folder / "second"), "oldold");
  EXPECT_EQ(entries_in(scratch), 2);
}

TEST(OutputFiles, ALastStepThatFailsTakesBackTheEarlierOnes) {
  const Scratch scratch;
  OutputFiles files;
  *files.open("--first", scratch.file("first", "old")) << "new";
  *files.open("--second", scratch.folder / "second") << "new";
  files.open("--third", scratch.folder / "third");
  fs::create_directory(scratch.folder / "third");
  EXPECT_TRUE(mentions(thrown_by<InputError>([&] { files.commit(); }), "third: cannot be written"));
  EXPECT_EQ(content_of(scratch.folder / "first"), "old");
  EXPECT_EQ(entries_in(scratch), 2);
}

TEST(Files, SavingNeverReplacesOtherText) {
  const Scratch scratch;
  const auto save = [&](const std::string& text) {
    return fs::path(save_without_replacing(scratch.folder, "a", text)).filename().string();
  };
  EXPECT_EQ(save("one"), "a.json");
  EXPECT_EQ(save("two"), "a-2.json");
  EXPECT_EQ(save("one"), "a.json");
  EXPECT_EQ(save("two"), "a-2.json");
  EXPECT_EQ(content_of(scratch.folder / "a.json"), "one");
}

TEST(Files, FailuresGiveTheSystemsReason) {
  const Scratch scratch;
  const auto reading = [](const fs::path& path) { return thrown_by<InputError>([&] { content_of(path); }); };
  const auto writing = [](const fs::path& path) {
    return thrown_by<InputError>([&] { OutputFile(Destination(path)).commit(); });
  };
  EXPECT_TRUE(mentions(reading(scratch.folder / "none"), "none: cannot be read: No such file"));
  EXPECT_TRUE(mentions(reading(scratch.folder), "is a folder"));
  EXPECT_TRUE(mentions(reading(scratch.file("long", std::string(101, ' '))), "larger than the limit of 100 bytes"));
  EXPECT_TRUE(mentions(writing(scratch.folder / "no/out"), "cannot be written: No such file"));
  EXPECT_TRUE(mentions(writing(scratch.folder), "cannot be written: Is a directory"));
  fs::create_symlink("loop", scratch.folder / "loop");
  EXPECT_TRUE(mentions(writing(scratch.folder / "loop"), "cannot be written: Too many"));
}

}  // namespace
}  // namespace seriatim
