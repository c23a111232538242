#include "bourse/Backtest/Prices/PriceFile.h"

#include "bourse/Backtest/Prices/Containers.h"
#include "bourse/Backtest/Prices/Encodings.h"
#include "bourse/Backtest/Prices/TableReader.h"
#include "bourse/Backtest/Prices/Words.h"
#include "bourse/Backtest/Prices/Zones.h"
#include "bourse/Base/Encoding.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Options.h"

#include <filesystem>

namespace bourse::backtest {

/// The name in upper case and the number of `NAME=NUMBER`; or else NaN.
static std::pair<std::string, double> splitSetting(std::string_view text) {
  size_t equals = text.rfind('=');
  if (equals == 0 || equals == text.npos)
    return {"", notANumber};
  return {toUpper(text.substr(0, equals)),
          parseNumber(text.substr(equals + 1)).value_or(notANumber)};
}

void PriceOptions::addMultiplierTo(Options &options) {
  options.add("--multiplier SYMBOL=N",
              "one contract is worth N times its price",
              [this](std::string_view text) {
                auto [symbol, factor] = splitSetting(text);
                if (!(factor > 0))
                  Options::reject("--multiplier", text,
                                  "a symbol and a number above 0, as in ES=50");
                multipliers[symbol] = factor;
              });
}

void PriceOptions::addTo(Options &options) {
  options.add(
      "--series FILE",
      "dated figures that are no stock; also NAME=FILE or a folder",
      [this](std::string_view text) { seriesSources.emplace_back(text); });
  options.add("--delay NAME=DAYS", "how many days late a series is published",
              [this](std::string_view text) {
                constexpr double mostDays = 100000;
                auto [name, days] = splitSetting(text);
                if (!isWhole(days) || days < 0 || days > mostDays)
                  Options::reject("--delay", text,
                                  "a series and a whole number of days, as in "
                                  "CPI=14");
                delays[name] = static_cast<int>(days);
              });
  options.choice<DateOrder>("--date-order dmy|mdy|ymd",
                            "settle dates such as 01/02/2021", dateOrder);
  options.choice<DecimalMark>("--decimal point|comma",
                              "settle numbers such as 1.234", decimalMark);
  options.choice<Duplicates>("--duplicates first|last",
                             "settle two rows for one time", duplicates);
  options.add(
      "--encoding NAME", "settle the encoding of a file that is not Unicode",
      [this](std::string_view name) {
        if (!isEncodingName(encoding = name))
          Options::reject(
              "--encoding", name,
              "a name such as GBK, Big5, Shift-JIS, EUC-KR or Windows-1251");
      });
  options.flag("--raw-prices", "ignore adjusted closes and splits",
               keepsRawPrices);
  options.add(
      "--zone SYMBOL=ZONE", "the time zone of a file that has none",
      [this](std::string_view text) {
        size_t equals = text.rfind('=');
        if (equals == 0 || equals == text.npos ||
            !isZoneName(text.substr(equals + 1)))
          Options::reject("--zone", text,
                          "a symbol and a zone that /usr/share/zoneinfo has, "
                          "as in SPY=America/New_York");
        zones[toUpper(text.substr(0, equals))] = text.substr(equals + 1);
      });
}

namespace {
/// Opens whatever wraps a file's tables, as its contents show.
struct Opener {
  void open(const std::string &path, const std::string &name, std::string bytes,
            bool isOptional, int depth);
  void openArchive(const std::string &path, const std::string &name,
                   std::string_view bytes, bool isOptional, int depth);
  void openText(const std::string &path, const std::string &name,
                std::string bytes, bool isOptional);
  void readSheets(const std::string &path, const std::string &name,
                  const std::vector<Sheet> &sheets, std::string_view encoding);
  std::vector<PriceTable> read(const std::string &path, std::string_view text,
                               std::string_view encoding, bool isOptional);
  void keep(std::vector<PriceTable> found, const std::string &name);

  const PriceOptions &options;
  std::vector<Warning> &warnings;
  Allowance allowance;
  std::vector<PriceTable> tables;
};
} // namespace

static std::string getStem(const std::string &path) {
  std::filesystem::path stem = std::filesystem::path(path).stem();
  if (toLower(path).ends_with(".gz") &&
      hasWord(".csv .tsv .txt .json .xls .xlsx",
              toLower(stem.extension().native())))
    stem = stem.stem();
  return toUtf8(stem);
}

static std::string_view nameForeignFormat(std::string_view bytes) {
  static constexpr std::pair<std::string_view, std::string_view> signatures[] =
      {{"PAR1", "a Parquet file"},
       {"ARROW1", "an Arrow or Feather file"},
       {"\x89HDF", "an HDF5 file"},
       {"SQLite format", "an SQLite database"},
       {"%PDF", "a PDF document"},
       {"7z\xBC\xAF", "a 7z archive"},
       {"Rar!", "a RAR archive"},
       {"BZh9", "a bzip2 archive"},
       {"\xFD"
        "7zXZ",
        "an xz archive"},
       {"\x28\xB5\x2F\xFD", "a Zstandard archive"},
       {"\x80\x04\x95", "a Python pickle"},
       {"\x80\x05\x95", "a Python pickle"},
       {"<!DOCTYPE", "a web page"},
       {"<!doctype", "a web page"},
       {"<html", "a web page"},
       {"<?xml", "an XML document"}};
  for (auto [start, name] : signatures)
    if (bytes.starts_with(start))
      return name;
  constexpr size_t tarMark = 257;
  return bytes.size() > tarMark && bytes.substr(tarMark).starts_with("ustar")
             ? "a tar archive"
             : "";
}

static bool startsLikeJson(std::string_view text) {
  std::string start;
  for (size_t at = 0; at < text.size() && start.size() < 2; ++at)
    if (text[at] > ' ')
      start += text[at];
  return hasWord(R"({" {} [{ [[ [" [])", start);
}

static bool isArchive(std::string_view bytes) {
  return bytes.starts_with("\x1F\x8B") || bytes.starts_with("PK\x03\x04");
}

static bool isOldOfficeFile(std::string_view bytes) {
  return bytes.starts_with("\xD0\xCF\x11\xE0");
}

bool isContainer(std::string_view head) {
  return isArchive(head) || isOldOfficeFile(head) || startsLikeJson(head);
}

std::vector<PriceTable> Opener::read(const std::string &path,
                                     std::string_view text,
                                     std::string_view encoding,
                                     bool isOptional) {
  std::optional<Layout> layout;
  std::optional<Error> error =
      attempt([&] { layout = findLayout(path, text, options.isSeries); });
  if (error && !isOptional)
    throw *error;
  if (error && !error->message.starts_with(noPricesFound))
    warnings.push_back({error->where, "passed over: " + error->message});
  if (!layout)
    return {};
  std::vector<PriceTable> found =
      readTable(path, text, std::move(*layout), options, warnings);
  found.front().explanation.insert(
      0, concat(path, "\n  encoding: ", encoding, '\n'));
  return found;
}

void Opener::keep(std::vector<PriceTable> found, const std::string &name) {
  for (PriceTable &table : found) {
    table.source = name;
    table.symbol = table.symbol.empty() ? name : table.symbol;
    tables.push_back(std::move(table));
  }
}

void Opener::readSheets(const std::string &path, const std::string &name,
                        const std::vector<Sheet> &sheets,
                        std::string_view encoding) {
  std::vector<std::pair<const Sheet *, std::vector<PriceTable>>> priced;
  for (const Sheet &sheet : sheets)
    if (std::vector<PriceTable> found =
            read(sheets.size() > 1 ? concat(path, '[', sheet.name, ']') : path,
                 sheet.text, encoding, true);
        !found.empty())
      priced.emplace_back(&sheet, std::move(found));
  for (auto &[sheet, found] : priced)
    keep(std::move(found), !sheet->symbol.empty() ? sheet->symbol
                           : priced.size() > 1 && !sheet->name.empty()
                               ? sheet->name
                               : name);
}

void Opener::openArchive(const std::string &path, const std::string &name,
                         std::string_view bytes, bool isOptional, int depth) {
  constexpr int maxDepth = 4;
  if (depth > maxDepth)
    failIn(path, "the archives are nested too deeply; unpack them first");
  Members members = unpack(path, bytes, allowance);
  if (members.contains("xl/workbook.xml"))
    return readSheets(path, name, readXlsx(path, members, allowance),
                      "that of an Excel workbook");
  if (!isOptional &&
      (members.contains("content.xml") || members.contains("xl/workbook.bin")))
    failIn(path, "this is an OpenDocument or a binary Excel file, which cannot "
                 "be read; save it as CSV");
  for (auto &[member, contents] : members)
    if (member.empty())
      open(path, name, std::move(contents), isOptional, depth + 1);
    else if (!std::filesystem::path(member).filename().native().starts_with(
                 '.'))
      open(concat(path, '/', member), getStem(member), std::move(contents),
           true, depth + 1);
}

void Opener::openText(const std::string &path, const std::string &name,
                      std::string bytes, bool isOptional) {
  std::optional<Decoded> decoded =
      decodePrices(path, std::move(bytes), options.encoding);
  if (!decoded && isOptional)
    return;
  if (!decoded)
    failIn(path,
           "this is not a text file, a workbook or an archive; save it as CSV");
  std::string &text = decoded->text;
  if (!startsLikeJson(text)) {
    unwrapQuotedLines(text);
    return keep(read(path, text, decoded->encoding, isOptional), name);
  }
  std::vector<Sheet> sheets;
  std::optional<Error> error =
      attempt([&] { sheets = readJson(path, text, allowance); });
  if (error &&
      (!isOptional || toLower(text).find("close") != std::string::npos))
    throw *error;
  if (error)
    warnings.push_back({error->where, "passed over: " + error->message});
  readSheets(path, name, sheets, decoded->encoding + " (JSON)");
}

void Opener::open(const std::string &path, const std::string &name,
                  std::string bytes, bool isOptional, int depth) {
  size_t before = tables.size();
  if (isArchive(bytes))
    openArchive(path, name, bytes, isOptional, depth);
  else if (isOldOfficeFile(bytes)) {
    std::vector<Sheet> sheets;
    std::optional<Error> error =
        attempt([&] { sheets = readXls(path, bytes, allowance); });
    // Other documents of its time start in the same way.
    if (error && (!isOptional || toLower(path).ends_with(".xls")))
      throw *error;
    readSheets(path, name, sheets, "that of an Excel workbook");
  } else if (std::string_view format = nameForeignFormat(bytes); format.empty())
    openText(path, name, std::move(bytes), isOptional);
  else if (!isOptional)
    failIn(path, "this is ", format,
           ", which cannot be read; unpack or export it as CSV (in pandas: "
           ".to_csv(\"prices.csv\"))");
  if (tables.size() == before && !isOptional)
    failIn(path, noPricesFound);
}

std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings,
                                       bool mayLackPrices) {
  Opener opener{options, warnings};
  opener.open(path, getStem(path), std::move(bytes), mayLackPrices, 0);
  return std::move(opener.tables);
}

} // namespace bourse::backtest
