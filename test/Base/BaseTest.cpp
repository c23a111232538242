#include "test/TestSupport.h"

#include "bourse/Base/Encoding.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Options.h"
#include "bourse/Base/Process.h"

#include <filesystem>
#include <fstream>
#include <random>

using namespace bourse::base;
using namespace std::string_literals;

TEST(Process, TakesTheLeastQuotaOfAnyEnclosingGroup) {
  std::string root = testing::TempDir() + "quota-XXXXXX";
  ASSERT_TRUE(mkdtemp(root.data()));
  auto put = [&](const std::string &name, const char *text) {
    std::filesystem::create_directories(
        std::filesystem::path(root + name).parent_path());
    std::ofstream(root + name) << text;
  };
  put("/proc/self/cgroup", "0::/outer/inner\n");
  put("/sys/fs/cgroup/outer/inner/cpu.max", "max 100000\n");
  EXPECT_GT(findProcessorQuota(root), 1e9);
  put("/sys/fs/cgroup/outer/cpu.max", "250000 100000\n");
  EXPECT_EQ(findProcessorQuota(root), 3);
  put("/proc/self/cgroup", "4:cpu,cpuacct:/old\n");
  put("/sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_quota_us", "50000\n");
  put("/sys/fs/cgroup/cpu,cpuacct/old/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(findProcessorQuota(root), 1);
  std::filesystem::remove_all(root);
}

TEST(Encoding, GivesTheSameTextHoweverItWasSaved) {
  for (const std::string &bytes :
       {"é€\nx\n"s, "\xEF\xBB\xBFé€\r\nx\r\n"s, "\xE9\x80\rx\r"s,
        "é€\r\r\nx\r\r\n\x1A"s, "\xFF\xFE\xE9\0\xAC\x20\n\0x\0\n\0"s,
        "\xFE\xFF\0\xE9\x20\xAC\0\n\0x\0\n"s})
    EXPECT_EQ(decodeText(bytes), "é€\nx\n");
  EXPECT_EQ(decodeText("a\0b\0c\0"s), "abc");
  EXPECT_EQ(decodeText("\xFF\xFE\x3D\xD8\x00\xDE"s), "😀");
}

TEST(Encoding, FindsAStrayByteAnywhereInLongText) {
  for (size_t at = 0; at < 300; ++at) {
    std::string before(at, 'a'), after(300 - at, 'b');
    EXPECT_EQ(decodeText(concat("é", before, "é", after)),
              concat("é", before, "é", after));
    EXPECT_EQ(decodeText(concat(before, "\xE9", after)),
              concat(before, "é", after));
    EXPECT_EQ(decodeText(concat(before, "\r\n\r", after, "\r\r\n\r")),
              concat(before, "\n\n", after, "\n\n"));
  }
}

TEST(Encoding, RefusesBinaryFiles) {
  EXPECT_FALSE(decodeText("\x7F\x45LF\2\1\1\0\0\0\0\0"s));
}

TEST(Numbers, SpellsEachStyle) {
  EXPECT_EQ(formatRounded(999999999999999), "999999999999999");
  EXPECT_EQ(formatRounded(1e15), "1e+15");
  EXPECT_EQ(formatRounded(0.1 + 0.2), "0.3");
  EXPECT_EQ(formatRounded(-0.0), "0");
  EXPECT_EQ(formatShortest(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(formatShortest(9e15), "9000000000000000");
  EXPECT_EQ(formatShortest(1e16), "1e+16");
  EXPECT_EQ(formatGrouped(-1234567.891, 2), "-1,234,567.89");
  EXPECT_EQ(formatGrouped(-0.001, 2), "0.00");
}

TEST(Numbers, ShortDecimalsAreReadAsTheCLibraryReadsThem) {
  std::mt19937_64 random(1);
  for (int round = 0; round < 100000; ++round) {
    std::string text = std::to_string(random()).substr(0, 1 + random() % 18);
    if (round % 5 != 0)
      text.insert(random() % (text.size() + 1), ".");
    ASSERT_EQ(parseNumber(text), std::strtod(text.c_str(), nullptr)) << text;
  }
  for (const char *text : {"", ".", "1.2.3", "1,5", "12 ", "1e"})
    EXPECT_EQ(parseNumber(text), std::nullopt) << text;
}

TEST(Text, SuggestsOnlyWhatIsNear) {
  EXPECT_EQ(suggest("pirce", {"price", "prices", "cash"}),
            "; did you mean 'price'?");
  EXPECT_EQ(suggest("zebra", {"price", "cash"}), "");
}

TEST(Options, TakesBothSpellingsAndNamesMistakes) {
  int64_t count = 0;
  Options options("usage");
  options.count("--count N", "", count, 1);
  auto parse = [&](std::vector<const char *> words) {
    return getFailure([&] { options.parse(words); });
  };
  EXPECT_EQ(parse({"--count", "3", "--count=4"}), "no error");
  EXPECT_EQ(count, 4);
  EXPECT_EQ(parse({"--count", "0"}),
            "--count needs a whole number of at least 1, not '0'");
  EXPECT_EQ(parse({"--count"}), "--count needs a value: --count N");
  EXPECT_EQ(parse({"--cuont=1"}),
            "unknown option '--cuont'; did you mean '--count'?");
}
