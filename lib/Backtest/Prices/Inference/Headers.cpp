#include "bourse/Backtest/Prices/Inference/Headers.h"

#include "bourse/Backtest/Prices/Inference/Abbreviations.h"
#include "bourse/Backtest/Prices/Inference/Words.h"
#include "bourse/Base/Text.h"

#include <algorithm>
#include <set>

namespace bourse::backtest {
namespace {
struct Vocabulary {
  Role role;
  /// Best first, without accents or spaces.
  std::string_view names;
};
} // namespace

static constexpr Vocabulary vocabularies[] = {
    {Role::Open,
     "open opening first eroffnung eroeffnung eroffn eroffnungskurs erster "
     "ouverture ouv premier apertura abertura opening otwarcie oppning "
     "oppningskurs apning abning acilis открытие откр prcod openprc dlyopen o"},
    {Role::High,
     "high highest hoch hochst hoechst hochstkurs tageshoch haut plushaut "
     "maximo maxima massimo max maximum hoog hoogste najwyzszy maks hogsta "
     "hogstakurs hoy hoj yuksek максимум макс prchd prchm askhi dlyhigh h"},
    {Role::Low,
     "low lowest tief tiefst tiefstkurs tagestief bas plusbas minimo minima "
     "min minimum laag laagste najnizszy lagsta lagstakurs lav dusuk минимум "
     "мин prcld prclm bidlo dlylow l"},
    {Role::Close,
     "close closing closelast schluss schlusskurs cloture fermeture clot "
     "cierre chiusura fechamento fecho fechar slot slotkoers slotprijs "
     "zamkniecie stangning stangningskurs slutkurs sluttkurs lukkekurs kapanis "
     "закрытие settle settlement nav netassetvalue prccd prccm "
     "prc dlyclose dlyprc mthprc last letzter zuletzt dernier ultimo "
     "laatste ostatnio senaste ltp price preis kurs cours prix precio prezzo "
     "preco koers prijs cena pris цена c"},
    {Role::Volume,
     "stuecke stucke stuck volume vol volumen volumi wolumen volym volum hacim "
     "объем объём sharestraded totaltradedquantity noofshares shares quantity "
     "qty quantite tickvol tickvolume cshtrd cshtrm dlyvol mthvol v"},
    {Role::Date,
     "date datetime timestamp datum fecha data dato tarih дата tradedate "
     "tradingday day tag jour dia dag opentime gmttime localtime unix epoch "
     "datadate tsevent dlycaldt mthcaldt week month t"},
    {Role::TimeOfDay, "time zeit uhrzeit heure hora ora tijd czas tid время"},
    {Role::Symbol,
     "symbol ticker symbols tickers symbole simbolo symbool tic stock code "
     "securityid instrument security pair permno name isin"}};

/// Chinese, Japanese and Korean headings have no spaces, so they match as a
/// whole.
static constexpr Vocabulary eastAsianVocabularies[] = {
    {Role::Open,
     "开盘 开盘价 今开 今开盘 開盤 開盤價 開市價 开市价 始値 寄付 시가"},
    {Role::High, "最高 最高价 最高價 高 高値 고가"},
    {Role::Low, "最低 最低价 最低價 低 安値 저가"},
    {Role::Close,
     "收盘 收盘价 今收盘 收盤 收盤價 收市價 收市价 終値 종가 单位净值 單位淨值 "
     "基準価額 기준가 最新价 현재가"},
    {Role::Adjusted,
     "复权收盘价 后复权收盘价 前复权收盘价 调整后收盘价 還原收盤價 "
     "調整後收盤價 "
     "調整後終値 調整済み終値 終値調整値 修正後終値 수정종가 수정주가"},
    {Role::Volume, "成交量 成交股數 成交股数 交易量 出来高 売買高 거래량"},
    {Role::Date, "日期 交易日期 交易日 净值日期 年月日 日付 日付け 日時 일자 "
                 "날짜 일시 기준일"},
    {Role::TimeOfDay, "时间 時間 時刻 시간"},
    {Role::Symbol,
     "股票代码 证券代码 代码 股票代號 證券代號 證券代碼 代號 銘柄コード コード "
     "종목코드"}};

static std::optional<Heading> findEastAsianName(std::string_view cell) {
  std::string name(
      cell.substr(0, std::min(cell.find_first_of("(["), cell.find("（"))));
  std::erase_if(name, [](char c) { return c == ' ' || c == '/' || c == '*'; });
  for (const Vocabulary &vocabulary : eastAsianVocabularies)
    if (int rank = findWord(vocabulary.names, name); rank >= 0)
      return Heading{vocabulary.role, rank};
  return std::nullopt;
}

static std::optional<Heading> findName(std::string_view name) {
  for (const Vocabulary &vocabulary : vocabularies)
    if (int rank = findWord(vocabulary.names, name); rank >= 0)
      return Heading{vocabulary.role, rank};
  // Some languages join the word for price on, as in Openingskoers.
  for (std::string_view ending :
       {"skurs", "skoers", "spreis", "kurs", "koers", "preis", "prijs"})
    if (name.size() > ending.size() + 1 && name.ends_with(ending))
      if (std::optional<Heading> heading =
              findName(name.substr(0, name.size() - ending.size())))
        return heading;
  return std::nullopt;
}

static bool marksAdjustment(std::string_view word) {
  return word.starts_with("adj") || word.starts_with("ajust") ||
         word.starts_with("bereinigt") || word.starts_with("aggiustat") ||
         word.starts_with("rettificat") || word.starts_with("aangepast") ||
         word.starts_with("angepasst");
}

/// Whether `word` turns a column into something else, as in `Prev. Close`.
static bool disqualifies(std::string_view word) {
  return hasWord(
      "prev previous pre prior vorige vortag precedent anterior 52 change "
      "chg pct return time date year avg average mean taker quote "
      "interest int outstanding",
      word);
}

/// Finds the best name among several words, as in `AAPL.Close` or `Open Price`.
static std::optional<Heading> findAmong(const std::vector<std::string> &words) {
  auto isDate = [](std::string_view word) { return word == "date"; };
  if (std::ranges::any_of(words, isDate))
    return Heading{Role::Date, 0};
  if (std::ranges::any_of(words, disqualifies))
    return std::nullopt;
  std::optional<Heading> best;
  for (const std::string &word : words) {
    std::optional<Heading> heading =
        word.size() > 1 ? findName(word) : std::nullopt;
    // `Stock` heads symbols only by itself, not in `Stock Splits`.
    if (heading && heading->role == Role::Symbol &&
        !hasWord("symbol ticker code name", word))
      continue;
    if (heading && (!best || std::pair(heading->role, heading->rank) <
                                 std::pair(best->role, best->rank)))
      best = heading;
  }
  return best;
}

/// Every word must be known, and only one may say something: `TtlTradgVol` is a
/// volume, but `PrvsClsgPric` is nothing.
static std::optional<Heading> findAbbreviated(std::string_view text,
                                              size_t leastWords) {
  std::vector<std::string_view> words = expandAbbreviations(text);
  if (words.size() < leastWords)
    return std::nullopt;
  std::erase_if(words, [](std::string_view word) {
    return hasWord("total traded price", word);
  });
  std::string name;
  for (std::string_view word : words)
    name += word;
  if (name == "adjustedclose")
    return Heading{Role::Adjusted, 1};
  std::optional<Heading> heading =
      findName(name == "tickersymbol" ? "ticker" : name);
  if (heading)
    heading->rank = 2 * heading->rank + 1;
  return heading;
}

std::optional<Heading> recogniseHeading(std::string_view cell) {
  if (cell.size() > 200 || cell.find('%') != cell.npos)
    return std::nullopt;
  if (std::optional<Heading> heading = findEastAsianName(cell))
    return heading;
  // Brackets hold a unit or a time zone.
  std::vector<std::string> words =
      splitWords(cell.substr(0, cell.find_first_of("([", 1)));
  bool hasCurrency = std::erase_if(words, isCurrencyWord) > 0;
  // Text copied from a web page may have an explanation after the name.
  if (words.size() > 4)
    words.resize(2);
  bool isAdjusted = std::ranges::any_of(words, marksAdjustment);
  std::string joined;
  for (const std::string &word : words)
    joined += word;
  if (isAdjusted && hasWord("adjclose adjustedclose adjusted", joined))
    return Heading{Role::Adjusted, 0};

  std::optional<Heading> heading = findName(joined);
  if (!heading && (heading = findAmong(words)))
    heading->rank = 2 * heading->rank + 1;
  else if (heading)
    heading->rank *= 2;
  else if (words.size() < 4 &&
           (heading = findAbbreviated(joined, /*leastWords=*/2)))
    return heading;
  constexpr int lastResort = 1000;
  if (heading && heading->role == Role::Volume &&
      (joined.find("deliv") != joined.npos ||
       hasWord("dly dlv dlvr", words.front())))
    heading->rank += lastResort;
  // A volume in money is second best to one in units.
  if (heading && heading->role == Role::Volume && hasCurrency)
    heading->rank += 2;
  if (heading && isAdjusted) {
    if (heading->role != Role::Close)
      return std::nullopt;
    heading->role = Role::Adjusted;
  }
  return heading;
}

static std::string join(std::string_view cell) {
  std::string joined;
  for (const std::string &word :
       splitWords(cell.substr(0, cell.find_first_of("([", 1))))
    if (!isDigit(word.front()) && !isCurrencyWord(word))
      joined += word;
  return joined;
}

bool isOneOf(std::string_view names, std::string_view cell) {
  return hasWord(names, join(cell));
}

std::vector<std::optional<Heading>>
recogniseHeader(std::span<const std::string_view> cells) {
  std::vector<std::optional<Heading>> plain, bold;
  std::set<Role> roles;
  for (std::string_view cell : cells) {
    bold.push_back(plain.emplace_back(recogniseHeading(cell)));
    if (!bold.back())
      bold.back() = findAbbreviated(join(cell), /*leastWords=*/1);
    if (bold.back())
      roles.insert(bold.back()->role);
  }
  return roles.contains(Role::High) && roles.contains(Role::Low) ? bold : plain;
}

bool namesOtherPrice(std::string_view cell) {
  std::string joined = join(cell);
  return std::ranges::any_of(splitWords(cell), disqualifies) ||
         std::ranges::any_of(
             split("prev prvs avg vw wap mid typical median bid ask", ' '),
             [&](std::string_view start) { return joined.starts_with(start); });
}

std::optional<Role> findRole(std::string_view name) {
  const auto *found = std::ranges::find(roleNames, name);
  if (found == std::end(roleNames))
    return std::nullopt;
  return static_cast<Role>(found - roleNames);
}

bool isDividendHeading(std::string_view cell) {
  return isOneOf("dividend dividends dividendamount exdividend cashdividend "
                 "div divcash divamt dividende dividenden dividendes dividendo "
                 "dividendos dividendi dywidenda utdelning",
                 cell);
}

bool areYfinanceActions(std::string_view dividend, std::string_view split) {
  return isOneOf("dividends", dividend) && isOneOf("stocksplits", split);
}

bool isYearHeading(std::string_view cell) {
  return cell == "年" ||
         isOneOf("year yr yyyy yy jahr annee ano anno jaar rok год", cell);
}

bool isDivisorHeading(std::string_view cell) {
  return isOneOf("ajexdi ajexm cfacpr dlycumfacpr", cell);
}

bool isSignedPriceHeading(std::string_view cell) {
  return isOneOf("prc dlyprc mthprc", cell);
}

std::optional<Quote> recogniseQuote(std::string_view cell) {
  static constexpr std::string_view parts[] = {"open o", "high h", "low l",
                                               "close c price px"};
  std::string joined = join(cell);
  for (std::string_view side : {"bid", "ask", "offer"})
    for (size_t role = 0; role < std::size(parts); ++role)
      if ((joined.starts_with(side) &&
           hasWord(parts[role], joined.size() > side.size()
                                    ? joined.substr(side.size())
                                    : "c")) ||
          (joined.ends_with(side) &&
           hasWord(parts[role], joined.substr(0, joined.size() - side.size()))))
        return Quote{side != "bid", static_cast<Role>(role)};
  return std::nullopt;
}

bool isSplitHeading(std::string_view cell) {
  return isOneOf("split splits stocksplit stocksplits splitcoefficient "
                 "splitratio splitfactor",
                 cell);
}

} // namespace bourse::backtest
