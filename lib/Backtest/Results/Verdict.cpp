#include "bourse/Backtest/Results/Verdict.h"

#include "bourse/Base/Text.h"

namespace bourse::backtest {

std::string Verdict::describe() const {
  return concat(formatGrouped(static_cast<double>(asGood), 0), " of ",
                formatGrouped(static_cast<double>(shuffled.size()), 0),
                shuffled.size() == 1 ? " shuffled history"
                                     : " shuffled histories",
                " did as well: ",
                isSignificant() ? "this is unlikely to be luck."
                : asGood == 0   ? "too few to tell, so try --permute 99."
                                : "this may well be luck.");
}

} // namespace bourse::backtest
