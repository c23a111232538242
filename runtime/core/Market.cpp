#include "runtime/core/Market.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

namespace bourse::rt {
namespace {
struct UnknownInstrument final : Object {
  Instrument instrument;
};
} // namespace

const Instrument *Market::lookUp(std::string_view name) {
  if (const Instrument *instrument = find(name))
    return instrument;
  auto *unknown = heap.make<UnknownInstrument>();
  unknown->instrument.name = name;
  return &unknown->instrument;
}

const Instrument *bourseMarketSymbol(Market *market, const String *name) {
  return market->lookUp(name->view());
}

double bourseMarketQuote(Market *market, Site site,
                         const Instrument *instrument) {
  return market->quote(site, *instrument);
}

void bourseMarketOrder(Market *market, Site site, Side side, double quantity,
                       const Instrument *instrument) {
  market->order(site, side, quantity, *instrument);
}

double bourseMarketPosition(Market *market, Site site,
                            const Instrument *instrument) {
  return market->getPosition(site, *instrument);
}

double bourseMarketCash(Market *market, Site site) {
  return market->getCash(site);
}

void bourseMarketWait(Market *market, Site site, double ticks) {
  if (ticks != 1 && (ticks < 0 || !isWhole(ticks)))
    fail(site, "the time to wait must be a whole number, at least 0, not ",
         market->formatNumber(ticks));
  if (!market->wait(site, ticks))
    market->exit();
}

} // namespace bourse::rt
