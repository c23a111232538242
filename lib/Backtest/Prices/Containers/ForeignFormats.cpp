// Names the formats that cannot be read, and shows how to convert them on the
// way.

#include "bourse/Backtest/Prices/Containers/Containers.h"

#include "bourse/Base/Command.h"

namespace bourse::backtest {

namespace {
struct Format {
  std::string_view signature, name;
  /// A command that writes CSV, where FILE stands for the path; or a reader of
  /// pandas.
  std::string_view converter{};
  size_t offset = 0;
};
} // namespace

static constexpr Format formats[] = {
    {"PAR1", "a Parquet file", "read_parquet"},
    {"ARROW1", "an Arrow or Feather file", "read_feather"},
    {"\x89HDF", "an HDF5 file", "read_hdf"},
    {"\x80\x04\x95", "a Python pickle", "read_pickle"},
    {"\x80\x05\x95", "a Python pickle", "read_pickle"},
    {"SQLite format", "an SQLite database",
     "sqlite3 -csv -header FILE 'select * from prices'"},
    {"DUCK", "a DuckDB database", "duckdb -csv FILE 'select * from prices'", 8},
    {"7z\xBC\xAF", "a 7z archive", "7z x -so FILE"},
    {"BZh9", "a bzip2 archive", "bzip2 -dc FILE"},
    {"\xFD"
     "7zXZ",
     "an xz archive", "xz -dc FILE"},
    {"\x28\xB5\x2F\xFD", "a Zstandard archive", "zstd -dc FILE"},
    {"Rar!", "a RAR archive"},
    {"ustar", "a tar archive", "", 257},
    {"%PDF", "a PDF document"},
    {"<!DOCTYPE", "a web page"},
    {"<!doctype", "a web page"},
    {"<html", "a web page"},
    {"<?xml", "an XML document"}};

static std::string advise(std::string converter, const std::string &path,
                          const std::string &name) {
  if (converter.empty())
    return "unpack or export it as CSV";
  if (converter.starts_with("read_"))
    converter = concat("python3 -c 'import pandas, sys; pandas.", converter,
                       "(sys.argv[1]).to_csv(sys.stdout)' FILE");
  converter.replace(converter.find("FILE"), 4, quoteForShell(path));
  return concat("export it as CSV, or convert it on the way with: --data ",
                quoteForShell(name), "=<(", converter, ')');
}

void refuseForeignFormat(const std::string &path, const std::string &name,
                         std::string_view bytes) {
  for (const Format &format : formats)
    // Text may have a word at some place by chance, but no zero bytes.
    if (bytes.size() > format.offset &&
        bytes.substr(format.offset).starts_with(format.signature) &&
        (format.offset == 0 || bytes.substr(0, 512).find('\0') != bytes.npos))
      throw OtherDocument{
          {concat("this is ", format.name, ", which cannot be read; ",
                  advise(std::string(format.converter), path, name)),
           Failure,
           {},
           path}};
}

} // namespace bourse::backtest
