// Counts the steps and trades of a run, and skips its steady iterations.

#include "runtime/book/Exchange.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Restore.h"

namespace bourse::rt {

void Exchange::grantSteps() {
  mpz_class left =
      options.maxSteps ? mpz_class(*options.maxSteps - tally.steps) : noLimit;
  stepsLeft = grantedSteps = left.fits_slong_p() ? left.get_si() : noLimit;
}

/// Goes through a block's orders without placing them.
mpz_class Exchange::countBought(const Block &block, std::optional<Site> until) {
  observe(true);
  mpz_class bought;
  bool hasEnded = false;
  intercept = [&](Site site, Side side, const mpz_class &quantity) {
    hasEnded |= site == until;
    if (side == Side::Buy && !hasEnded)
      bought += quantity;
  };
  block.body(this, depth);
  intercept = nullptr;
  return bought;
}

void Exchange::updateTally() {
  tally.steps += grantedSteps - stepsLeft;
  grantedSteps = stepsLeft;
  for (int64_t index : recent) {
    std::optional<mpz_class> &bought = boughtByBlock[index];
    if (!bought)
      bought = options.showsStats ? countBought(blocks[index]) : 0;
    tally.bought += *bought * std::exchange(blocks[index].runs, 0);
  }
  recent.clear();
}

/// Each unit that was ordered to buy has traded or rests, so the fast paths
/// need not count.
std::string Exchange::formatStats() {
  updateTally();
  mpz_class trades = tally.bought;
  if (halting && current != BitTree::none)
    trades -= countBought(blocks[current]) -
              countBought(blocks[current], halting->first);
  if (halting && halting->second == Side::Sell)
    --trades;
  for (const Book &book : books)
    trades -= book.countBids();
  return concat("steps: ", tally.steps.get_str(),
                "\ntrades: ", trades.get_str(), '\n');
}

/// A watched order takes about as long as this many others.
static constexpr int64_t watchingCost = 400;

std::optional<int64_t> Exchange::watchForCycles(int64_t budget) {
  observe(true);
  CycleFinder iterations(books);
  Restore previous(finder);
  finder = &iterations;
  int64_t steps = 0;
  for (observedOrders = 0; observedOrders++ < budget; ++steps) {
    if (!runBlocks(1))
      return std::nullopt;
    updateTally();
    mpz_class before = tally.steps;
    CycleFinder::Verdict verdict =
        iterations.endStep(tally, scheduler.getTurn(), options.maxSteps);
    if (verdict == CycleFinder::Verdict::Endless) {
      report(describe(blocks[current].site), "note",
             "this block is in a cycle that never ends; Ctrl-C or --max-steps "
             "prints the state");
      return std::nullopt;
    }
    if (verdict == CycleFinder::Verdict::Unsteady)
      continue;
    grantSteps();
    // Skipped steps pay for further watching.
    mpz_class earned = (tally.steps - before) / watchingCost;
    observedOrders =
        earned < observedOrders ? observedOrders - earned.get_si() : 0;
    steps = std::min(steps, observedOrders);
  }
  return steps;
}

/// Watching takes turns with running at full speed, and gets a twentieth of the
/// time.
void Exchange::runWithFastForward() {
  constexpr int64_t firstBudget = 4000, largestBudget = 1 << 22;
  for (int64_t budget = firstBudget;;
       budget = std::min(2 * budget, largestBudget)) {
    std::optional<int64_t> watched = watchForCycles(budget);
    updateTally();
    observe(false);
    if (!watched)
      return;
    if (!runBlocks(20 * watchingCost * (*watched + 1)))
      return;
    updateTally();
  }
}

} // namespace bourse::rt
