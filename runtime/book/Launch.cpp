// Starts a Markont program: reads its run options and runs it.

#include "runtime/book/Exchange.h"

#include "bourse/Base/Error.h"
#include "bourse/Base/NumberMemory.h"
#include "bourse/Base/Process.h"

#include <array>

namespace bourse::rt {

static std::optional<mpz_class> parseNatural(std::string_view digits) {
  if (digits.empty() || !std::ranges::all_of(digits, isDigit))
    return std::nullopt;
  return mpz_class(std::string(digits), 10);
}

static ExchangeOptions::Placement parsePlacement(std::string_view text) {
  std::vector<std::string_view> words = split(text, ' ');
  std::erase(words, "");
  bool isLimit = words.size() == 5 && words[3] == "LIMIT";
  if (isLimit || (words.size() == 4 && words[3] == "MARKET")) {
    std::optional<mpz_class> quantity = parseNatural(words[1]),
                             price = parseNatural(words.back());
    if (quantity && price.has_value() == isLimit &&
        (words[0] == "BUY" || words[0] == "SELL"))
      return {words[0] == "BUY" ? Side::Buy : Side::Sell, *quantity,
              std::string(words[2]), price ? price->get_str() : ""};
  }
  Options::reject("--place", text, "an order, such as \"SELL 23 B LIMIT 1\"");
}

static void start(const Program &program, Arguments arguments) {
  guardNumberMemory();
  ExchangeOptions chosen;
  std::optional<uint64_t> seed;
  Options options(concat("usage: ", getCommandName(), " [options]"));
  options.heading("Limits");
  options.add("--max-steps N", "print the state and stop after N blocks",
              [&](std::string_view text) {
                if ((chosen.maxSteps = parseNatural(text)))
                  return;
                // Other spellings, and the error, are those of any count.
                int64_t count = 0;
                makeRunOptions(count, "").parse(
                    std::array{"--max-steps", std::string(text).c_str()});
                chosen.maxSteps = count;
              });
  options.count("--max-states N", "stop --explore after N states (1000000)",
                chosen.maxStates, 1);
  options.heading("Markont");
  options.choice<Schedule>("--schedule first|round-robin|random",
                           "which active block runs next (first)",
                           chosen.schedule);
  options.seed(seed);
  options.add("--place ORDER", "place this before the first step; repeatable",
              [&](std::string_view text) {
                chosen.placements.push_back(parsePlacement(text));
              });
  options.flag("--explore", "print the outcome of every schedule",
               chosen.explores);
  options.flag("--no-fast-forward", "run every iteration of a steady loop",
               chosen.runsEveryStep);
  options.flag("--stats", "count the steps and the trades", chosen.showsStats);
  options.flag("--trace", "show each block and each trade", chosen.traces);
  options.text("--trace-symbol S", "trace this symbol alone",
               chosen.tracedSymbol);
  options.parse(arguments);
  chosen.traces |= !chosen.tracedSymbol.empty();
  if (chosen.explores &&
      (chosen.traces || chosen.showsStats || chosen.maxSteps))
    failUsage("--explore does not go with --trace, --stats or --max-steps; its "
              "limit is --max-states");
  chosen.seed = seed ? *seed : makeFreshSeed();
  Exchange(program, std::move(chosen)).run();
}

int32_t bourseLaunchExchange(const Image *image, int32_t argc, char **argv) {
  return launch(*image, argc, argv, start);
}

} // namespace bourse::rt
