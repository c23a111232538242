// One symbol's table while its rows are being read.
#ifndef BOURSE_BACKTEST_PRICES_INFERENCE_DRAFT_H
#define BOURSE_BACKTEST_PRICES_INFERENCE_DRAFT_H

#include "bourse/Backtest/Prices/Inference/Gathering.h"
#include "bourse/Backtest/Prices/Inference/OwnColumns.h"

namespace bourse::backtest {

struct Draft {
  /// Adds the rows that follow in the file, which were read apart. Gives false
  /// if they might have been read otherwise after these.
  bool append(Draft &&later);

  PriceTable table;
  std::vector<double> spareVolume;
  double lastScale = 0;
  /// Whether some bar lacked its adjusted close, and some its zone.
  bool hasUnadjusted = false, hasUnzoned = false;
  std::optional<OwnColumns> own;
  std::optional<Gatherer> gatherer;
};

} // namespace bourse::backtest

#endif // BOURSE_BACKTEST_PRICES_INFERENCE_DRAFT_H
