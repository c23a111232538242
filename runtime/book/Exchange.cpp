#include "runtime/book/Exchange.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Process.h"
#include "runtime/book/BookOnlooker.h"

namespace bourse::rt {

static std::string describeSteps(const mpz_class &steps) {
  return steps.fits_slong_p() ? plural(steps.get_si(), "step")
                              : steps.get_str() + " steps";
}

void Exchange::run() {
  catchInterrupt();
  isObserved = options.traces;
  grantSteps();
  std::optional<Error> end = attempt([&] { execute(); });
  flushTrace();
  if (bookOnlooker)
    bookOnlooker->atEnd(*this, end);
  bool hasState =
      (!options.explores || halting) && !(end && end->status == WrongUsage);
  if (hasState)
    writeOutput(
        concat(options.explores ? "== outcome 1 ==\n" : "", formatBooks()));
  if (hasState && options.showsStats)
    writeError(formatStats());
  if (end && end->status == Success && !end->message.empty())
    report(describe(end->site), "note", end->message);
  else if (end)
    throw *end;
}

void Exchange::open(std::string_view name, std::string_view prices,
                    bool isFree) {
  areFree.push_back(isFree);
  books.emplace_back(name, split(prices, ' '), options.traces);
  scheduler.addBook();
}

void Exchange::watch(Site site, Scheduler::Condition condition,
                     Procedure *body) {
  blocks.push_back({site, body});
  conditions.push_back(condition);
}

std::string Exchange::formatBooks() const {
  std::string text;
  for (const Book &book : books)
    text += book.format();
  return text;
}

int32_t Exchange::findBook(std::string_view option,
                           const std::string &symbol) const {
  auto found = std::ranges::find(books, symbol, &Book::name);
  if (found == books.end())
    failUsage(option, " names the symbol ", abbreviate(symbol),
              ", which the program does not have");
  return static_cast<int32_t>(found - books.begin());
}

void Exchange::placeGivenOrders() {
  std::vector<std::pair<int32_t, int32_t>> places;
  for (const auto &[side, quantity, symbol, price] : options.placements) {
    int32_t book = findBook("--place", symbol);
    std::optional<int32_t> rank =
        price.empty() ? marketRank : books[book].findRank(price);
    if (!rank || (price == "0" && !areFree[book]))
      failUsage("--place names the price ", abbreviate(price),
                ", which stands in none of the program's orders for ", symbol);
    places.emplace_back(book, *rank);
  }
  for (size_t i = 0; i < places.size(); ++i) {
    const ExchangeOptions::Placement &order = options.placements[i];
    place({}, places[i].first, order.side, places[i].second, order.quantity);
    if (order.side == Side::Buy)
      tally.bought += order.quantity;
  }
}

void Exchange::observe(bool observes) {
  if (observes == isObserved)
    return;
  isObserved = observes;
  for (Book &book : books)
    book.setObserved(observes);
}

void Exchange::updateScheduler() {
  for (int32_t book = 0; book < std::ssize(books); ++book)
    scheduler.update(book, books[book].getLastRank());
}

void Exchange::noteStep() {
  if (blocks[current].runs++ == 0)
    recent.push_back(current);
  if (!options.traces)
    return;
  flushTrace();
  updateTally();
  stepText = concat("step ", tally.steps.get_str(), ": the block at ",
                    describe(blocks[current].site), '\n');
  if (options.tracedSymbol.empty())
    writeError(std::exchange(stepText, ""));
}

bool Exchange::runBlocks(int64_t count) {
  bool notesSteps = options.traces || options.showsStats;
  BookOnlooker *onlooker = bookOnlooker;
  for (; count > 0 && !wasInterrupted.load(std::memory_order_relaxed);
       --count) {
    int64_t chosen = current = scheduler.choose();
    if (chosen == BitTree::none)
      return false;
    if (onlooker) [[unlikely]]
      chosen = current = onlooker->choose(*this, chosen);
    Block block = blocks[chosen];
    step(block.site);
    if (notesSteps) [[unlikely]]
      noteStep();
    block.body(this, depth);
  }
  if (count == 0)
    return true;
  updateTally();
  throw Error{concat("interrupted after ", describeSteps(tally.steps)),
              Interrupted};
}

void Exchange::failOutOfSteps(Site site) {
  if (!options.maxSteps)
    Run::failOutOfSteps(site);
  throw Error{concat("stopped after ",
                     describeSteps(options.maxSteps.value_or(0)),
                     ", the limit set by --max-steps"),
              StepLimit, site};
}

void Exchange::schedule(Depth callerDepth) {
  if (std::exchange(hasScheduled, true))
    fail({}, "a program can schedule its blocks only once");
  depth = callerDepth;
  boughtByBlock.resize(blocks.size());
  scheduler.reset(conditions);
  if (!options.tracedSymbol.empty())
    findBook("--trace-symbol", options.tracedSymbol);
  placeGivenOrders();
  updateScheduler();
  if (options.explores)
    return explore();
  if (!options.runsEveryStep && !options.traces && !bookOnlooker &&
      options.schedule != Schedule::Random)
    runWithFastForward();
  runBlocks(noLimit);
}

void Exchange::traceTrade(const Book &book, const mpz_class &quantity) {
  if (!options.tracedSymbol.empty() && book.name != options.tracedSymbol)
    return;
  writeError(std::exchange(stepText, ""));
  std::string text = concat(book.name, " at ", book.getLastPrice());
  if (text != tradeText)
    flushTrace();
  tradeText = text;
  tradeQuantity += quantity;
}

void Exchange::flushTrace() {
  if (tradeQuantity > 0)
    writeError(
        concat("  trade ", tradeQuantity.get_str(), ' ', tradeText, '\n'));
  tradeQuantity = 0;
}

void Exchange::halt(Site site, Side side, const Book &book) {
  halting = {site, side};
  throw Error{
      concat("halted, because this order crossed a resting MARKET order for ",
             book.name),
      Success, site};
}

void Exchange::place(Site site, int32_t book, Side side, int32_t rank,
                     int64_t quantity) {
  if (isObserved)
    place(site, book, side, rank, mpz_class(quantity));
  else if (!books[book].place(side, rank, quantity))
    halt(site, side, books[book]);
}

void Exchange::place(Site site, int32_t book, Side side, int32_t rank,
                     const mpz_class &quantity) {
  if (intercept)
    return intercept(site, side, quantity);
  std::vector<Book::Change> changes;
  books[book].journal = finder ? &changes : nullptr;
  bool goesOn =
      books[book].place(side, rank, quantity, [&](const mpz_class &traded) {
        if (options.traces)
          traceTrade(books[book], traded);
      });
  books[book].journal = nullptr;
  ++observedOrders;
  for (const Book::Change &change : changes)
    finder->note(book, change);
  if (!goesOn)
    halt(site, side, books[book]);
}

const mpz_class &Exchange::getQuantity(const String *digits) {
  mpz_class &quantity = quantities[digits];
  if (quantity == 0)
    quantity.set_str(std::string(digits->view()), 10);
  return quantity;
}

void bourseBookOpen(Exchange *exchange, const String *name,
                    const String *prices, int32_t isFree) {
  exchange->open(name->view(), prices->view(), isFree);
}

void bourseBookWatch(Exchange *exchange, Site site, int32_t book,
                     Direction direction, int32_t rank, Procedure *body) {
  exchange->watch(site, {book, direction, rank}, body);
}

void bourseBookSchedule(Exchange *exchange, Depth depth) {
  exchange->schedule(depth);
}

void bourseBookSettle(Exchange *exchange, int32_t book) {
  exchange->scheduler.update(book, exchange->books[book].getLastRank());
}

void bourseBookPlaceSlowly(Exchange *exchange, Site site, int32_t book,
                           Side side, int32_t rank, int64_t quantity) {
  exchange->place(site, book, side, rank, quantity);
}

void bourseBookPlaceHuge(Exchange *exchange, Site site, int32_t book, Side side,
                         int32_t rank, const String *quantity) {
  exchange->place(site, book, side, rank, exchange->getQuantity(quantity));
}

} // namespace bourse::rt
