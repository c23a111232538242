// Reads Excel's workbooks, as ECMA-376 describes them.

#include "bourse/Backtest/Prices/Containers/CellGrid.h"
#include "bourse/Backtest/Prices/Containers/XmlReader.h"
#include "bourse/Base/Numbers.h"

#include <charconv>
#include <filesystem>
#include <utility>

namespace bourse::backtest {

namespace {
struct Link {
  /// The last word of its type, and the part that it leads to.
  std::string kind, target;
};
using Links = std::map<std::string, Link, std::less<>>;

/// Gathers the runs of a shared or an inline string, but not their
/// pronunciation.
struct RichText {
  void start(std::string_view name) { isPhonetic |= name == "rPh"; }
  void end(std::string_view name, std::string_view part) {
    isPhonetic &= name != "rPh";
    if (name == "t" && !isPhonetic)
      text += part;
  }

  std::string text;
  bool isPhonetic = false;
};

struct Cell {
  size_t column = 0, style = 0;
  std::string type{};
  std::optional<std::string> value{};
  RichText inlineText{};
  bool hasFormula = false;
};

class Workbook {
public:
  Workbook(const std::string &path, const Members &members,
           Allowance &allowance);
  std::vector<Sheet> read();

private:
  /// Gives false if there is no such part.
  bool parse(const std::string &part, XmlReader &xml) const;
  Links readLinks(const std::string &part) const;
  void readStrings(const std::string &part);
  void readStyles(const std::string &part);
  void readCells(const std::string &part, Sheet &sheet);
  std::string spell(const Cell &cell) const;
  [[noreturn]] void failDamaged() const {
    failIn(path, "the workbook is damaged; save it again, or as CSV");
  }

  const std::string &path;
  Allowance &allowance;
  std::map<std::string, std::string_view> parts;
  std::vector<std::string> strings;
  NumberFormats formats;
};
} // namespace

static std::optional<char32_t> parseHex(std::string_view digits, size_t count) {
  uint32_t value = 0;
  if (digits.size() < count ||
      std::from_chars(digits.begin(), digits.begin() + count, value, 16).ptr !=
          digits.begin() + count)
    return std::nullopt;
  return value;
}

/// Part names ignore letter case, and may have escapes such as `%20`.
static std::string normalise(std::string_view name) {
  std::string plain = "/";
  for (size_t at = 0; at < name.size(); ++at)
    if (auto code =
            name[at] == '%' ? parseHex(name.substr(at + 1), 2) : std::nullopt) {
      plain += static_cast<char>(*code);
      at += 2;
    } else if (name[at] != '/' || at > 0) {
      plain += name[at] == '\\' ? '/' : name[at];
    }
  return toLower(std::filesystem::path(plain).lexically_normal().native());
}

/// Reads `_x000D_`. A control character becomes a blank.
static std::string decodeEscapes(std::string_view text) {
  std::string plain;
  for (size_t at = 0; at < text.size(); ++at) {
    std::optional<char32_t> code;
    if (text.substr(at).starts_with("_x") && at + 6 < text.size() &&
        text[at + 6] == '_')
      code = parseHex(text.substr(at + 2), 4);
    if (!code) {
      plain += text[at];
      continue;
    }
    appendCodePoint(plain, *code < ' '           ? ' '
                           : *code >> 11 == 0x1B ? 0xFFFD
                                                 : *code);
    at += 6;
  }
  return plain;
}

/// The row and the column of `B12`, each from 1, or 0 if it is left out.
static std::pair<size_t, size_t> parseReference(std::string_view text) {
  constexpr size_t far = 1 << 24;
  size_t row = 0, column = 0;
  for (char c : text)
    if (isLetter(c))
      column = std::min(column * 26 + (c & 31), far);
    else if (isDigit(c))
      row = std::min(row * 10 + (c - '0'), far);
  return {row, column};
}

Workbook::Workbook(const std::string &path, const Members &members,
                   Allowance &allowance)
    : path(path), allowance(allowance) {
  for (const auto &[name, contents] : members)
    parts.emplace(normalise(name), contents);
}

bool Workbook::parse(const std::string &part, XmlReader &xml) const {
  auto found = parts.find(part);
  if (found != parts.end())
    xml.read(path, found->second);
  return found != parts.end();
}

Links Workbook::readLinks(const std::string &part) const {
  size_t slash = part.rfind('/') + 1;
  std::string folder = part.substr(0, slash);
  Links links;
  XmlReader xml;
  xml.onStart = [&](std::string_view) {
    std::string_view type = xml.getAttribute("Type"),
                     target = xml.getAttribute("Target");
    links.emplace(
        xml.getAttribute("Id"),
        Link{std::string(type.substr(type.rfind('/') + 1)),
             normalise(concat(target.starts_with('/') ? "" : folder, target))});
  };
  parse(concat(folder, "_rels/", part.substr(slash), ".rels"), xml);
  return links;
}

static std::string findPart(const Links &links, std::string_view kind,
                            std::string_view usual) {
  for (const auto &[id, link] : links)
    if (link.kind == kind)
      return link.target;
  return std::string(usual);
}

void Workbook::readStrings(const std::string &part) {
  RichText item;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) { item.start(name); };
  xml.onEnd = [&](std::string_view name, std::string_view text) {
    item.end(name, text);
    if (name == "si")
      strings.push_back(decodeEscapes(std::exchange(item, {}).text));
  };
  parse(part, xml);
}

void Workbook::readStyles(const std::string &part) {
  bool isInCells = false;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) {
    isInCells |= name == "cellXfs";
    if (name == "numFmt")
      formats.define(xml.getIndex("numFmtId"), xml.getAttribute("formatCode"));
    if (name == "xf" && isInCells)
      formats.addStyle(xml.getIndex("numFmtId"));
  };
  xml.onEnd = [&](std::string_view name, std::string_view) {
    isInCells &= name != "cellXfs";
  };
  parse(part, xml);
}

std::string Workbook::spell(const Cell &cell) const {
  if (!cell.inlineText.text.empty())
    return decodeEscapes(cell.inlineText.text);
  std::string value(trim(cell.value.value_or("")));
  if (value.empty() || cell.type == "e")
    return "";
  if (cell.type == "b")
    return value == "0" || value == "false" ? "FALSE" : "TRUE";
  if (cell.type == "s" && toIndex(value) >= strings.size())
    failDamaged();
  if (cell.type == "s")
    return strings[toIndex(value)];
  std::optional<double> number =
      cell.type.empty() || cell.type == "n" ? parseNumber(value) : std::nullopt;
  return number ? formats.spell(*number, cell.style) : decodeEscapes(value);
}

void Workbook::readCells(const std::string &part, Sheet &sheet) {
  CellGrid grid(path, allowance);
  size_t row = 0;
  Cell cell;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) {
    cell.inlineText.start(name);
    cell.hasFormula |= name == "f";
    if (name == "row") {
      row = xml.getIndex("r") > 0 ? xml.getIndex("r") : row + 1;
      cell = {};
    } else if (name == "c") {
      size_t column = parseReference(xml.getAttribute("r")).second;
      cell = {column > 0 ? column : cell.column + 1, xml.getIndex("s"),
              std::string(xml.getAttribute("t"))};
    } else if (name == "mergeCell") {
      std::vector<std::string_view> corners =
          split(xml.getAttribute("ref"), ':');
      auto [top, left] = parseReference(corners.front());
      auto [bottom, right] = parseReference(corners.back());
      grid.merge({top - 1, bottom - 1, left - 1, right - 1});
    }
  };
  xml.onEnd = [&](std::string_view name, std::string_view text) {
    cell.inlineText.end(name, text);
    if (name == "v" && (!text.empty() || cell.type == "str"))
      cell.value = text;
    if (name != "c")
      return;
    if (cell.hasFormula && !cell.value && cell.inlineText.text.empty())
      grid.noteBareFormula(row - 1, cell.column - 1);
    grid.set(row - 1, cell.column - 1, spell(cell));
  };
  if (!parse(part, xml))
    failDamaged();
  grid.moveTo(sheet);
}

std::vector<Sheet> Workbook::read() {
  std::string main =
      findPart(readLinks("/"), "officeDocument", "/xl/workbook.xml");
  if (main.ends_with(".bin") || parts.contains("/content.xml"))
    throw OtherDocument{
        {"this is an OpenDocument or a binary Excel file, which "
         "cannot be read; save it as CSV",
         Failure,
         {},
         path}};
  Links links = readLinks(main);
  std::vector<Sheet> sheets;
  std::vector<std::string> targets;
  XmlReader book;
  book.onStart = [&](std::string_view name) {
    std::string_view system = book.getAttribute("date1904"),
                     state = book.getAttribute("state");
    formats.startsIn1904 |= system == "1" || system == "true";
    auto link = links.find(book.getAttribute("id"));
    if (name != "sheet" || link == links.end())
      return;
    sheets.push_back({.name = decodeEscapes(book.getAttribute("name")),
                      .isHidden = !state.empty() && state != "visible"});
    targets.push_back(link->second.target);
  };
  parse(main, book);
  if (sheets.empty())
    throw OtherDocument{{"this document has no sheets; save its table as CSV",
                         Failure,
                         {},
                         path}};
  readStrings(findPart(links, "sharedStrings", "/xl/sharedstrings.xml"));
  readStyles(findPart(links, "styles", "/xl/styles.xml"));
  for (size_t index = 0; index < sheets.size(); ++index) {
    sheets[index].startsIn1904 = formats.startsIn1904;
    readCells(targets[index], sheets[index]);
  }
  return sheets;
}

bool isPackage(const Members &members) {
  return std::ranges::any_of(members, [](const auto &member) {
    std::string name = normalise(member.first);
    return name == "/_rels/.rels" || name == "/xl/workbook.xml" ||
           name == "/content.xml";
  });
}

std::vector<Sheet> readXlsx(const std::string &path, const Members &members,
                            Allowance &allowance) {
  return Workbook(path, members, allowance).read();
}

} // namespace bourse::backtest
