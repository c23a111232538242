// The book's entry point that compiled code may inline.

#include "runtime/book/Exchange.h"

namespace bourse::rt {

[[gnu::flatten]] void bourseBookPlace(Exchange *exchange, Site site,
                                      int32_t book, Side side, int32_t rank,
                                      int64_t quantity) {
  if (!exchange->books[book].tryPlace(side, rank, quantity)) [[unlikely]]
    bourseBookPlaceSlowly(exchange, site, book, side, rank, quantity);
}

} // namespace bourse::rt
