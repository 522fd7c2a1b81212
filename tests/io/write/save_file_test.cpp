#include <atomic>
#include <thread>

#include <gtest/gtest.h>

#include <smalti/save.hpp>

#include "io/write/partial_file.hpp"
#include "support/checks.hpp"
#include "support/work_folder.hpp"

namespace smalti::test {
namespace {

using Files = std::map<std::string, std::string>;

void save_text(const std::filesystem::path& path, std::string_view text) {
  save_file(path, {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()});
}

TEST(SaveFile, MakesFoldersAndTakesTheLongestName) {
  const WorkFolder folder;
  const std::string name = "a/b/" + std::string(255, 'n');
  save_text(folder / name, "new");
  EXPECT_EQ(folder.files(), (Files{{name, "new"}}));
}

TEST(SaveFile, RemovesWhatAKilledProcessLeft) {
  const WorkFolder folder;
  folder.write("file", "old");
  folder.write(io::partial_path("file"), "a longer half");
  save_text(folder / "file", "new");
  EXPECT_EQ(folder.files(), (Files{{"file", "new"}}));
}

TEST(SaveFile, WritesThroughASymbolicLink) {
  const WorkFolder folder;
  std::filesystem::create_symlink(folder.write("target", "old"), folder / "link");
  save_text(folder / "link", "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(folder.read("target"), "new");
}

TEST(SaveFile, FollowsALinkToAFileThatDoesNotExistYet) {
  const WorkFolder folder;
  std::filesystem::create_symlink("new/target", folder / "link");
  save_text(folder / "link", "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder / "link"));
  EXPECT_EQ(folder.read("new/target"), "new");
}

TEST(SaveFile, PrivateFileStaysPrivate) {
  const WorkFolder folder;
  constexpr auto only_owner = std::filesystem::perms::owner_read | std::filesystem::perms::owner_write;
  std::filesystem::permissions(folder.write("file", "old"), only_owner);
  save_text(folder / "file", "new");
  EXPECT_EQ(std::filesystem::status(folder / "file").permissions(), only_owner);
}

TEST(SaveFile, FailuresNameFileAndCause) {
  const WorkFolder folder;
  EXPECT_TRUE(fails_naming("Is a directory", [&] { save_text(folder.path(), "x"); }));
  EXPECT_TRUE(fails_naming("file/x: cannot write", [&] { save_text(folder.write("file", "") / "x", "x"); }));
  EXPECT_TRUE(fails_naming("file/?[2J: cannot write", [&] { save_text(folder / "file/\x1B[2J", "x"); }));
}

TEST(SaveFile, ReadersSeeOnlyWholeFilesWhileTwoWritersRace) {
  const WorkFolder folder;
  const std::array texts{std::string(300'000, 'a'), std::string(100'000, 'b')};
  save_text(folder / "file", texts[0]);
  std::atomic<int> writing{2};
  const auto write = [&](const std::string& text) {
    for (int round = 0; round < 100; ++round) {
      save_text(folder / "file", text);
    }
    --writing;
  };
  {
    const std::jthread first(write, texts[0]);
    const std::jthread second(write, texts[1]);
    while (writing > 0) {
      const std::string seen = folder.read("file");
      ASSERT_TRUE(seen == texts[0] || seen == texts[1]) << seen.size() << " bytes";
    }
  }
  EXPECT_EQ(folder.files().size(), 1);
}

}  // namespace
}  // namespace smalti::test
