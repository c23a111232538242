// Reads Excel's workbooks, with Expat.

#include "bourse/Backtest/Prices/Containers.h"

#include "bourse/Backtest/Prices/PriceFile.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>
#include <expat.h>
#include <functional>
#include <memory>

namespace bourse::backtest {

#define LOAD(name)                                                             \
  const auto name = reinterpret_cast<decltype(&::name)>(                       \
      findFunction(path, "libexpat.so.1", "libexpat1", #name))

namespace {
/// Calls back for the elements of a document. Names come without their
/// prefixes.
struct XmlReader {
  void read(const std::string &path, std::string_view xml);
  std::string_view getAttribute(std::string_view name) const;
  size_t getIndex(std::string_view name) const;

  std::function<void(std::string_view name)> onStart;
  /// `text` is what the element held after its last child.
  std::function<void(std::string_view name, std::string_view text)> onEnd;
  const char **attributes = nullptr;
  std::string text;
  /// Exceptions must not pass through Expat.
  std::optional<Error> error;
};

class Workbook {
public:
  Workbook(const std::string &path, const Members &members,
           Allowance &allowance)
      : path(path), members(members), allowance(allowance) {}
  std::vector<Sheet> read();

private:
  void parse(const std::string &member, XmlReader &xml) const;
  void readStrings();
  void readStyles();
  void readCells(const std::string &member, Sheet &sheet);
  std::string formatCell(std::string_view type, size_t style,
                         const std::string &value) const;

  const std::string &path;
  const Members &members;
  Allowance &allowance;
  std::vector<std::string> strings;
  std::vector<bool> isDateStyle;
  bool startsIn1904 = false;
};
} // namespace

static std::string_view dropPrefix(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

static size_t toIndex(std::string_view digits) {
  return static_cast<size_t>(
      std::clamp(parseNumber(digits).value_or(0), 0.0, 1e15));
}

std::string_view XmlReader::getAttribute(std::string_view name) const {
  for (const char **pair = attributes; *pair; pair += 2)
    if (dropPrefix(pair[0]) == name)
      return pair[1];
  return "";
}

size_t XmlReader::getIndex(std::string_view name) const {
  return toIndex(getAttribute(name));
}

void XmlReader::read(const std::string &path, std::string_view xml) {
  // NOLINTBEGIN(readability-identifier-naming): the library's own names.
  LOAD(XML_ParserCreate);
  LOAD(XML_ParserFree);
  LOAD(XML_SetUserData);
  LOAD(XML_SetElementHandler);
  LOAD(XML_SetCharacterDataHandler);
  LOAD(XML_Parse);
  // NOLINTEND(readability-identifier-naming)

  std::unique_ptr<XML_ParserStruct, decltype(&::XML_ParserFree)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  XML_SetUserData(parser.get(), this);
  XML_SetElementHandler(
      parser.get(),
      [](void *data, const char *name, const char **pairs) {
        auto &self = *static_cast<XmlReader *>(data);
        self.attributes = pairs;
        self.text.clear();
        if (!self.error && self.onStart)
          self.error = attempt([&] { self.onStart(dropPrefix(name)); });
      },
      [](void *data, const char *name) {
        auto &self = *static_cast<XmlReader *>(data);
        if (!self.error && self.onEnd)
          self.error =
              attempt([&] { self.onEnd(dropPrefix(name), self.text); });
      });
  XML_SetCharacterDataHandler(
      parser.get(), [](void *data, const char *part, int size) {
        static_cast<XmlReader *>(data)->text.append(part, size);
      });
  for (bool isLast = false; !isLast && !error;) {
    std::string_view chunk = xml.substr(0, 1 << 20);
    xml.remove_prefix(chunk.size());
    isLast = xml.empty();
    if (XML_Parse(parser.get(), chunk.data(), static_cast<int>(chunk.size()),
                  isLast) != XML_STATUS_OK)
      failIn(path, "the workbook is damaged; save it again, or as CSV");
  }
  if (error)
    throw *error;
}

void Workbook::parse(const std::string &member, XmlReader &xml) const {
  if (auto found = members.find(member); found != members.end())
    xml.read(path, found->second);
}

void Workbook::readStrings() {
  // Japanese workbooks add the pronunciation.
  bool isPhonetic = false;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) {
    isPhonetic = name == "rPh" || (isPhonetic && name != "si");
    if (name == "si")
      strings.emplace_back();
  };
  xml.onEnd = [&](std::string_view name, std::string_view text) {
    if (name == "t" && !isPhonetic && !strings.empty())
      strings.back() += text;
  };
  parse("xl/sharedStrings.xml", xml);
}

/// Whether a number format, outside its quotes and brackets, shows days, years
/// or hours.
static bool showsDates(std::string_view format) {
  for (size_t at = 0; at < format.size(); ++at)
    if (char c = format[at]; c == '"' || c == '[')
      at = std::min(format.find(c == '"' ? c : ']', at + 1), format.size());
    else if (c == '\\' || c == '_' || c == '*')
      ++at;
    else if (std::string_view("dyhDYH").find(c) != format.npos)
      return true;
  return false;
}

void Workbook::readStyles() {
  std::map<size_t, bool> custom;
  bool isInCells = false;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) {
    size_t id = xml.getIndex("numFmtId");
    isInCells |= name == "cellXfs";
    if (name == "numFmt")
      custom.emplace(id, showsDates(xml.getAttribute("formatCode")));
    bool isBuiltInDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) ||
                         (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    if (name == "xf" && isInCells)
      isDateStyle.push_back(custom.contains(id) ? custom[id] : isBuiltInDate);
  };
  xml.onEnd = [&](std::string_view name, std::string_view) {
    isInCells &= name != "cellXfs";
  };
  parse("xl/styles.xml", xml);
}

std::string Workbook::formatCell(std::string_view type, size_t style,
                                 const std::string &value) const {
  using namespace std::chrono;
  if (type == "s")
    return toIndex(value) < strings.size() && !value.empty()
               ? strings[toIndex(value)]
               : "";
  std::optional<double> number =
      type.empty() || type == "n" ? parseNumber(value) : std::nullopt;
  if (!number)
    return value;
  if (style >= isDateStyle.size() || !isDateStyle[style] ||
      std::fabs(*number) > 1e6)
    return formatShortest(*number);
  sys_days start = startsIn1904 ? 1904y / 1 / 1 : 1899y / 12 / 30;
  Time time = start + seconds(std::llround(*number * 86400));
  std::string text = formatTime(time, true);
  return *number >= 0 && *number < 1 ? text.substr(text.find(' ') + 1)
                                     : formatTime(time, time != getDay(time));
}

void Workbook::readCells(const std::string &member, Sheet &sheet) {
  constexpr size_t maxRow = 1 << 20, maxColumn = 1 << 14;
  std::vector<std::pair<size_t, std::vector<std::string>>> rows(1);
  std::string type, value;
  size_t style = 0, column = 0, width = 0;
  XmlReader xml;
  xml.onStart = [&](std::string_view name) {
    if (name == "row")
      rows.emplace_back(
          std::max(std::min(xml.getIndex("r"), maxRow), rows.back().first + 1),
          0);
    if (name != "c")
      return;
    type = xml.getAttribute("t");
    style = xml.getIndex("s");
    value.clear();
    column = 0;
    for (char c : xml.getAttribute("r"))
      if (isLetter(c))
        column = std::min<size_t>(column * 26 + (c & 31), maxColumn);
    column = column ? column - 1 : rows.back().second.size();
  };
  xml.onEnd = [&](std::string_view name, std::string_view text) {
    if (name == "v" || name == "t")
      value += text;
    if (name != "c")
      return;
    std::vector<std::string> &cells = rows.back().second;
    std::string cell = formatCell(type, style, value);
    size_t added = column + 1 - std::min(column + 1, cells.size());
    allowance.spend(path, cell.size() + (added > 1 ? added * sizeof cell : 1));
    cells.resize(cells.size() + added);
    width = cell.empty() ? width : std::max(width, column + 1);
    cells[column] = std::move(cell);
  };
  parse(member, xml);
  for (size_t index = 1; index < rows.size(); ++index) {
    sheet.text.append(rows[index].first - rows[index - 1].first - 1, '\n');
    allowance.spend(path, width);
    const std::vector<std::string> &cells = rows[index].second;
    for (size_t at = 0; at < width; ++at)
      sheet.addCell(at < cells.size() ? std::string_view(cells[at]) : "");
    sheet.endRow();
  }
}

std::vector<Sheet> Workbook::read() {
  readStrings();
  readStyles();
  std::map<std::string, std::string, std::less<>> targets;
  XmlReader links;
  links.onStart = [&](std::string_view) {
    std::string_view target = links.getAttribute("Target");
    targets.emplace(links.getAttribute("Id"), target.starts_with('/')
                                                  ? concat(target.substr(1))
                                                  : concat("xl/", target));
  };
  parse("xl/_rels/workbook.xml.rels", links);
  std::vector<Sheet> sheets;
  XmlReader book;
  book.onStart = [&](std::string_view name) {
    std::string_view system = book.getAttribute("date1904");
    startsIn1904 |= system == "1" || system == "true";
    if (name == "sheet")
      readCells(
          targets[std::string(book.getAttribute("id"))],
          sheets.emplace_back(Sheet{std::string(book.getAttribute("name"))}));
  };
  parse("xl/workbook.xml", book);
  return sheets;
}

std::vector<Sheet> readXlsx(const std::string &path, const Members &members,
                            Allowance &allowance) {
  return Workbook(path, members, allowance).read();
}

} // namespace bourse::backtest
