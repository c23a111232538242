// The machine that Markont runs on: the books and the scheduler.
#ifndef BOURSE_RUNTIME_BOOK_EXCHANGE_H
#define BOURSE_RUNTIME_BOOK_EXCHANGE_H

#include "runtime/book/Book.h"
#include "runtime/book/Scheduler.h"
#include "runtime/core/Run.h"

namespace bourse::rt {

class Exchange final : public Run {
public:
  Exchange(const Program &program, int64_t maxSteps, Scheduler scheduler,
           bool traces)
      : Run(program, maxSteps), scheduler(std::move(scheduler)),
        traces(traces) {}

  /// Runs the program and prints the final state, however the run ends.
  void run();

  void open(std::string_view name, std::string_view prices);
  void watch(Site site, Scheduler::Condition condition, Procedure *body);
  void schedule(Depth depth);

  /// The general case of an order. Throws if it halts the program.
  void place(Site site, int32_t book, Side side, int32_t rank,
             int64_t quantity);
  void place(Site site, int32_t book, Side side, int32_t rank,
             const mpz_class &quantity);

  /// The value of a constant of the program, which is read only once.
  const mpz_class &getQuantity(const String *digits);

  std::vector<Book> books;
  Scheduler scheduler;

private:
  struct Block {
    Site site;
    Procedure *body;
  };

  void traceTrade(const Book &book, const mpz_class &quantity);
  void flushTrace();

  bool traces;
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
