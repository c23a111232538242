#include "runtime/core/Run.h"

#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Numbers.h"
#include "bourse/Base/Process.h"
#include "bourse/Base/WideVectors.h"

#include <random>

namespace bourse::rt {
namespace {
struct StringObject final : Object {
  String string;
};
} // namespace

Run::Run(const Program &program, int64_t maxSteps, int64_t maxDepth)
    : program(program), maxSteps(maxSteps), stepsLeft(maxSteps),
      maxDepth(static_cast<int32_t>(std::min<int64_t>(maxDepth, 1 << 30))),
      checkedDepth(maxSteps == noLimit ? this->maxDepth : 0),
      globals(program.globals.size()) {}

void Run::execute(Procedure *code) {
  cursor = {};
  if (_setjmp(exitPoint) == 0)
    code(this, Depth{0});
}

void Run::exit() { _longjmp(exitPoint, 1); }

void Run::failOutOfSteps(Site site) {
  // Without a limit, only the optimiser gets here, by counting down a loop that
  // does nothing else and never ends. It must not end now either.
  for (volatile bool isEndless = maxSteps == noLimit; isEndless;)
    ;
  throw Error{concat("stopped after ", plural(maxSteps, "step"),
                     ", the limit set by --max-steps"),
              StepLimit, site};
}

void Run::failTooDeep(Site site, std::string_view what,
                      std::string_view question) const {
  std::string depth = std::to_string(maxDepth);
  for (int64_t at = std::ssize(depth) - 3; at > 0; at -= 3)
    depth.insert(at, 1, ',');
  fail(site, what, " nested more than ", depth, " deep; ", question,
       " If not, raise --max-depth");
}

void Run::trace(Heap &heap) const {
  heap.mark(cursor.text);
  for (uint64_t word : globals)
    heap.mark(word);
}

const String *makeString(Heap &heap, std::string_view first,
                         std::string_view second) {
  size_t size = first.size() + second.size();
  auto *object = heap.makeWithTail<StringObject>(size);
  object->string.size = static_cast<int64_t>(size);
  char *bytes = reinterpret_cast<char *>(object + 1);
  std::ranges::copy(second, std::ranges::copy(first, bytes).out);
  return &object->string;
}

std::string Run::formatNumber(double number) const {
  return formatRounded(number);
}

void Run::addToLine(std::string_view text) {
  line += text;
  line += ' ';
}

void Run::endLine() {
  if (!line.empty())
    line.pop_back();
  line += '\n';
  printLine(line);
  line.clear();
}

void Run::printLine(std::string_view text) { writeOutput(text); }

static std::vector<std::string_view> splitNames(const String *list) {
  std::vector<std::string_view> names = split(list->view(), '\0');
  names.pop_back();
  return names;
}

int launch(const Image &image, int argc, char **argv, Starter start) {
  Program program{image.main,
                  splitNames(image.files),
                  splitNames(image.globals),
                  splitNames(image.parameters),
                  image.givesOrders != nullptr,
                  splitNames(image.headings),
                  image.finally,
                  image.panels,
                  image.readsVolume != 0};
  setCommandName(argv[0]);
  setSourceFiles(program.files);
  return runGuarded([&] { start(program, Arguments(argv + 1, argc - 1)); });
}

Options makeRunOptions(int64_t &maxSteps, std::string_view stepHelp) {
  Options options(concat("usage: ", getCommandName(), " [options]"));
  options.heading("Limits");
  options.count("--max-steps N", stepHelp, maxSteps);
  return options;
}

void addDepthOption(Options &options, int64_t &maxDepth) {
  options.count("--max-depth N", "allow calls to be nested N deep (10000)",
                maxDepth, 1);
}

uint64_t makeFreshSeed() { return std::random_device()(); }

void bourseFail(Site site, const String *message) {
  fail(site, message->view());
}

void bourseExit(Run *run) { run->exit(); }

void bourseOutOfSteps(Run *run, Site site) {
  run->failOutOfSteps(site);
  __builtin_unreachable();
}

void bourseCheckCall(Run *run, Site site, Depth depth) {
  if (static_cast<int32_t>(depth) >= run->maxDepth)
    run->failTooDeep(site, "calls are",
                     "does a function call itself without end?");
  if (run->checkedDepth == 0) {
    run->step(site);
    ++run->countedCalls;
  }
}

void boursePrintEnd(Run *run) { run->endLine(); }

int32_t bourseVectorBits() { return countVectorBits(); }

} // namespace bourse::rt
