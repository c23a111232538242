#include "runtime/book/Exchange.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Process.h"

namespace bourse::rt {

void Exchange::run() {
  catchInterrupt();
  std::optional<Error> end = attempt([&] { execute(); });
  flushTrace();
  for (const Book &book : books)
    writeOutput(book.format());
  if (end && end->status == Success && !end->message.empty())
    report(describe(end->site), "note", end->message);
  else if (end)
    throw *end;
}

void Exchange::open(std::string_view name, std::string_view prices) {
  books.emplace_back(name, split(prices, ' '), traces);
  scheduler.addBook();
}

void Exchange::watch(Site site, Scheduler::Condition condition,
                     Procedure *body) {
  blocks.push_back({site, body});
  conditions.push_back(condition);
}

void Exchange::schedule(Depth depth) {
  if (std::exchange(hasScheduled, true))
    fail({}, "a program can schedule its blocks only once");
  scheduler.reset(conditions);

  for (int32_t book = 0; book < std::ssize(books); ++book)
    scheduler.update(book, books[book].getLastRank());
  for (int64_t chosen; (chosen = scheduler.choose()) != BitTree::none;) {
    Block block = blocks[chosen];
    if (wasInterrupted.load(std::memory_order_relaxed))
      throw Error{
          concat("interrupted after ", plural(maxSteps - stepsLeft, "step")),
          Interrupted};
    step(block.site);
    if (traces) {
      flushTrace();
      writeError(concat("step ", maxSteps - stepsLeft, ": the block at ",
                        describe(block.site), '\n'));
    }
    block.body(this, depth);
  }
}

void Exchange::traceTrade(const Book &book, const mpz_class &quantity) {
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

[[noreturn]] static void halt(Site site, const Book &book) {
  throw Error{
      concat("halted, because this order crossed a resting MARKET order for ",
             book.name),
      Success, site};
}

void Exchange::place(Site site, int32_t book, Side side, int32_t rank,
                     int64_t quantity) {
  if (traces)
    place(site, book, side, rank, mpz_class(quantity));
  else if (!books[book].place(side, rank, quantity))
    halt(site, books[book]);
}

void Exchange::place(Site site, int32_t book, Side side, int32_t rank,
                     const mpz_class &quantity) {
  if (!books[book].place(side, rank, quantity, [&](const mpz_class &traded) {
        if (traces)
          traceTrade(books[book], traded);
      }))
    halt(site, books[book]);
}

const mpz_class &Exchange::getQuantity(const String *digits) {
  mpz_class &quantity = quantities[digits];
  if (quantity == 0)
    quantity.set_str(std::string(digits->view()), 10);
  return quantity;
}

void bourseBookOpen(Exchange *exchange, const String *name,
                    const String *prices) {
  exchange->open(name->view(), prices->view());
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

static void start(const Program &program, Arguments arguments) {
  int64_t maxSteps = noLimit;
  Schedule schedule = Schedule::First;
  std::optional<uint64_t> seed;
  bool traces = false;
  Options options =
      makeRunOptions(maxSteps, "print the state and stop after N blocks");
  options.heading("Markont");
  options.choice<Schedule>("--schedule first|round-robin|random",
                           "which active block runs next (first)", schedule);
  options.seed(seed);
  options.flag("--trace", "show each block and each trade", traces);
  options.parse(arguments);
  Exchange(program, maxSteps,
           Scheduler(schedule, seed ? *seed : makeFreshSeed()), traces)
      .run();
}

int32_t bourseLaunchExchange(const Image *image, int32_t argc, char **argv) {
  return launch(*image, argc, argv, start);
}

} // namespace bourse::rt
