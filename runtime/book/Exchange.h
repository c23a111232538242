// The machine that Markont runs on: the books and the scheduler.
#ifndef BOURSE_RUNTIME_BOOK_EXCHANGE_H
#define BOURSE_RUNTIME_BOOK_EXCHANGE_H

#include "runtime/book/Book.h"
#include "runtime/book/CycleFinder.h"
#include "runtime/book/Scheduler.h"
#include "runtime/core/Run.h"

namespace bourse::rt {

struct ExchangeOptions {
  /// An order of `--place`; its price is empty at the market.
  struct Placement {
    Side side;
    mpz_class quantity;
    std::string symbol, price;
  };

  std::optional<mpz_class> maxSteps;
  Schedule schedule = Schedule::First;
  uint64_t seed = 0;
  bool traces = false, runsEveryStep = false, showsStats = false,
       explores = false;
  std::string tracedSymbol;
  int64_t maxStates = 1000000;
  std::vector<Placement> placements;
};

class Exchange final : public Run {
public:
  Exchange(const Program &program, ExchangeOptions options)
      : Run(program, noLimit), scheduler(options.schedule, options.seed),
        options(std::move(options)) {}

  /// Runs the program and prints the final state, however the run ends.
  void run();

  void open(std::string_view name, std::string_view prices, bool isFree);
  void watch(Site site, Scheduler::Condition condition, Procedure *body);
  void schedule(Depth depth);

  /// The general case of an order. Throws if it halts the program.
  void place(Site site, int32_t book, Side side, int32_t rank,
             int64_t quantity);
  void place(Site site, int32_t book, Side side, int32_t rank,
             const mpz_class &quantity);

  /// The value of a constant of the program, which is read only once.
  const mpz_class &getQuantity(const String *digits);

  [[noreturn]] void failOutOfSteps(Site site) override;

  int64_t countBlocks() const { return std::ssize(blocks); }
  Site getSite(int64_t block) const { return blocks[block].site; }

  std::vector<Book> books;
  /// By book: whether the program has an order at the price 0.
  std::vector<bool> areFree;
  Scheduler scheduler;

private:
  struct Block {
    Site site;
    Procedure *body;
    /// How often it has run since the tally was last brought up to date.
    int64_t runs = 0;
  };

  // Exchange.cpp: running blocks.
  int32_t findBook(std::string_view option, const std::string &symbol) const;
  void placeGivenOrders();
  void observe(bool observes);
  void updateScheduler();
  std::string formatBooks() const;
  /// Gives false if it stops early, with no block active.
  bool runBlocks(int64_t count);
  void noteStep();
  [[noreturn]] void halt(Site site, Side side, const Book &book);

  // FastForward.cpp: counting steps, and skipping them.
  void runWithFastForward();
  /// Gives the steps that it has run, or nothing if watching is over for good.
  std::optional<int64_t> watchForCycles(int64_t budget);
  void updateTally();
  void grantSteps();
  mpz_class countBought(const Block &block, std::optional<Site> until = {});
  std::string formatStats();

  // Explore.cpp
  void explore();

  void traceTrade(const Book &book, const mpz_class &quantity);
  void flushTrace();

  const ExchangeOptions options;
  Depth depth{};
  Tally tally;
  /// What `stepsLeft` was when the tally was last brought up to date.
  int64_t grantedSteps = 0;
  /// The blocks that have run since then.
  std::vector<int64_t> recent;
  std::vector<std::optional<mpz_class>> boughtByBlock;
  int64_t current = BitTree::none;
  /// The order that halted the program.
  std::optional<std::pair<Site, Side>> halting;
  /// If set, it takes each order in place of the books.
  std::function<void(Site, Side, const mpz_class &)> intercept;
  CycleFinder *finder = nullptr;
  int64_t observedOrders = 0;
  bool isObserved = false;
  /// The trace's line for this step, until it is written.
  std::string stepText;
  bool hasScheduled = false;
  std::vector<Block> blocks;
  std::vector<Scheduler::Condition> conditions;
  std::unordered_map<const String *, mpz_class> quantities;
  /// Trades in a row at one price make one line, so that the trace does not
  /// show whether the compiler merged their orders.
  std::string tradeText;
  mpz_class tradeQuantity;
};

} // namespace bourse::rt

#endif // BOURSE_RUNTIME_BOOK_EXCHANGE_H
