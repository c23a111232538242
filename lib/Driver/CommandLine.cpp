#include "bourse/Driver/CommandLine.h"

#include "Config.h"

#include "bourse/Backtest/Launch/Merge.h"
#include "bourse/Backtest/Prices/Loading.h"
#include "bourse/Base/Console.h"
#include "bourse/Base/Error.h"
#include "bourse/Base/Files.h"
#include "bourse/Base/Process.h"
#include "bourse/Driver/Compilation.h"
#include "bourse/Driver/Jit.h"
#include "bourse/Driver/Pipeline.h"
#include "bourse/Frontend/MarzFormat.h"
#include "bourse/Server/Server.h"
#include "bourse/Stepper/Stepper.h"

#include "llvm/Config/llvm-config.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace bourse;

static constexpr StringLiteral overview =
    R"(Bourse compiles STL (.stl), Mlang (.mlang), Markont (.markont) and Marz (.mz, .mzp, .mzi).

usage: bourse run [compile options] FILE [run options]   compile in memory and run
       bourse FILE [run options]                         the same
       bourse build [compile options] FILE [-o OUT]      make a native executable
       bourse check FILE...                              report errors only
       bourse prices FILE...                             show price files as understood
       bourse merge FILE... [--results FILE]             join and rank a sweep's shards
       bourse fmt --marz FILE                            lay statements out as a grid
       bourse fmt --path FILE                            list a grid's statements in order
       bourse debug FILE [run options]                   step through Marz or Markont
       bourse lsp                                        serve an editor
       bourse --version

'bourse COMMAND --help' lists a command's options, and 'bourse FILE --help' the
run options of a program. FILE can be - for standard input.
)";

namespace {
/// The compile options, and the table that reads them.
struct CompileCommand {
  explicit CompileCommand(std::string usage);
  void addCodeOptions();
  CompileOptions getOptions() const;
  void emit(const std::string &path, Stage stage);

  base::Options table;
  CompileOptions options;
  std::optional<unsigned> optimization;
  std::optional<Stage> stage;
  std::string output;
};
} // namespace

CompileCommand::CompileCommand(std::string usage) : table(std::move(usage)) {
  table.heading("Compile options");
  table.add("--lang NAME", "the language, if the extension does not tell",
            [this](StringRef name) {
              std::vector<std::string_view> names;
              for (const Language &language : getLanguages())
                names.push_back(language.name);
              if (!(options.language = findLanguageByName(name)))
                base::Options::reject("--lang", name,
                                      "one of " + base::listNames(names));
            });
}

void CompileCommand::addCodeOptions() {
  static constexpr std::pair<StringLiteral, StringLiteral> levels[] = {
      {"-O0", "do not optimise (the default with -g)"},
      {"-O1", "optimise a little"},
      {"-O2", "optimise (the default)"},
      {"-O3", "optimise harder"}};
  for (unsigned level = 0; level < std::size(levels); ++level)
    table.add(levels[level].first, levels[level].second,
              [this, level](StringRef) { optimization = level; });
  table.flag("-g", "add lines and variables for a debugger", options.debugInfo);
  table.flag("--remarks", "say what became a scan or a stream, or why not",
             options.remarks);
  table.choice<bool>("--cpu baseline|native",
                     "the processors that the code must run on",
                     options.targetsHostCPU);
  table.add(
      "--target TRIPLE", "build for aarch64-linux-gnu, not for this machine",
      [this](StringRef name) {
        std::optional<bourse::Target> target = bourse::Target::find(name);
        if (!target)
          base::Options::reject("--target", name,
                                "aarch64-linux-gnu, or this machine's triple");
        options.target = *target;
      });
  table.choice<Stage>("--emit ast|mlir|mlir-opt|mlir-llvm|llvm|asm|obj|exe",
                      "stop at this form of the program", stage);
  table.text("-o OUT", "where to write it", output);
}

CompileOptions CompileCommand::getOptions() const {
  CompileOptions result = options;
  result.optimization = optimization.value_or(options.debugInfo ? 0 : 2);
  return result;
}

void CompileCommand::emit(const std::string &path, Stage last) {
  if (output.empty() && last < Stage::Object)
    output = "-";
  else if (output.empty())
    output = (path == "-" ? "a" : sys::path::stem(path)).str() +
             (last == Stage::Object ? ".o"
              : path == "-"         ? ".out"
                                    : "");
  base::checkOutputs({output}, {path});
  Compilation compilation(path, getOptions());
  std::string result = compilation.emit(last);
  base::checkOutputs({output}, compilation.getInputs());
  base::writeFile(output, result, last == Stage::Executable);
}

static int run(base::Arguments arguments) {
  CompileCommand command(
      "usage: bourse run [compile options] FILE [run options]");
  command.options.targetsHostCPU = true;
  command.addCodeOptions();
  arguments = command.table.parseLeading(arguments);
  if (arguments.empty())
    base::failUsage("name a program, as in: bourse run strategy.stl");
  if (command.stage || !command.output.empty()) {
    command.table.parse(arguments.subspan(1));
    if (!command.stage)
      base::failUsage(
          "-o needs --emit here; to make an executable, use 'bourse build'");
    command.emit(arguments.front(), *command.stage);
    return base::Success;
  }
  if (!command.options.target.foreign.empty())
    base::failUsage(
        "a program for another machine cannot run here; use 'bourse build'");
  command.options.runsAtOnce = true;
  Compilation compilation(arguments.front(), command.getOptions());
  std::vector<std::string> objects = compilation.emitObjects();
  base::setProgramFiles(compilation.getInputs());
  return runInProcess(objects, arguments, command.options.debugInfo);
}

static int debug(base::Arguments arguments) {
  CompileCommand command(
      "usage: bourse debug [--lang NAME] FILE [run options]");
  arguments = command.table.parseLeading(arguments);
  if (arguments.empty())
    base::failUsage("name a program, as in: bourse debug hello.mz");
  command.optimization = 0;
  Compilation compilation(arguments.front(), command.getOptions());
  std::vector<std::string> objects = compilation.emitObjects();
  if (!is_contained({RuntimeKind::Grid, RuntimeKind::Exchange},
                    compilation.getRuntimeKind()))
    base::failUsage("the stepper is for Marz and Markont; for other programs, "
                    "build with -g and use gdb");
  base::setProgramFiles(compilation.getInputs());
  return stepper::stepThrough(compilation.getText(), [&] {
    return runInProcess(objects, arguments, /*debugInfo=*/false);
  });
}

static int build(base::Arguments arguments) {
  CompileCommand command("usage: bourse build [compile options] FILE [-o OUT]");
  command.addCodeOptions();
  std::vector<std::string> paths = command.table.parseMixed(arguments);
  if (paths.size() != 1)
    base::failUsage("name one program, as in: bourse build strategy.stl");
  if (command.options.targetsHostCPU && !command.options.target.foreign.empty())
    base::failUsage("--cpu native means this machine, so it does not go with "
                    "another --target");
  command.emit(paths.front(), command.stage.value_or(Stage::Executable));
  return base::Success;
}

static int check(base::Arguments arguments) {
  CompileCommand command("usage: bourse check [--lang NAME] FILE...");
  std::vector<std::string> paths = command.table.parseMixed(arguments);
  if (paths.empty())
    base::failUsage("name a program, as in: bourse check strategy.stl");
  int status = base::Success;
  for (const std::string &path : paths)
    status = std::max(status, base::runAndReport([&] {
                        Compilation(path, command.getOptions()).check();
                      }));
  return status;
}

static int format(base::Arguments arguments) {
  bool isMarz = false, listsPath = false;
  std::string output = "-";
  base::Options table("usage: bourse fmt --marz|--path [options] FILE");
  table.heading("Options");
  table.flag("--marz", "lay plain Marz statements out as a grid", isMarz);
  table.flag("--path", "list a grid's statements as the path reads them",
             listsPath);
  table.text("-o OUT", "where to write it (standard output)", output);
  std::vector<std::string> paths = table.parseMixed(arguments);
  if (!(isMarz || listsPath) || paths.size() != 1)
    base::failUsage(
        "name the language and one file, as in: bourse fmt --marz plain.txt");
  base::checkOutputs({output}, paths);
  mlir::MLIRContext context(mlir::MLIRContext::Threading::DISABLED);
  Sources sources(context);
  DiagnosticPrinter printer(sources, /*hasRemarks=*/false);
  const Source *source = sources.load(paths.front());
  std::optional<std::string> text =
      source ? (listsPath ? listMarzPath : formatMarz)(*source) : std::nullopt;
  if (text)
    base::writeFile(output, *text);
  return text ? base::Success : base::Failure;
}

static int serveEditor(base::Arguments arguments) {
  base::Options table("usage: bourse lsp");
  table.heading("Options");
  table.add("--stdio", "use standard input and output, as it always does",
            [](StringRef) {});
  table.parse(arguments);
  mlir::DialectRegistry dialects;
  registerDialects(dialects);
  auto check = [](mlir::ModuleOp module) {
    mlir::PassManager passes(module.getContext());
    passes.enableVerifier(false);
    buildCheckStage(passes);
    (void)passes.run(module);
  };
  return server::serve({dialects, check}) ? base::Success : base::Failure;
}

static int dispatch(base::Arguments arguments) {
  if (arguments.empty()) {
    base::writeError(overview);
    return base::WrongUsage;
  }
  StringRef word = arguments.front();
  base::Arguments rest = arguments.subspan(1);
  if (word == "run")
    return run(rest);
  if (word == "build")
    return build(rest);
  if (word == "check")
    return check(rest);
  if (word == "fmt")
    return format(rest);
  if (word == "debug")
    return debug(rest);
  if (word == "lsp")
    return serveEditor(rest);
  if (word == "prices")
    backtest::showPrices(rest);
  else if (word == "merge")
    backtest::mergeResults(rest);
  else if (word == "--help" || word == "-h" || word == "help")
    base::writeOutput(overview);
  else if (word == "--version")
    base::writeOutput(base::concat("bourse ", config::version,
                                   " (LLVM " LLVM_VERSION_STRING ")\n"));
  else if (word.find_first_of("./-") != StringRef::npos ||
           sys::fs::exists(word))
    return run(arguments);
  else
    base::failUsage("there is no command or file '", word.str(), "'",
                    base::suggest(word, {"run", "build", "check", "prices",
                                         "merge", "fmt", "debug", "lsp"}));
  return base::Success;
}

int bourse::runCommandLine(int argc, char **argv) {
  // LLVM is built without exceptions, so these must not unwind through it.
  std::set_new_handler([] { base::abandon("out of memory"); });
  install_bad_alloc_error_handler(
      [](void *, const char *, bool) { base::abandon("out of memory"); });
  install_fatal_error_handler(
      [](void *, const char *reason, bool) { base::abandon(reason); });
  int status = base::Success;
  int failure = base::runGuarded(
      [&] { status = dispatch(base::Arguments(argv + 1, argc - 1)); });
  status = failure ? failure : status;
  // All output is flushed, and LLVM's destructors take milliseconds. The leak
  // checker, though, runs among them.
  if (!config::isSanitized)
    std::_Exit(status);
  return status;
}
