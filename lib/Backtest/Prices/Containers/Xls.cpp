// Reads the records of Excel's workbooks from 1993 to 2003; see [MS-XLS].

#include "bourse/Backtest/Prices/Containers/CellGrid.h"
#include "bourse/Backtest/Prices/Containers/CompoundFile.h"
#include "bourse/Backtest/Prices/Containers/Encodings.h"
#include "bourse/Base/Encoding.h"

#include <array>
#include <bit>

namespace bourse::backtest {

namespace {
enum Type : uint16_t {
  Formula = 0x006,
  End = 0x00A,
  DateSystem = 0x022,
  Password = 0x02F,
  Continuation = 0x03C,
  CodePage = 0x042,
  SheetName = 0x085,
  PackedNumbers = 0x0BD,
  RichLabel = 0x0D6,
  Style = 0x0E0,
  Merges = 0x0E5,
  SharedStrings = 0x0FC,
  SharedLabel = 0x0FD,
  Number = 0x203,
  Label = 0x204,
  FlagOrError = 0x205,
  FormulaText = 0x207,
  PackedNumber = 0x27E,
  Format = 0x41E,
  Beginning = 0x809
};

/// One record with its continuations, to be read from the front.
class Record {
public:
  /// Takes it off `stream`.
  explicit Record(std::string_view &stream) : type(readAt<Type>(stream, 0)) {
    do {
      size_t size = readAt<uint16_t>(stream, 2);
      if (stream.size() < 4 + size)
        throw BadBytes();
      pieces.push_back(stream.substr(4, size));
      stream.remove_prefix(4 + size);
    } while (stream.size() >= 4 && readAt<Type>(stream, 0) == Continuation);
  }

  size_t countLeft() const { return pieces[current].size(); }
  bool isOver() const {
    return countLeft() == 0 && current + 1 == pieces.size();
  }

  char takeByte() {
    while (countLeft() == 0)
      if (isOver())
        throw BadBytes();
      else
        ++current;
    char byte = pieces[current].front();
    pieces[current].remove_prefix(1);
    return byte;
  }
  template <typename Value>
  Value take() {
    std::array<char, sizeof(Value)> bytes;
    std::ranges::generate(bytes, [&] { return takeByte(); });
    return std::bit_cast<Value>(bytes);
  }
  std::string takeUnicode(size_t length);

  const Type type;

private:
  std::vector<std::string_view> pieces;
  size_t current = 0;
};

class Workbook {
public:
  Workbook(const std::string &path, std::string_view stream,
           Allowance &allowance)
      : path(path), stream(stream), allowance(allowance) {}
  std::vector<Sheet> read();

private:
  template <typename Length>
  std::string takeText(Record &record) const;
  void readGlobal(Record &record);
  void readCell(Record &record, CellGrid &grid);
  void readSheet(std::string_view rest, Sheet &sheet);

  const std::string &path;
  std::string_view stream;
  Allowance &allowance;
  bool hasUnicode = true;
  std::string encoding = "CP1252";
  std::vector<std::string> strings;
  NumberFormats formats;
  std::vector<std::pair<Sheet, size_t>> sheets;
  /// The place of the formula whose text is still to come.
  std::pair<size_t, size_t> lastFormula;
};
} // namespace

/// Each continuation says anew whether its characters have one byte or two.
std::string Record::takeUnicode(size_t length) {
  constexpr uint8_t wide = 1, phonetic = 4, rich = 8;
  auto flags = take<uint8_t>();
  size_t extra = flags & rich ? 4 * size_t{take<uint16_t>()} : 0;
  extra += flags & phonetic ? take<uint32_t>() : 0;
  std::string text;
  for (; length > 0; --length) {
    if (countLeft() == 0)
      flags = take<uint8_t>();
    char32_t c = flags & wide ? take<uint16_t>() : take<uint8_t>();
    appendCodePoint(text, c < ' ' ? ' ' : c >> 11 == 0x1B ? 0xFFFD : c);
  }
  for (; extra > 0; --extra)
    takeByte();
  return text;
}

template <typename Length>
std::string Workbook::takeText(Record &record) const {
  size_t length = record.take<Length>();
  if (hasUnicode)
    return length > 0 || !record.isOver() ? record.takeUnicode(length) : "";
  std::string bytes;
  for (; length > 0; --length)
    bytes += record.takeByte();
  return convertToUtf8(bytes, encoding).value_or(toUtf8(bytes));
}

void Workbook::readGlobal(Record &record) {
  switch (record.type) {
  case Beginning:
    hasUnicode = record.take<uint16_t>() >= 0x600;
    break;
  case Password:
    failIn(path, "the workbook has a password; save it without, or as CSV");
  case CodePage:
    encoding = concat("CP", record.take<uint16_t>());
    break;
  case DateSystem:
    formats.startsIn1904 = record.take<uint16_t>() == 1;
    break;
  case Format: {
    auto id = record.take<uint16_t>();
    formats.define(id, hasUnicode ? takeText<uint16_t>(record)
                                  : takeText<uint8_t>(record));
    break;
  }
  case Style:
    formats.addStyle(record.take<uint32_t>() >> 16);
    break;
  case SheetName: {
    auto start = record.take<uint32_t>();
    bool isHidden = record.take<uint8_t>() & 3,
         hasCells = record.take<uint8_t>() == 0;
    if (hasCells)
      sheets.emplace_back(
          Sheet{.name = takeText<uint8_t>(record), .isHidden = isHidden},
          start);
    break;
  }
  case SharedStrings:
    for (uint64_t count = record.take<uint64_t>() >> 32;
         count > 0 && !record.isOver(); --count)
      strings.push_back(takeText<uint16_t>(record));
    break;
  default:
    break;
  }
}

/// Thirty bits of a whole number or of a float, which may be in hundredths.
static double unpackNumber(int32_t packed) {
  double number =
      packed & 2 ? packed >> 2
                 : std::bit_cast<double>(
                       uint64_t{static_cast<uint32_t>(packed) & ~3U} << 32);
  return packed & 1 ? number / 100 : number;
}

static std::string spellFlag(bool flag) { return flag ? "TRUE" : "FALSE"; }

void Workbook::readCell(Record &record, CellGrid &grid) {
  size_t row = record.take<uint16_t>(), column = record.take<uint16_t>();
  if (record.type == PackedNumbers) {
    while (record.countLeft() >= 6) {
      auto style = record.take<uint16_t>();
      grid.set(row, column++,
               formats.spell(unpackNumber(record.take<int32_t>()), style));
    }
    return;
  }
  auto style = record.take<uint16_t>();
  std::string text;
  if (record.type == Number) {
    text = formats.spell(record.take<double>(), style);
  } else if (record.type == PackedNumber) {
    text = formats.spell(unpackNumber(record.take<int32_t>()), style);
  } else if (record.type == SharedLabel) {
    auto index = record.take<uint32_t>();
    text = index < strings.size() ? strings[index] : throw BadBytes();
  } else if (record.type == FlagOrError) {
    auto [value, isError] = record.take<std::array<uint8_t, 2>>();
    text = isError ? "" : spellFlag(value);
  } else if (record.type != Formula) {
    text = takeText<uint16_t>(record);
  } else if (auto bits = record.take<uint64_t>(); bits >> 48 != 0xFFFF) {
    text = formats.spell(std::bit_cast<double>(bits), style);
  } else {
    // The first byte tells text, a flag, an error and nothing apart.
    lastFormula = {row, column};
    if ((bits & 0xFF) == 1)
      text = spellFlag(bits >> 16 & 0xFF);
    else if ((bits & 0xFF) == 3)
      grid.noteBareFormula(row, column);
  }
  grid.set(row, column, std::move(text));
}

/// A chart on the sheet has a beginning and an end of its own.
void Workbook::readSheet(std::string_view rest, Sheet &sheet) {
  static constexpr Type cellTypes[] = {Formula,     PackedNumbers, RichLabel,
                                       SharedLabel, Number,        Label,
                                       FlagOrError, PackedNumber};
  CellGrid grid(path, allowance);
  size_t size = rest.size();
  int depth = 0;
  do {
    Record record(rest);
    depth += (record.type == Beginning) - (record.type == End);
    if (depth != 1)
      continue;
    if (std::ranges::count(cellTypes, record.type))
      readCell(record, grid);
    if (record.type == FormulaText)
      grid.set(lastFormula.first, lastFormula.second,
               takeText<uint16_t>(record));
    for (int count = record.type == Merges ? record.take<uint16_t>() : 0;
         count > 0; --count) {
      auto [top, bottom, left, right] = record.take<std::array<uint16_t, 4>>();
      grid.merge({top, bottom, left, right});
    }
  } while (depth > 0);
  allowance.spend(path, size - rest.size());
  grid.moveTo(sheet);
}

std::vector<Sheet> Workbook::read() {
  std::string_view rest = stream;
  for (Type type = Beginning; type != End;) {
    Record record(rest);
    readGlobal(record);
    type = record.type;
  }
  std::vector<Sheet> result;
  for (auto &[sheet, start] : sheets) {
    sheet.startsIn1904 = formats.startsIn1904;
    readSheet(stream.substr(std::min(start, stream.size())), sheet);
    result.push_back(std::move(sheet));
  }
  return result;
}

std::vector<Sheet> readXls(const std::string &path, std::string_view bytes,
                           Allowance &allowance) try {
  for (std::string_view name : {"workbook", "book"})
    if (std::optional<std::string> stream = readStream(bytes, name))
      return Workbook(path, *stream, allowance).read();
  throw OtherDocument{
      {"cannot read this as an Excel workbook: it is another kind "
       "of document, or has a password; save it as CSV",
       Failure,
       {},
       path}};
} catch (const BadBytes &) {
  failIn(path, "the workbook is damaged; save it again, or as CSV");
}

} // namespace bourse::backtest
