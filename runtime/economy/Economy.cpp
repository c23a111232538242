#include "runtime/economy/Economy.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"

#include <cmath>

namespace bourse::rt {

static constexpr int64_t defaultLoopLimit = 100000;

/// The paid operations come first, in the order of `PaidOperation`.
static constexpr std::string_view operationNames[] = {
    "if",      "goto",  "getchar", "readmem", "writemem", "price", "buy",
    "sell",    "count", "wallet",  "wait",    "print",    "end",   "rent",
    "release", "else",  "block",   "=",       "+=",       "-=",    "*=",
    "/=",      "++",    "--",      "<-"};

static std::string formatCoins(double coins) {
  return concat(
      formatShortest(coins < 1e12 ? std::round(coins * 100) / 100 : coins),
      coins == 1 ? " coin" : " coins");
}

Economy::Economy(const Program &program, const EconomyOptions &options)
    : Market(program, options.maxSteps), tenancies(program.globals.size()),
      log(options.logPath), options(options), random(options.seed),
      stepHorizon(maxSteps) {
  for (std::string_view name : operationNames)
    operations.push_back(
        {std::string(name), static_cast<int32_t>(operations.size())});
  account.open(options.wallet, paidOperations);
  setLoopLimit(defaultLoopLimit);
}

const Instrument *Economy::find(std::string_view name) const {
  auto found = std::ranges::find(operations, toLower(name), &Instrument::name);
  return found == operations.end() ? nullptr : &*found;
}

bool Economy::isPaid(Site site, const Instrument &instrument) const {
  if (instrument.index == Instrument::unknown)
    fail(site, "there is no operation '", abbreviate(instrument.name), "'",
         suggest(instrument.name,
                 {std::begin(operationNames), std::end(operationNames)}));
  return instrument.index < std::ssize(prices);
}

std::string Economy::formatNumber(double number) const {
  return formatShortest(number);
}

void Economy::printLine(std::string_view line) {
  Run::printLine(line);
  log.add("Print", line.substr(0, line.size() - 1));
}

void Economy::warn(Site site, std::string_view message) {
  log.add("Warning", concat(describe(site), ": ", message));
}

void Economy::setLogLevel(int level) {
  settle();
  log.level = level;
}

void Economy::setLoopLimit(int64_t limit) {
  if (options.ignoresLoopLimit)
    return;
  int64_t taken = stepHorizon - stepsLeft;
  loopLimit = limit;
  stepHorizon = std::max(taken, std::min(limit, maxSteps));
  stepsLeft = stepHorizon - taken;
}

void Economy::failOutOfSteps(Site site) {
  if (stepHorizon == maxSteps)
    Run::failOutOfSteps(site);
  fail(site, "the loop limit of ", plural(loopLimit, "instruction"),
       " is reached; #looplimit N raises it, and --no-loop-limit lifts it");
}

void Economy::settle() {
  for (size_t i = 0; i < paidOperations; ++i) {
    auto used = static_cast<double>(granted[i] - allowance[i]);
    double bought = std::max(0.0, used - account.positions[i]);
    account.exchange(static_cast<int32_t>(i), bought - used,
                     bought * PriceModel::initialPrice);
  }
  granted = allowance = {};
}

void Economy::grantAllowance() {
  // Below 2^53, taking whole coins at once or one purchase at a time is exact.
  constexpr double exactBelow = 9e15;
  bool buysSilently = options.isFlat && log.level == 0 &&
                      (account.cash < exactBelow || account.cash == infinity);
  double credit = buysSilently ? account.cash / PriceModel::initialPrice /
                                     (paidOperations + 1)
                               : 0;
  for (size_t i = 0; i < paidOperations; ++i)
    granted[i] = account.positions[i] < exactBelow
                     ? static_cast<int64_t>(std::min(
                           account.positions[i] + std::floor(credit), 1e13))
                     : 0;
  allowance = granted;
}

static constexpr std::string_view walletHint = "; --wallet starts it with more";

void Economy::trade(Site site, int32_t operation, double units) {
  std::string_view name = operationNames[operation];
  double cost = units * prices[operation].price;
  if (cost > account.cash || !std::isfinite(cost))
    fail(site, "not enough coins: buying ", formatShortest(units), " '", name,
         "' costs ", formatCoins(cost), ", and the wallet has ",
         formatCoins(account.cash), walletHint);
  if (account.positions[operation] + units < 0)
    fail(site, "cannot sell ", formatShortest(-units), " '", name,
         "': the account has ", formatShortest(account.positions[operation]));
  account.exchange(operation, units, cost);
  if (!options.isFlat)
    prices[operation].trade(units, random);
}

void Economy::pay(Site site, PaidOperation operation) {
  settle();
  auto index = static_cast<int32_t>(operation);
  if (account.positions[index] == 0) {
    double price = prices[index].price;
    trade(site, index, 1);
    if (log.level >= 1)
      warn(site, concat("bought '", operationNames[index],
                        "' automatically for ", formatCoins(price)));
  }
  account.exchange(index, -1, 0);
  grantAllowance();
}

void Economy::order(Site site, Side side, double quantity,
                    const Instrument &instrument) {
  if (!isPaid(site, instrument))
    fail(site, "'", instrument.name,
         "' is free, so it cannot be bought or sold");
  if (quantity < 1 || !isWhole(quantity))
    fail(site, "the number of units must be a positive whole number, not ",
         formatShortest(quantity));
  settle();
  trade(site, instrument.index, side == Side::Buy ? quantity : -quantity);
  collectDebt();
}

double Economy::quote(Site site, const Instrument &instrument) {
  return isPaid(site, instrument) ? prices[instrument.index].price : 0;
}

double Economy::getPosition(Site site, const Instrument &instrument) {
  settle();
  return isPaid(site, instrument) ? account.positions[instrument.index]
                                  : infinity;
}

double Economy::getCash(Site) {
  settle();
  return account.cash;
}

void Economy::collectDebt() {
  if (debt == 0 || debt > account.cash)
    return;
  account.cash -= std::exchange(debt, 0);
  std::ranges::replace(tenancies, Tenancy::Blocked, Tenancy::Usable);
}

bool Economy::wait(Site site, double ticks) {
  settle();
  if (!options.isFlat)
    for (PriceModel &price : prices)
      price.advance(ticks, random);
  double fee = ticks * static_cast<double>(rentedCount);
  if (fee == 0 || account.cash == infinity)
    return true;
  if (debt == 0 && fee <= account.cash) {
    account.cash -= fee;
    return true;
  }
  debt += fee;
  std::ranges::replace(tenancies, Tenancy::Usable, Tenancy::Blocked);
  if (log.level >= 1)
    warn(site, concat("the rented variables are blocked by a debt of ",
                      formatCoins(debt)));
  return true;
}

void Economy::rent(Site site, int32_t variable) {
  settle();
  std::string_view name = program.globals[variable];
  if (tenancies[variable] != Tenancy::Vacant)
    fail(site, "the variable '", name, "' is already rented");
  if (account.cash < 1)
    fail(site, "not enough coins: renting '", name,
         "' needs 1 coin in the wallet, which has ", formatCoins(account.cash),
         walletHint);
  tenancies[variable] = debt > 0 ? Tenancy::Blocked : Tenancy::Usable;
  ++rentedCount;
}

void Economy::release(Site site, int32_t variable) {
  if (tenancies[variable] == Tenancy::Vacant)
    failToUse(site, variable);
  tenancies[variable] = Tenancy::Vacant;
  --rentedCount;
}

void Economy::failToUse(Site site, int32_t variable) {
  std::string_view name = program.globals[variable];
  if (tenancies[variable] == Tenancy::Vacant)
    fail(site, "the variable '", name, "' is not rented");
  fail(site, "the variable '", name, "' is blocked until the debt of ",
       formatCoins(debt), " for rent is paid; the wallet has ",
       formatCoins(getCash(site)));
}

std::string Economy::formatSummary() {
  settle();
  std::string text = concat("seed: ", options.seed,
                            "\nwallet: ", formatShortest(account.cash), '\n');
  if (debt > 0)
    text += concat("debt: ", formatShortest(debt), '\n');
  text += "holdings:\n";
  for (size_t i = 0; i < paidOperations; ++i)
    text += concat("  ", operationNames[i], ": ",
                   formatShortest(account.positions[i]), " at ",
                   formatShortest(prices[i].price), '\n');
  text += "variables:\n";
  for (size_t i = 0; i < globals.size(); ++i) {
    std::string_view name = program.globals[i];
    if (tenancies[i] == Tenancy::Vacant && name != "VAR0" && name != "VAR1" &&
        name != "VAR2")
      continue;
    Any value{globals[i]};
    text += concat("  ", name, " = ",
                   isString(value) ? concat('"', asString(value)->view(), '"')
                                   : formatShortest(asNumber(value)),
                   tenancies[i] == Tenancy::Blocked ? " (blocked)\n" : "\n");
  }
  return text;
}

} // namespace bourse::rt
