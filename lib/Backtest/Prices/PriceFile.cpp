#include "bourse/Backtest/Prices/PriceFile.h"

#include "bourse/Backtest/Prices/Containers/Encodings.h"
#include "bourse/Backtest/Prices/Containers/JsonTree.h"
#include "bourse/Backtest/Prices/Inference/Explanation.h"
#include "bourse/Backtest/Prices/Inference/JsonTables.h"
#include "bourse/Backtest/Prices/Inference/TableReader.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Encoding.h"

#include <filesystem>
#include <utility>

namespace bourse::backtest {

namespace {
/// Opens whatever wraps a file's tables, as its contents show. What is optional
/// may hold no prices.
struct Opener {
  void open(const std::string &path, const std::string &name, std::string bytes,
            bool isOptional, int depth);
  void openArchive(const std::string &path, const std::string &name,
                   std::string_view bytes, bool isOptional, int depth);
  void openText(const std::string &path, const std::string &name,
                std::string bytes, bool isOptional);
  void readSheets(const std::string &path, const std::string &name,
                  const std::vector<Sheet> &sheets, std::string_view encoding);
  std::vector<PriceTable> read(const std::string &path, const Sheet &sheet,
                               std::string_view encoding, bool isOptional,
                               const NextPiece &next = {});
  void warnOfFormulas(const std::string &path, const Sheet &sheet,
                      const Layout &layout);
  void keep(std::vector<PriceTable> found, const std::string &name);

  const PriceOptions &options;
  std::vector<Warning> &warnings;
  Pieces *rest;
  Allowance allowance{};
  std::vector<PriceTable> tables{};
  /// The first table that was passed over for its columns.
  std::optional<UnclearColumns> unclear{};
  bool hasBareFormulas = false;
};
} // namespace

static constexpr std::string_view formulaAdvice =
    "open the workbook in a spreadsheet, and save it again";

static std::string getStem(const std::string &path) {
  std::filesystem::path stem = std::filesystem::path(path).stem();
  if (toLower(path).ends_with(".gz") &&
      hasWord(".csv .tsv .txt .json .jsonl .ndjson .xls .xlsx",
              toLower(stem.extension().native())))
    stem = stem.stem();
  return toUtf8(stem);
}

bool isContainer(std::string_view head) {
  return isArchive(head) || isCompoundFile(head) || startsLikeJson(head);
}

static bool isSignOfEncoding(std::string_view cell) {
  return (std::ranges::none_of(cell.substr(0, cell.find_first_of("([")),
                               isLetter) &&
          recogniseHeading(trim(cell))) ||
         (!cell.empty() && isDigit(cell.front()) &&
          (cell.find("年") == 4 || cell.find("년") == 4));
}

void Opener::warnOfFormulas(const std::string &path, const Sheet &sheet,
                            const Layout &layout) {
  std::vector<std::string> uses = listUses(layout);
  for (const auto &[column, lines] : sheet.bareFormulas)
    if (column < std::ssize(uses) && !uses[column].empty())
      warnings.push_back({concat(path, ':', lines.front()),
                          concat("the ", uses[column],
                                 " is a formula with no stored value in ",
                                 plural(std::ssize(lines), "row"),
                                 ", and so counts as blank; ", formulaAdvice)});
}

std::vector<PriceTable> Opener::read(const std::string &path,
                                     const Sheet &sheet,
                                     std::string_view encoding, bool isOptional,
                                     const NextPiece &next) {
  hasBareFormulas |= !sheet.bareFormulas.empty();
  std::optional<Layout> layout;
  try {
    layout = findLayout(path, sheet.text, options);
  } catch (const NoPrices &) {
    return isOptional ? std::vector<PriceTable>() : throw;
  } catch (const UnclearColumns &error) {
    if (!isOptional)
      throw;
    warnings.push_back({error.where, "passed over: " + error.message});
    unclear = unclear.value_or(error);
    return {};
  }
  layout->dates.startsIn1904 = sheet.startsIn1904;
  warnOfFormulas(path, sheet, *layout);
  std::vector<PriceTable> found =
      readTable(path, sheet.text, next, std::move(*layout), options, warnings);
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

/// Hidden sheets count only if no other holds prices.
void Opener::readSheets(const std::string &path, const std::string &name,
                        const std::vector<Sheet> &sheets,
                        std::string_view encoding) {
  std::vector<std::pair<const Sheet *, std::vector<PriceTable>>> priced;
  for (bool takesHidden : {false, true}) {
    if (!priced.empty())
      break;
    for (const Sheet &sheet : sheets)
      if (sheet.isHidden == takesHidden)
        if (std::vector<PriceTable> found = read(
                sheets.size() > 1 ? concat(path, '[', sheet.name, ']') : path,
                sheet, encoding, /*isOptional=*/true);
            !found.empty())
          priced.emplace_back(&sheet, std::move(found));
  }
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
  if (isPackage(members))
    return readSheets(path, name, readXlsx(path, members, allowance),
                      "that of an Excel workbook");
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
  auto decode = [&](std::string piece, const std::string &encoding) {
    std::optional<Decoded> decoded =
        decodePrices(path, std::move(piece), encoding, isSignOfEncoding);
    if (!decoded)
      throw OtherDocument{
          {"this is not a text file, a workbook or an archive; save it as CSV",
           Failure,
           {},
           path}};
    if (!startsLikeJson(decoded->text))
      unwrapQuotedLines(decoded->text);
    return *std::move(decoded);
  };
  Decoded decoded = decode(std::move(bytes), options.encoding);
  if (!startsLikeJson(decoded.text)) {
    auto next = [&] {
      const std::string &encoding =
          decoded.encoding == "UTF-8" ? options.encoding : decoded.encoding;
      return decode(rest->next(), encoding).text;
    };
    return keep(read(path, {.text = std::move(decoded.text)}, decoded.encoding,
                     isOptional, rest ? NextPiece(next) : nullptr),
                name);
  }
  std::vector<Sheet> sheets;
  std::optional<Error> error =
      attempt([&] { sheets = readJson(path, decoded.text, allowance); });
  if (error &&
      (!isOptional || toLower(decoded.text).find("close") != std::string::npos))
    throw *error;
  if (error)
    warnings.push_back({error->where, "passed over: " + error->message});
  readSheets(path, name, sheets, decoded.encoding + " (JSON)");
}

void Opener::open(const std::string &path, const std::string &name,
                  std::string bytes, bool isOptional, int depth) {
  size_t before = tables.size();
  try {
    refuseForeignFormat(path, name, bytes);
    if (isArchive(bytes))
      openArchive(path, name, bytes, isOptional, depth);
    else if (isCompoundFile(bytes))
      readSheets(path, name, readXls(path, bytes, allowance),
                 "that of an Excel workbook");
    else
      openText(path, name, std::move(bytes), isOptional);
  } catch (const OtherDocument &) {
    if (!isOptional || toLower(path).ends_with(".xls"))
      throw;
  }
  if (tables.size() == before && !isOptional)
    throw unclear ? Error(*unclear) : Error(NoPrices::in(path));
}

std::vector<PriceTable> parsePriceFile(const std::string &path,
                                       std::string bytes,
                                       const PriceOptions &options,
                                       std::vector<Warning> &warnings,
                                       bool mayLackPrices, Pieces *rest) {
  std::string_view head = bytes;
  if (rest &&
      (isContainer(head.substr(head.starts_with("\xEF\xBB\xBF") ? 3 : 0)) ||
       isUtf16(head)))
    std::exchange(rest, nullptr)->appendRest(bytes);
  Opener opener{options, warnings, rest};
  try {
    opener.open(path, getStem(path), std::move(bytes), mayLackPrices, 0);
  } catch (Error &error) {
    if (opener.hasBareFormulas)
      error.message += concat(
          "; some cells are formulas with no stored value, so ", formulaAdvice);
    throw;
  }
  return std::move(opener.tables);
}

} // namespace bourse::backtest
