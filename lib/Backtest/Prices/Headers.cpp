#include "bourse/Backtest/Prices/Headers.h"

#include "bourse/Backtest/Prices/Words.h"
#include "bourse/Base/Text.h"

#include <algorithm>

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
     "oppningskurs apning abning acilis открытие откр o"},
    {Role::High,
     "high highest hoch hochst hoechst hochstkurs tageshoch haut plushaut "
     "maximo maxima massimo max maximum hoog hoogste najwyzszy maks hogsta "
     "hogstakurs hoy hoj yuksek максимум макс h"},
    {Role::Low,
     "low lowest tief tiefst tiefstkurs tagestief bas plusbas minimo minima "
     "min minimum laag laagste najnizszy lagsta lagstakurs lav dusuk минимум "
     "мин l"},
    {Role::Close,
     "close closing closelast schluss schlusskurs cloture fermeture clot "
     "cierre chiusura fechamento fecho fechar slot slotkoers slotprijs "
     "zamkniecie stangning stangningskurs slutkurs sluttkurs lukkekurs kapanis "
     "закрытие settle settlement nav last letzter zuletzt dernier ultimo "
     "laatste ostatnio senaste ltp price preis kurs cours prix precio prezzo "
     "preco koers prijs cena pris цена c"},
    {Role::Volume,
     "stuecke stucke stuck volume vol volumen volumi wolumen volym volum hacim "
     "объем объём sharestraded totaltradedquantity noofshares shares quantity "
     "qty quantite tickvol tickvolume v"},
    {Role::Date,
     "date datetime timestamp datum fecha data dato tarih дата tradedate "
     "tradingday day tag jour dia dag opentime gmttime localtime unix epoch "
     "week month t"},
    {Role::TimeOfDay, "time zeit uhrzeit heure hora ora tijd czas tid время"},
    {Role::Symbol,
     "symbol ticker symbols tickers symbole simbolo symbool tic stock code "
     "instrument security pair name isin"}};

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
      "interest int",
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

std::optional<Heading> recogniseHeading(std::string_view cell) {
  if (cell.size() > 200 || cell.find('%') != cell.npos)
    return std::nullopt;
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

static bool isOneOf(std::string_view names, std::string_view cell) {
  std::string joined;
  for (const std::string &word :
       splitWords(cell.substr(0, cell.find_first_of("([", 1))))
    if (!isDigit(word.front()) && !isCurrencyWord(word))
      joined += word;
  return !joined.empty() && hasWord(names, joined);
}

bool isDividendHeading(std::string_view cell) {
  return isOneOf("dividend dividends dividendamount exdividend cashdividend "
                 "div divcash divamt dividende dividenden dividendes dividendo "
                 "dividendos dividendi dywidenda utdelning",
                 cell);
}

bool isSplitHeading(std::string_view cell) {
  return isOneOf("split splits stocksplit stocksplits splitcoefficient "
                 "splitratio splitfactor",
                 cell);
}

} // namespace bourse::backtest
