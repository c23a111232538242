// The machine that Mlang runs on: a market in its own operations.
#ifndef BOURSE_RUNTIME_ECONOMY_ECONOMY_H
#define BOURSE_RUNTIME_ECONOMY_ECONOMY_H

#include "runtime/core/Market.h"
#include "runtime/economy/Log.h"
#include "runtime/economy/Memory.h"
#include "runtime/economy/PriceModel.h"

#include <array>

namespace bourse::rt {

inline constexpr size_t paidOperations = 5;

struct EconomyOptions {
  double wallet = 10000;
  bool isFlat = false;
  uint64_t seed = 0;
  bool ignoresLoopLimit = false;
  int64_t maxSteps = noLimit;
  std::string logPath;
};

class Economy final : public Market {
public:
  enum class Tenancy : uint32_t { Vacant, Usable, Blocked };

  Economy(const Program &program, const EconomyOptions &options);

  double quote(Site site, const Instrument &instrument) override;
  void order(Site site, Side side, double quantity,
             const Instrument &instrument) override;
  double getPosition(Site site, const Instrument &instrument) override;
  double getCash(Site site) override;
  bool wait(Site site, double ticks) override;
  std::string formatNumber(double number) const override;
  [[noreturn]] void failOutOfSteps(Site site) override;

  /// Uses up a unit when the allowance for it is spent.
  void pay(Site site, PaidOperation operation);
  void rent(Site site, int32_t variable);
  void release(Site site, int32_t variable);
  [[noreturn]] void failToUse(Site site, int32_t variable);
  void setLoopLimit(int64_t limit);
  void setLogLevel(int level);

  /// The seed, the wallet, the holdings and the variables.
  std::string formatSummary();

  /// How many more times each operation can be used by just counting down,
  /// because the units are owned or buying them has no other effect.
  std::array<int64_t, paidOperations> allowance{};
  std::vector<Tenancy> tenancies;
  Memory memory;
  Log log;

private:
  const Instrument *find(std::string_view name) const override;
  void printLine(std::string_view line) override;

  /// Charges what was used of the allowance, and withdraws the rest. Everything
  /// that looks at the account does this first.
  void settle();
  void grantAllowance();
  /// Whether the operation has a price. Fails if there is no such operation.
  bool isPaid(Site site, const Instrument &instrument) const;
  void trade(Site site, int32_t operation, double units);
  void collectDebt();
  void warn(Site site, std::string_view message);

  const EconomyOptions options;
  std::vector<Instrument> operations;
  std::array<PriceModel, paidOperations> prices;
  std::array<int64_t, paidOperations> granted{};
  std::mt19937_64 random;
  int64_t rentedCount = 0;
  double debt = 0;
  int64_t loopLimit = 0;
  /// The steps taken plus `stepsLeft`.
  int64_t stepHorizon;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_ECONOMY_ECONOMY_H
